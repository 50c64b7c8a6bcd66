// The tags that call a snippet in Markdown, Org and HTML, in Hugo's syntax: `{{< name key="value" >}}`.

export interface SnippetTag {
  /** A `start` needs no `end`. One that is `shown` has a comment's marks within its brackets, and is printed. */
  kind: 'start' | 'end' | 'single' | 'shown';
  name: string;
  named: Map<string, string>;
  positional: string[];
  typed: string;
}

export const SNIPPET_NAME = String.raw`[a-zA-Z][\w-]*(?:/[a-zA-Z][\w-]*)*`;

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|\x60[^\x60]*\x60`;
const END = String.raw`/?\s{0,100}[>%]\}\}`;
/** A quote that is left open does not make the tag run on into the text below. */
const ARGUMENTS = String.raw`(?:${QUOTED}|(?!${END}|\{\{|\n\s*\n)[^"\x60])*`;
const CALL = new RegExp(String.raw`^\{\{[<%]\s*(/?)\s*(${SNIPPET_NAME})(?=\s|${END})(${ARGUMENTS})(${END})`, 's');
const LOOSE_CALL = new RegExp(String.raw`^\{\{[<%]\s*(/?)\s*(${SNIPPET_NAME})(?=\s|${END})(.*?)(${END})`);
const SHOWN = /^\{\{[<%]\/\*.*?\*\/[>%]\}\}/s;
const ARGUMENT = /(?:([a-zA-Z_][\w-]*)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|`([^`]*)`|'([^']*)'(?!\S)|(\S+))/gs;
const LONGEST_TAG = 10_000;

export const mayHoldTags = (text: string) => /\{\{[<%]/.test(text);

export function tagAt(text: string, at: number): SnippetTag | undefined {
  if (!mayHoldTags(text.slice(at, at + 3))) return undefined;
  const rest = text.slice(at, at + LONGEST_TAG);
  if (!/[>%]\}\}/.test(rest)) return undefined;
  const [named, positional] = [new Map<string, string>(), [] as string[]];
  const shown = SHOWN.exec(rest)?.[0];
  if (shown) return { kind: 'shown', name: '', named, positional, typed: shown };
  const [typed, slash, name = '', values = '', end = ''] = CALL.exec(rest) ?? LOOSE_CALL.exec(rest) ?? [];
  if (!typed) return undefined;
  for (const [, key, double, raw, single, bare] of values.matchAll(ARGUMENT)) {
    const value = double?.replace(/\\(["\\])/g, '$1') ?? raw ?? single ?? bare ?? '';
    if (key) named.set(key, value);
    else positional.push(value);
  }
  return { kind: slash ? 'end' : end.startsWith('/') ? 'single' : 'start', name, named, positional, typed };
}

/** The tags of a text, but for those at the places that `skips`. */
export function* tagsIn(text: string, skips?: (at: number) => boolean): Generator<[at: number, tag: SnippetTag]> {
  for (let at = text.indexOf('{{'); at !== -1; at = text.indexOf('{{', at + 1)) {
    const tag = skips?.(at) ? undefined : tagAt(text, at);
    if (!tag) continue;
    yield [at, tag];
    at += tag.typed.length - 1;
  }
}

export function hasEndTag({ kind, name }: SnippetTag, text: string, from: number): boolean {
  const pattern = new RegExp(String.raw`\{\{[<%]\s*/\s*${name}\s*[>%]\}\}`, 'g');
  pattern.lastIndex = from;
  return kind === 'start' && pattern.test(text);
}

export function standsAlone(text: string, at: number, { typed }: SnippetTag): boolean {
  const end = at + typed.length;
  return (
    /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, at - 200), at)) && /^[ \t]*(?:\n|$)/.test(text.slice(end, end + 200))
  );
}
