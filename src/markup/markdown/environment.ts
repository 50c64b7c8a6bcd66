import type { Token } from 'markdown-it';
import { type Conversion, type Place, placeOf } from '../conversion.ts';

/** `line` is counted from 0 in the body, as the parser counts. */
export type Warn = (line: number, cause: string, fix: string, isHint?: true) => void;

/** What the parser carries through one post. */
export interface Environment {
  conversion: Conversion;
  warn: Warn;
  /** Of the block whose words are being read, counted as for `warn`. */
  line?: number;
  references?: Record<string, { href: string }>;
  footnotes?: { refs?: Record<string, number>; list?: { tokens?: Token[] }[] };
}

export const environmentOf = (state: { env: unknown }) => state.env as Environment;

/** Finds, when asked, the line of something typed in the block at hand. */
export function placeFinder(state: { env: unknown }, typed: string): () => Place {
  const { conversion, line = 0 } = environmentOf(state);
  return () => placeOf(conversion.source, typed, conversion.source.firstLine + line);
}
