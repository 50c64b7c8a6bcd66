// The cache's tables for pictures. Their rows are named by content, so they outlast a renaming and a new np.
import { version } from '../../../node_modules/image-meta/package.json' with { type: 'json' };
import type { Cache } from '../../blog/cache/cache.ts';
import type { ImageInfo } from '../../pictures/inspect.ts';

export const PICTURES = 'pictures';

/** Changes with the shape of a row. What made a picture is in its key. */
const FORMAT = 'format 1';

export interface ImageRecord extends ImageInfo {
  bytes: number;
}

/** What a job gave: the hashes of its files, and whatever else there is to know. */
export type PictureRecord<T> = [hashes: string[], result?: T];

export const imageTable = (cache: Cache) => cache.table<ImageRecord>('images', `image-meta ${version}`);

export const pictureTable = <T>(cache: Cache) => cache.table<PictureRecord<T>>(PICTURES, FORMAT);

/** The rows of `pictureTable` that each post used when it was last converted, by its slug. */
export const usageTable = (cache: Cache) => cache.table<string[]>('picture-users', FORMAT);

export const photoName = (hash: string) => `photo ${hash}`;
export const cardName = (title: string) => `card ${title}`;

/** The name of a row's file among the cache's files. */
export const fileName = (name: string, index: number) => `${name} ${index}`;
