// Finds a query's words in a text as it is written, and the passage that has most of them.
import { FOLDABLE, fold, foldCharacter, indexTerms, queryTerms, type Token, tokensIn } from '../site/search/terms.ts';

const PASSAGE = 200;
/** Of the passage, what comes before its first mark. */
const LEAD = 50;
/** Far more than fit a passage. A common letter in a long post would have thousands. */
const MOST_MARKS = 300;

export interface Range {
  start: number;
  end: number;
}

export interface Mark extends Range {
  /** Which of the query's tokens it is. */
  token: number;
}

/** For each character of the folded text, where it comes from. The last is the text's end. */
function originsIn(text: string): number[] {
  const origins: number[] = [];
  let reached = 0;
  for (const { 0: character, index } of text.matchAll(FOLDABLE)) {
    while (reached < index) origins.push(reached++);
    for (let left = foldCharacter(character).length; left > 0; left--) origins.push(index);
    reached += character.length;
  }
  while (reached <= text.length) origins.push(reached++);
  return origins;
}

/** A word is marked whole, and in a run only the characters asked for. */
function rangesIn(token: Token, wanted: Token): Range[] {
  const { text, start } = token;
  if (token.gram !== wanted.gram) return [];
  if (!token.gram) {
    const [typed = ''] = queryTerms(wanted);
    const isMatch = text.includes(typed) && indexTerms(token).some((term) => term.startsWith(typed));
    return isMatch ? [{ start, end: start + text.length }] : [];
  }
  const ranges: Range[] = [];
  const { length } = wanted.text;
  for (let at = text.indexOf(wanted.text); at !== -1; at = text.indexOf(wanted.text, at + length)) {
    ranges.push({ start: start + at, end: start + at + length });
  }
  return ranges;
}

/** In order. They may overlap. */
export function marksIn(text: string, query: Token[]): Mark[] {
  const found = query.map((): Range[] => []);
  for (const token of tokensIn(fold(text))) {
    for (const [at, wanted] of query.entries()) {
      const own = found[at] ?? [];
      if (own.length < MOST_MARKS) own.push(...rangesIn(token, wanted).slice(0, MOST_MARKS));
    }
  }
  const origins = originsIn(text);
  const originOf = (at: number) => origins[at] ?? text.length;
  return found
    .flatMap((own, token) => own.map(({ start, end }) => ({ start: originOf(start), end: originOf(end), token })))
    .sort((a, b) => a.start - b.start);
}

/** Moves a cut to a space if there is one near, and never leaves half a character. */
function cutNear(text: string, at: number, direction: 1 | -1): number {
  if (at <= 0 || at >= text.length) return at <= 0 ? 0 : text.length;
  const space = direction === 1 ? text.indexOf(' ', at) : text.lastIndexOf(' ', at);
  if (space !== -1 && Math.abs(space - at) < 15) return direction === 1 ? space + 1 : space;
  return /[\udc00-\udfff]/.test(text.charAt(at)) ? at + 1 : at;
}

/** The first passage that has the most different words of the query, and these closest together. */
export function passageOf(text: string, marks: Mark[]): Range {
  // A Chinese character says about as much as two letters, and is as wide.
  const scale = /[\u3040-\u9fff\uac00-\ud7af]/.test(text.slice(marks[0]?.start ?? 0).slice(0, LEAD)) ? 0.5 : 1;
  const [length, lead] = [PASSAGE * scale, LEAD * scale];
  let best = { start: 0, worth: 0 };
  marks.forEach(({ start }, first) => {
    const tokens = new Set<number>();
    let spread = 0;
    for (let at = first, mark = marks[at]; mark && mark.start < start + length - lead; mark = marks[++at]) {
      if (!tokens.has(mark.token)) spread = mark.start - start;
      tokens.add(mark.token);
    }
    const worth = tokens.size - spread / length;
    if (worth > best.worth) best = { start, worth };
  });
  const start = cutNear(text, Math.min(best.start - lead, text.length - length), 1);
  return { start, end: cutNear(text, start + length, -1) };
}
