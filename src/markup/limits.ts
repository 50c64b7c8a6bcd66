const MB = 1024 * 1024;

/** Sizes are counted in characters. */
export const LIMITS = {
  spaces: 500,
  includeDepth: 16,
  includeCount: 1000,
  includedSize: 16 * MB,
  /** All that the attribute references of one AsciiDoc post expand to. */
  attributeExpansion: 4 * MB,
  elementDepth: 500,
  /** Of lists and quotes in Markdown, where a list and its item count as two. */
  blockDepth: 100,
  /** How often a post is read again after tags in it were turned into text. */
  rereadings: 50,
  /** Warnings about raw HTML, each of which takes a search for its line. */
  tagWarnings: 100,
  /** Of snippets around each other in a post, and of those that include each other. */
  snippetDepth: 16,
  snippetRuns: 10_000,
  formulaSize: 20_000,
  macroExpansions: 5000,
  /** Symbols read for one formula, after its macros are expanded. */
  formulaTokens: 100_000,
  /** The largest length that a formula may ask for, in em. */
  formulaLength: 100,
  /** A longer listing is shown plain. */
  highlightedSize: 200_000,
} as const;

export const inMegabytes = (size: number): string => `${size / MB} MB`;
