import type { Source } from '../body.ts';
import { type Place, placeOf } from '../conversion.ts';

export interface Line {
  text: string;
  /** In the file as saved. */
  number: number;
}

/** Asciidoctor's idea of a place: a line of the text that it was given. */
export interface Cursor {
  file?: string | null;
  lineno: number;
}

export function linesOf(text: string, firstLine: number): Line[] {
  return text.split('\n').map((line, index) => ({ text: line, number: firstLine + index }));
}

/** Leads from Asciidoctor's places back to the author's, across selected lines and folded formulas. */
export class SourceLines {
  readonly #main: string;
  readonly #given = new Map<string, { saved: Pick<Source, 'file' | 'text' | 'firstLine'>; lines: Line[] }>();

  constructor(main: string) {
    this.#main = main;
  }

  /** Notes that `lines` stand for the file, and returns them as Asciidoctor takes them. */
  give(saved: Pick<Source, 'file' | 'text' | 'firstLine'>, lines: Line[]): string[] {
    if (saved.file !== this.#main || !this.#given.has(saved.file)) this.#given.set(saved.file, { saved, lines });
    return lines.map(({ text }) => text);
  }

  /** Whether the post or a file that it includes matches. */
  matches(pattern: RegExp): boolean {
    return [...this.#given.values()].some(({ saved }) => pattern.test(saved.text));
  }

  /** With a snippet, the first line from the cursor on that holds it. */
  placeOf(cursor: Cursor | null | undefined, snippet?: string): Place {
    const file = cursor?.file && this.#given.has(cursor.file) ? cursor.file : this.#main;
    const { saved, lines = [] } = this.#given.get(file) ?? {};
    const line = cursor ? (lines[Math.max(cursor.lineno - 1, 0)] ?? lines.at(-1))?.number : undefined;
    if (snippet && saved) return placeOf(saved, snippet, line);
    return line ? { file, line } : { file };
  }
}
