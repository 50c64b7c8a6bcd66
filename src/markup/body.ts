import type { Problem } from '../base/problem.ts';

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
}

export interface MarkupSettings {
  /** `pattern` is a regular expression with one group, which captures the formula in AsciiDoc. */
  math: { pattern: string; macros: Record<string, string> };
  asciidoc: Record<string, string | number | boolean>;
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
  /** For an image whose file was found. */
  size?: { width: number; height: number };
}

/** A converter's only view of the disk. */
export interface FileResolver {
  /** Reads an include named in the file `from`, or says why not (missing, outside the blog). */
  include(target: string, from: string): Included | { cause: string; fix?: string };
  /** Resolves a link's path (percent-decoded, with no query or fragment) as written in the source. */
  locate(path: string, kind: 'link' | 'image'): Located;
}

/** A stylesheet that only some pages load. */
export type LibraryStyle = 'math' | 'icons';

export interface Body {
  /** Internal links start with ROOT, links within the page with `#`. Holds CUT at most once. */
  html: string;
  /** The opening words as plain text, at most 160 characters. */
  description: string;
  /** The first image's `src`. */
  image?: string;
  needs: LibraryStyle[];
  warnings: Problem[];
}

export interface Converted extends Body {
  /** All that the HTML links to or may load. */
  urls: string[];
}
