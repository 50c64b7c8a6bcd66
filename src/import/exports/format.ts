// What the reader of one kind of export gives. An address is from the old site's root and not percent-encoded.
import { Refusal } from '../../base/problem.ts';
import type { MenuEntry } from '../../site/settings.ts';
import type { OldList } from '../addresses/lists.ts';

export interface ExportFormat {
  /** As the import's report gives it. */
  name: string;
  /** By the first characters of a file. */
  recognises(start: string): boolean;
  read(input: ExportInput): Promise<ExportedSite>;
}

export interface ExportFile {
  path: string;
  /** As messages give it. */
  name: string;
}

export interface ExportInput {
  files: ExportFile[];
  /** A file's text, piece by piece. */
  chunksOf(file: ExportFile): AsyncIterable<string>;
  /** Moves a text out of memory, and gives the way to read it again. */
  setAside(text: string): () => string;
  /** The text of a file that came with the export or its media, by the end of its path. */
  companion(path: string): string | undefined;
}

export interface Remark {
  cause: string;
  fix?: string;
}

/** A post or a page. Its texts are plain, not HTML. */
export interface ExportedItem {
  id: string;
  slug: string;
  title: string;
  isPage: boolean;
  isDraft: boolean;
  isScheduled: boolean;
  /** What kept it from readers, worded to follow "its". */
  withheldBy?: string;
  /** Why it does not come along. */
  skipped?: string;
  /** ISO 8601, with the offset that the old site had at the time. */
  published?: string;
  modified?: string;
  /** Its own comes first. */
  addresses: string[];
  feedId?: string;
  tags: string[];
  summary?: string;
  cover?: { url: string; alt?: string };
  /** Further keys of its header. */
  header?: Record<string, string | undefined>;
  body(): { markdown: string; notes: string[] };
}

/** A file of the old site's media library. */
export interface Upload {
  url: string;
  /** The address of the page that showed it alone. */
  page?: string;
  /** The id of the item that it belongs to. */
  parent?: string;
}

export interface MediaRules {
  /** Matches the address of an uploaded file, up to the slash after the folder of uploads. */
  folder: RegExp;
  /** The old site's own URLs, the main one first. Nothing is fetched from any other host. */
  origins: string[];
  /** The full-size files that a smaller copy may have been made from, the original first. */
  originalsOf(address: string): string[];
}

export interface ExportedSite {
  /** With no last slash. */
  url?: string;
  title?: string;
  description?: string;
  author?: string;
  language?: string;
  timezone?: string;
  menu: MenuEntry[];
  items: ExportedItem[];
  uploads: Upload[];
  lists: OldList[];
  media: MediaRules;
  /** What follows the site's root in a URL, as it is written. Undefined if the URL leads elsewhere. */
  pathOf(url: string): string | undefined;
  /** What a path such as `/?p=12` stands for. */
  resolve?(path: string): { item: string } | { url: string } | undefined;
  notes: Remark[];
}

/** Whether anyone could read it by now. */
export const isPublic = ({ isDraft, withheldBy, skipped, isPage, published }: ExportedItem) =>
  !isDraft && !withheldBy && !skipped && (published ? Date.parse(published) <= Date.now() : isPage);

export const severalSites = (files: ExportFile[]) =>
  new Refusal(`${files.map(({ name }) => name).join(', ')} are not parts of one export. Import them one at a time`);
