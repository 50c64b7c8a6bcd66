import type { Problem } from '../base/problem.ts';
import type { Overrides, Words } from '../i18n/words.ts';
import type { Heading } from './headings.ts';

/**
 * Stands for the site's root at the start of every internal link, until the page's own place is known:
 * `${ROOT}tags/index.html`. It is a control character, and those are taken out of every text that np reads.
 */
export const ROOT = '\u0001';

/** Where the author cut the post, in converted HTML. */
export const CUT = '<!--more-->';

/** The text of a post or page below its header. */
export interface Source {
  /** Relative to the blog, with forward slashes. The extension decides the format. */
  file: string;
  /** Decoded, with LF line ends. */
  text: string;
  /** The line of the file on which `text` starts. */
  firstLine: number;
  title: string;
  /** The page's address from the site's root, not percent-encoded: `tea.html`, `about/team.html`. */
  address: string;
  /** In the post's own language, or else in the blog's. */
  words: Words;
  /** That of the pages and feeds that show it. */
  blogLanguage: string;
}

export interface MarkupSettings {
  /** `pattern` is a regular expression with one group, which captures the formula in AsciiDoc. */
  math: { pattern: string; macros: Record<string, string> };
  asciidoc: Record<string, string | number | boolean>;
  /** `smart` sets quotes and dashes. */
  markdown: { smart: boolean };
  /** The command that draws each language of diagram. */
  fences: Record<string, string>;
  words: Overrides;
}

export const DEFAULT_MATH_PATTERN = String.raw`\btex#((?:\\.|[^#\\])+)#`;

export interface Included {
  file: string;
  text: string;
}

/** What a relative or root-relative link leads to. */
export interface Located {
  /** From the site's root, not percent-encoded, with no leading slash. */
  address: string;
  /** This and the rest are for an image. */
  isMissing?: boolean;
  size?: Size;
  /** Its `size` is only a shape: a browser makes it as wide as there is room. */
  isFluid?: boolean;
  /** If a page is to show lighter copies in its place. */
  photo?: Photo;
  /** What is wrong with its file, and whether browsers show it all the same. */
  fault?: { cause: string; fix: string; isShown?: boolean };
}

export interface Size {
  width: number;
  height: number;
}

/** A raster image that is large, or of a kind that browsers do not show. */
export interface Photo {
  address: string;
  file: string;
  hash: string;
}

export type DrawnDiagram = { address: string; alt: string } | { cause: string; fix?: string; line?: number };

/** The post or page that a link names. */
export interface NamedPost {
  file: string;
  title: string;
  /** Undefined while it is not in the site, or is unlisted. */
  address?: string;
  isUnlisted?: boolean;
  /** Whether it was named by its title or id, and not by its file or an earlier title. */
  isExact?: boolean;
  /** Another source in the site with the same title. */
  namesake?: string;
  /** The heading that has the Org id. */
  heading?: string;
}

/** What looks like a link by title, and names no post. */
export interface Unlinked extends Pick<Problem, 'file' | 'line'> {
  name: string;
}

/** A converter's only view of the disk. */
export interface FileResolver {
  /** Reads an include named in the file `from`, or says why not (missing, outside the blog). */
  include(target: string, from: string): Included | { cause: string; fix?: string };
  /** Resolves a link's path (percent-decoded, with no query or fragment) as written in the source. */
  locate(path: string, kind: 'link' | 'image'): Located;
  /** Makes a diagram a file of the site, or says why not. The `line` is counted in `text`. */
  draw(language: string, text: string, words: Words): Promise<DrawnDiagram>;
  /** By a title, a file's name, an earlier title, or `id:` and an Org id. */
  findPost(name: string): NamedPost | undefined;
  headingsOf(file: string): Promise<Heading[]>;
  /** The blog's template of that name, or np's own. */
  snippet(name: string): (Included & { isPackaged: boolean }) | undefined;
}

/** A stylesheet that only some pages load. */
export type LibraryStyle = 'math' | 'icons';

export interface Body {
  /** Internal links start with ROOT, links within the page with `#`. Holds CUT at most once. */
  html: string;
  /** The opening words as plain text, at most 160 characters. */
  description: string;
  /** Of the text that a reader sees. */
  words: number;
  /** To read it: a whole number, and at least 1. */
  minutes: number;
  /** The picture above the text, as HTML. */
  cover?: string;
  /** The URL of the picture to share: the cover or the first image that is a raster image. */
  image?: string;
  photos?: Photo[];
  /** What the link to a whole photo is called, in the post's language. */
  fullSizeLabel?: string;
  /** The SVG of each, by address. */
  diagrams?: Record<string, string>;
  needs: LibraryStyle[];
  warnings: Problem[];
  /** What only a check of the whole blog mentions, of images and of the rest. */
  hints?: Problem[];
  markupHints?: Problem[];
  unlinked?: Unlinked[];
}

export interface Converted extends Body {
  /** All that the HTML links to or may load. */
  urls: string[];
}
