import type { Body } from '../markup/body.ts';
import { extensionOf } from '../post/formats.ts';
import type { Post } from '../post/post.ts';

/** Where a theme's files and the libraries' styles and fonts go in the site. */
export const THEME_FOLDER = 'includes/np';

/** Where the pictures go that np makes: copies of photos, diagrams and cards. */
export const PICTURE_FOLDER = `${THEME_FOLDER}/pictures`;

export const SEARCH_PAGE = 'search.html';

interface Addressed {
  address: string;
  /** Names it when two outputs want one address. */
  origin: string;
  /** A file of the author's at this address takes its place, with no complaint. */
  yields?: boolean;
  /** No other file of the site is to name it. */
  unlisted?: boolean;
  /** A line of the redirects file asks for it. It is not written where the author keeps a file. */
  isOldAddress?: boolean;
  /** The address of the feed or file that it repeats, or stands in for. */
  sameAs?: string;
}

export interface Renderable {
  /** The posts and pages whose converted text it shows. */
  shows: Post[];
  /** Changes whenever anything else that it shows does, settings and templates aside. */
  inputs: string;
  /** `render` gets their texts. */
  parts?: Part[];
  render(bodyOf: (post: Post) => Body, parts: string[]): string;
}

/** A file of the site that np makes. Nothing is computed for it until it is asked for. */
export interface Rendered extends Addressed, Renderable {}

/** A text that the cache keeps, so that a file which draws on many posts can be made without reading them all. */
export interface Part extends Renderable {
  name: string;
}

/** A file of the site that is a copy. */
export interface Copied extends Addressed {
  /** Relative to the blog, or absolute for one of np's own. */
  copyOf: string;
}

/** A picture that np has made, and that is read only if it has to be written. */
export interface Generated extends Addressed {
  /** Of its bytes. */
  hash: string;
  bytes(): Promise<Buffer>;
}

export type Output = Rendered | Copied | Generated;

/** What kind of file it is. A feed at an old address may have a page's name. */
export const typeOf = ({ address, sameAs }: Output) => extensionOf(sameAs ?? address);

/** Stands for posts' titles, dates and addresses in an output's inputs. */
export function versionOf(posts: (Post | undefined)[]): string {
  let version = '';
  for (const post of posts) version += post ? `${post.hash}${post.slug}/` : '/';
  return version;
}
