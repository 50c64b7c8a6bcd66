// What the cache holds of a converted post: a row that every build reads, and a file that is read only for a page.
import { hashOf } from '../../base/hash.ts';
import { once } from '../../base/once.ts';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import type { FileHashes } from '../../blog/cache/file-hashes.ts';
import { PACKAGE } from '../../blog/theme-files.ts';
import type { Body, LibraryStyle, Photo } from '../../markup/body.ts';
import { extensionOf } from '../../post/formats.ts';
import { readManifest } from '../docroot/manifest.ts';
import type { PostIndex } from './post-index.ts';

export const BODIES = 'bodies';

const isSnippet = (file: string) => file.startsWith('misc/snippets/');

/** An empty list is left out. */
export interface Conversion {
  /** The hash of the body's file. */
  version: string;
  /** The files that it read or looked for. */
  inputs?: string[];
  /** Those of them that it included. */
  includes?: string[];
  /** The names by which it has looked for other posts. */
  names?: string[];
  needs?: LibraryStyle[];
  /** What it links to or shows that may be in a post's folder. */
  references?: string[];
  photos?: Photo[];
  /** The name of each in the cache, and the hash of its SVG. */
  diagrams?: [name: string, hash: string][];
  /** Whether it has a picture to share, and so needs no card. */
  hasImage?: true;
}

/** What a body is made from. */
export class BodyInputs {
  private readonly settings: string;
  private readonly commands: Map<string, string>;
  private readonly ownFiles;

  constructor(
    { root, settings }: Blog,
    private readonly hashes: FileHashes,
    readonly posts: PostIndex,
  ) {
    const { math, asciidoc, markdown, language, words, converters, fences, images } = settings;
    const ofFormats = [math, asciidoc, markdown, language, words, Object.keys(converters), fences];
    this.settings = hashOf(JSON.stringify([...ofFormats, images.keep_location]));
    this.commands = new Map(Object.entries(converters));
    this.ownFiles = once(() => readManifest(`${root}/${DOCROOT}`));
  }

  /** Empty for a file that is not there. Nor is one of np's own in the docroot: a clean build would not find it. */
  hashOf(file: string): string {
    const hash = this.hashes.of(file);
    return hash && file.startsWith(`${DOCROOT}/`) && this.ownFiles()?.has(file.slice(DOCROOT.length + 1)) ? '' : hash;
  }

  /** np's own snippet stands in for one that the blog lacks. */
  packagedHashOf(file: string): string {
    return isSnippet(file) ? this.hashes.of(`${PACKAGE}/${file}`) : '';
  }

  keyOf(source: string, sourceHash: string, { inputs, names }: Partial<Conversion> = {}): string {
    let key = sourceHash + this.settings;
    if (this.commands.size > 0) key += this.commands.get(extensionOf(source)) ?? '';
    if (inputs) for (const file of inputs) key += ` ${this.hashOf(file) || this.packagedHashOf(file)}`;
    if (names) key += hashOf(JSON.stringify(names.map((name) => this.posts.find(name))));
    return key;
  }
}

/** The HTML follows a line of JSON, which spares escaping and unescaping it. */
export const bytesOfBody = ({ html, ...rest }: Body) => Buffer.from(`${JSON.stringify(rest)}\n${html}`);

export function bodyFrom(bytes: Buffer): Body {
  const end = bytes.indexOf('\n');
  return { ...JSON.parse(bytes.toString('utf8', 0, end)), html: bytes.toString('utf8', end + 1) };
}
