import type { Conversion, Place } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { walkElements } from '../html/elements.ts';
import { Splices } from '../html/splices.ts';
import { hasClass, type Tag } from '../html/tags.ts';
import { type Formula, Typesetter } from '../math/typesetter.ts';
import { fromPrivateDigits, PRIVATE_DIGITS, toPrivateDigits } from '../private-digits.ts';
import { textWithoutComments } from './comments.ts';
import { type Line, linesOf } from './source-lines.ts';

interface Held {
  formula: Formula;
  typed: string;
  place: () => Place;
}

const OPEN = '\u0002';
const CLOSE = '\u0003';
const PLACEHOLDER = new RegExp(`${OPEN}[a-zA-Z\\d]*(${PRIVATE_DIGITS})${CLOSE}`, 'g');

const DELIMITER = String.raw`([-.=*_+])\1{3,}|--|[|,:!]={3,}`;
const HIDES_TEXT = String.raw`(?:ifn?def|endif)::.*\[\]|ifeval::\[.*\]|\[comment\]`;
/** No formula runs across a blank line, a comment, a condition or a block's delimiter. */
const BREAK = new RegExp(String.raw`^(?:(?:${DELIMITER}|${HIDES_TEXT})?\s*$|//|\x60{3})`);
const NOT_MATH = /``[^`]+``|(?<![\w`"'])`(?=\S)[^`]*[^`\s]`(?![\w`])|\bhttps?:\/\/[^\s[]+|\bpass:\[[^\]]*\]/g;

/** Keeps formulas from Asciidoctor's inline formatting: it sees placeholders, which are replaced in its output. */
export class Formulas {
  readonly #held: Held[] = [];
  readonly #pattern: RegExp;
  readonly #typesetter: Typesetter;

  constructor(conversion: Conversion) {
    this.#pattern = new RegExp(conversion.settings.math.pattern, 'gs');
    this.#typesetter = new Typesetter(conversion, () => textWithoutComments(linesOf(conversion.source.text, 1)));
  }

  placeholder(formula: Formula, typed: string, place: () => Place): string {
    const index = this.#held.push({ formula, typed, place }) - 1;
    const words = formula.text.replace(/[^a-zA-Z\d]/g, '').slice(0, 24);
    return OPEN + words + toPrivateDigits(index) + CLOSE;
  }

  /** `lines` with a placeholder for each match of the math pattern. A formula over several lines folds them into one. */
  takenOut(lines: Line[], file: string): Line[] {
    const result: Line[] = [];
    let run: Line[] = [];
    const endRun = () => {
      for (const line of this.#takenOutOfRun(run, file)) result.push(line);
      run = [];
    };
    for (const line of lines) {
      if (BREAK.test(line.text)) {
        endRun();
        result.push(line);
      } else run.push(line);
    }
    endRun();
    return result;
  }

  #takenOutOfRun(run: Line[], file: string): Line[] {
    const text = run.map((line) => line.text).join('\n');
    const output = new Splices(text);
    const folded = new Set<number>();
    let row = 0;
    let counted = 0;
    const rowAt = (offset: number) => {
      for (; counted < offset; counted++) if (text[counted] === '\n') row++;
      return row;
    };
    let found = false;
    for (const match of this.#matchesIn(text)) {
      const [typed, tex = ''] = match;
      const end = match.index + typed.length;
      const first = rowAt(match.index);
      for (let at = rowAt(end); at > first; at--) folded.add(at);
      const place = { file, line: run[first]?.number };
      output.replace(
        match.index,
        end,
        this.placeholder({ text: tex, display: false }, typed, () => place),
      );
      found = true;
    }
    if (!found) return run;
    const texts = output.toString().split('\n');
    return run.filter((_, at) => !folded.has(at)).map(({ number }, at) => ({ text: texts[at] ?? '', number }));
  }

  *#matchesIn(text: string): Generator<RegExpExecArray> {
    const next = (pattern: RegExp, from: number) => {
      pattern.lastIndex = from;
      return pattern.exec(text);
    };
    let match = next(this.#pattern, 0);
    let literal = match && next(NOT_MATH, 0);
    while (match) {
      let from = match.index + Math.max(match[0].length, 1);
      if (literal && literal.index < match.index) from = literal.index + literal[0].length;
      else if (match[0] && !(text[match.index - 1] === '+' && text[from] === '+')) yield match;
      if (match.index < from) match = next(this.#pattern, from);
      if (literal && literal.index < from) literal = next(NOT_MATH, from);
    }
  }

  asTyped(text: string): string {
    return this.#replaced(text, ({ typed }) => typed);
  }

  /** Renders the placeholders, except those that ended up in code or in an attribute. */
  putBack(html: string): string {
    if (this.#held.length === 0) return html;
    const output = new Splices(html);
    const typed = (held: Held) => escapeHtml(held.typed);
    const plain = (held: Held) => escapeHtml(held.formula.text);
    const rendered = (held: Held) => this.#typesetter.render(held.formula, held.place);
    const replace = (start: number, end: number, show: (held: Held) => string) => {
      const part = html.slice(start, end);
      if (part.includes(OPEN)) output.replace(start, end, this.#replaced(part, show));
    };
    walkElements(html, {
      enter: (tag) => replace(tag.start, tag.end, tag.name === 'img' ? plain : typed),
      text: (start, end, open) => replace(start, end, open.some(isVerbatim) ? typed : rendered),
    });
    return this.#replaced(output.toString(), typed);
  }

  #replaced(text: string, show: (held: Held) => string): string {
    return text.replace(PLACEHOLDER, (placeholder, digits: string) => {
      const held = this.#held[fromPrivateDigits(digits)];
      return held ? show(held) : placeholder;
    });
  }
}

function isVerbatim(tag: Tag): boolean {
  // A verse is a <pre class="content">, and takes inline formatting.
  return tag.name === 'pre' ? !hasClass(tag, 'content') : ['code', 'script', 'style'].includes(tag.name);
}
