// Reads a diagram statement by statement. What no rule accepts is a fault, so nothing can be skipped unnoticed.
import { DiagramError, shortened } from '../../drawing.ts';

export const OWN_TOOL = "set `[fences] mermaid` to Mermaid's own tool";

export const unsupported = (what: string) =>
  new DiagramError({ cause: `np does not draw ${what}`, fix: `Leave that out, or ${OWN_TOOL}` });

export const mistake = (cause: string, fix: string) => new DiagramError({ cause, fix });

/** What the author says about a diagram. Only the title is also drawn. */
export interface Captions {
  title?: string;
  accTitle?: string;
  accDescr?: string;
}

/** A group that took no part in the match is the empty string. */
export type Rule = [pattern: RegExp, read: (...groups: string[]) => void];

/** The end of a statement. */
export const END = '(?= ?(?:[;\\n]|%%|$))';
/** Up to the end of the statement: the `;` of an entity such as `#quot;` does not end it. */
export const REST = String.raw`(?:[#&]\w+;|[^;\n])*`;
export const LETTER = String.raw`[\p{L}\p{N}\p{M}_]`;

/** A pattern for a piece of a statement, to be tried where the scanner stands. */
export const piece = (source: string, flags = '') => new RegExp(source, `uy${flags}`);
export const statement = (source: string, flags = '') => piece(`(?:${source})${END}`, flags);

export function refuse(source: string, what: string): Rule {
  return [
    piece(source),
    () => {
      throw unsupported(what);
    },
  ];
}

const BETWEEN_STATEMENTS = piece(String.raw`(?:[\s;]|%%.*)*`);

/** Its text has single spaces only, and none at the ends of lines. */
export class Scanner {
  readonly captions: Captions = {};
  private readonly text: string;
  private position = 0;
  private start = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Where the current statement starts. */
  get line(): number {
    return this.text.slice(0, this.start).split('\n').length;
  }

  take(pattern: RegExp): string[] | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (!match) return undefined;
    this.position = pattern.lastIndex;
    return match.slice(1).map((group) => group ?? '');
  }

  /** Moves to the next statement, if there is one. */
  advance(): boolean {
    this.take(BETWEEN_STATEMENTS);
    if (this.position === this.text.length) return false;
    this.start = this.position;
    return true;
  }

  unreadable(): DiagramError {
    const [text = ''] = this.text.slice(this.start).split('\n', 1);
    return mistake(`np cannot read "${shortened(text, 60)}"`, `Correct it or, if it is valid Mermaid, ${OWN_TOOL}`);
  }

  /** Reads to the end of the text or, if `closer` is given, up to and including that. */
  readAll(rules: Rule[], closer?: { pattern: RegExp; word: string }): void {
    const opened = this.start;
    const all = [...this.captionRules(), ...rules];
    let isClosed = false;
    while (!isClosed && this.advance()) {
      isClosed = !!closer && !!this.take(closer.pattern);
      if (!isClosed) this.readOne(all);
    }
    // A fault that shows only now is one of the block, or the diagram, as a whole.
    this.start = opened;
    if (closer && !isClosed) throw mistake('This block is never closed', `Add \`${closer.word}\``);
  }

  private readOne(rules: Rule[]): void {
    for (const [pattern, read] of rules) {
      const groups = this.take(pattern);
      if (!groups) continue;
      read(...groups);
      return;
    }
    throw this.unreadable();
  }

  private captionRules(): Rule[] {
    return [
      [piece('accTitle ?:(.*)'), (accTitle) => Object.assign(this.captions, { accTitle })],
      [piece('accDescr ?:(.*)'), (accDescr) => Object.assign(this.captions, { accDescr })],
      [piece(String.raw`accDescr ?\{([^}]*)\}`), (accDescr) => Object.assign(this.captions, { accDescr })],
    ];
  }
}

export const BRACE = { pattern: piece(String.raw`\}`), word: '}' };

export const unquoted = (text: string) => text.trim().replace(/^"([^"]*)"$/, '$1');
