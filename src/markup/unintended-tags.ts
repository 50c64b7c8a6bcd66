import { lineAt, type Problem } from '../base/problem.ts';
import type { Source } from './body.ts';
import type { Fault } from './html/faults.ts';
import { Splices } from './html/splices.ts';
import { LIMITS } from './limits.ts';

const QUOTED_LENGTH = 40;
const QUOTES_CODE = /[`=~\\]/;
const AS_TEXT = 'write its < as &lt;, or mark it as code';

function wordingOf({ kind, isText }: Fault, typed: string): Pick<Problem, 'cause' | 'fix'> {
  const shown = isText ? ', so it is shown as text' : '';
  switch (kind) {
    case 'mention':
      return { cause: `${typed} stands alone in a sentence${shown}`, fix: `If it is text, ${AS_TEXT}` };
    case 'unknown':
      return { cause: `${typed} is no HTML element${shown || ' and is not shown'}`, fix: `If it is text, ${AS_TEXT}` };
    case 'unclosed':
      return { cause: `${typed} is not closed, and hides what follows`, fix: `Add its end tag, or ${AS_TEXT}` };
    case 'empty':
      return { cause: `${typed} needs an end tag`, fix: 'Add one right after it' };
    case 'cut short':
      return {
        cause: `The tag ${typed} lacks its > or a closing quote${shown || ', and hides what follows'}`,
        fix: `Complete it, or ${AS_TEXT}`,
      };
    case 'open comment':
      return {
        cause: 'This comment is not closed, and hides what follows',
        fix: `End it with -->, within Markdown's HTML before any blank line, or ${AS_TEXT}`,
      };
    case 'instruction':
      return { cause: `A browser does not show ${typed}`, fix: `If it is text, ${AS_TEXT}` };
  }
}

/** Turns the tags that one post meant as words into text, and warns of them and of whatever else hides text. */
export class UnintendedTags {
  readonly warnings: Problem[] = [];
  readonly #source: Source;
  /** The offsets in the source of the tags that were warned of. */
  readonly #found = new Set<number>();
  #rounds = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** `html` with some of its faults mended, to be looked at again, or undefined if there is no more to mend. */
  mend(html: string, found: Fault[]): string | undefined {
    const faults = [...new Map(found.map((fault) => [fault.start, fault])).values()].sort(
      (one, other) => one.start - other.start,
    );
    const mendable =
      ++this.#rounds > LIMITS.rereadings ? [] : faults.filter(({ isText, kind }) => isText || kind === 'empty');
    if (mendable.length === 0) {
      for (const fault of faults) this.#warn(html, { ...fault, isText: false });
      return undefined;
    }
    // An element may only seem open because its end tag was swallowed.
    const misleading = mendable.filter(({ misleads }) => misleads);
    const output = new Splices(html);
    for (const fault of misleading.length > 0 ? misleading : mendable) {
      this.#warn(html, fault);
      const { start, end } = fault;
      if (fault.isText) output.replace(start, start + 1, '&lt;');
      else output.replace(end, end, `</${/\w+/.exec(html.slice(start, end))?.[0]}>`);
    }
    return output.toString();
  }

  #warn(html: string, fault: Fault): void {
    if (this.warnings.length >= LIMITS.tagWarnings) return;
    const { start, end } = fault;
    const typed = /^<[^<>\n]*>?/.exec(html.slice(start, Math.min(end, start + QUOTED_LENGTH)))?.[0].trimEnd() ?? '<';
    const line = this.#lineOf(html, start, typed);
    const wording = wordingOf(fault, typed);
    // A contents list repeats the tags of the headings.
    if (!line && this.warnings.some(({ cause }) => cause === wording.cause)) return;
    this.warnings.push({ file: this.#source.file, ...(line && { line }), ...wording });
  }

  /** Converted HTML has no line numbers, but raw HTML stands in it as typed, and so do the plain words around it. */
  #lineOf(html: string, start: number, typed: string): number | undefined {
    const { text, firstLine } = this.#source;
    const end = start + typed.length;
    const before = /[\p{L}\p{N} ]*$/u.exec(html.slice(Math.max(0, start - QUOTED_LENGTH), start))?.[0] ?? '';
    const after = /^[\p{L}\p{N} ]*/u.exec(html.slice(end, end + QUOTED_LENGTH))?.[0] ?? '';
    const name = typed.split(/\s/, 1)[0] ?? typed;
    for (const snippet of [before + typed + after, typed + after, before + typed, typed, name]) {
      for (let from = text.indexOf(snippet); from !== -1; from = text.indexOf(snippet, from + 1)) {
        const at = from + snippet.indexOf('<');
        if (this.#found.has(at) || QUOTES_CODE.test(text.charAt(at - 1))) continue;
        this.#found.add(at);
        return firstLine + lineAt(text, at) - 1;
      }
    }
    return undefined;
  }
}
