// What the build and the search page agree on. The summary names the shards, which hold the terms, and a shard names
// the files with its posts' texts. Each gives the version of those that it names, so that no two builds get mixed.
import type { Phrase } from '../../i18n/phrase.ts';
import type { Filter } from './filter.ts';

/** To be raised with any change to the files, the terms or the filters, as a browser may hold the earlier script. */
export const FORMAT = 1;

export const INDEX_FOLDER = 'search-index';
export const SUMMARY = 'summary';

export const indexAddress = (name: string) => `${INDEX_FOLDER}/${name}.js`;

/** A file of the index is a script, as a page on `file://` can load nothing else. It calls this function. */
export const CALLBACK = 'npSearchIndex';

/** By the mark np knows the file for its own, should its list of files be lost. */
const OPENING = `/* <generator>np</generator> */ ${CALLBACK}(`;
const CLOSING = ');\n';

export interface IndexFile<T> {
  version: string;
  content: T;
}

/** `content` is JSON. */
export const scriptOf = (version: string, content: string) =>
  `${OPENING}{"version":"${version}","content":${content}}${CLOSING}`;

export const fileIn = (script: string): IndexFile<unknown> =>
  JSON.parse(script.slice(script.indexOf('(') + 1, script.lastIndexOf(')')));

export interface FileName {
  name: string;
  version: string;
}

export interface ShardSummary extends FileName, Filter {
  posts: number;
  /** The sum of its posts' lengths. */
  length: number;
  /** Of its file, in bytes. */
  size: number;
}

/** The lengths are counted in terms. A standalone page has no day. */
export type PostFacts = [day: string, length: number, titleLength: number];

export interface Shard {
  /** A post's number is its place when these files' posts are put in a row. */
  texts: [name: string, version: string, posts: PostFacts[]][];
  /** Sorted, with spaces between. Each starts with the length of what it shares with the one before, which is left out. */
  terms: string;
  /** For each term, with spaces between: the step from the number of each post that has it to that of the next. */
  posts: string;
  /** One for each of those posts, with no spaces. */
  weights: string;
}

/** A weight is how often the text has the term, up to `MOST_COUNTED`, plus these. */
export const [MOST_COUNTED, IN_TAGS, IN_TITLE] = [15, 16, 32];

/** In a shard a number is one character, from the one after the quotation mark on. */
export const codeFor = (number: number) => number + 35;
export const characterFor = (number: number) => String.fromCharCode(codeFor(number));
export const numberAt = (text: string, at: number) => text.charCodeAt(at) - 35;

export interface PostText {
  /** From the site's root, percent-encoded. */
  url: string;
  title: string;
  tags: string[];
  date?: { day: string; text: string };
  language?: string;
  text: string;
  /** Whether parts of a very long text are left out. */
  isAbridged?: true;
}

export const PAGE_WORDS = ['searching', 'results', 'no_results', 'search_failed'] as const;

export interface PageSettings {
  language: string;
  words: Record<(typeof PAGE_WORDS)[number], Phrase>;
}
