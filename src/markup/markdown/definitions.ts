// The definitions of footnotes and links, which the parser drops without a word when nothing uses them.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { environmentOf } from './environment.ts';

interface Note {
  label: string;
  /** Counted from 0 in the body. */
  line: number;
  tokens: Token[];
}

const ADDRESS = /^$|[/#:?]|\w\.\w/;
const DESTINATION = /\]:\s*(?:<([^<>\n]*)>|(\S+))/;

const labelOf = (token: Token) => String(token.meta?.label);

export function checkedDefinitions(markdown: MarkdownIt): void {
  markdown.core.ruler.after('block', 'link_definitions', (state) => {
    const definitions = state.tokens.filter(({ type }) => type === 'reference_definition');
    if (definitions.length > 0) linkDefinitions.set(state, definitions);
  });
  markdown.core.ruler.before('footnote_tail', 'unused_links', checkLinks);
  markdown.core.ruler.before('footnote_tail', 'unused_notes', keepCitedNotes);
}

/** The parser takes these tokens out before it reads the links that use them. */
const linkDefinitions = new WeakMap<StateCore, Token[]>();

function* inlineTokens(tokens: Token[]): Generator<Token> {
  for (const { children } of tokens) {
    if (!children) continue;
    yield* children;
    yield* inlineTokens(children);
  }
}

/** An unused address is no loss, but `[Update]: fixed` was meant to be read. */
function checkLinks(state: StateCore): void {
  const definitions = linkDefinitions.get(state);
  if (!definitions) return;
  const lines = state.src.split('\n');
  const seen = new Set<string>();
  let used: Set<string> | undefined;
  for (const definition of definitions) {
    const label = labelOf(definition);
    const [first = 0, end] = definition.map ?? [];
    const isRepeat = seen.has(label);
    seen.add(label);
    const [, bracketed, bare] = DESTINATION.exec(lines.slice(first, end).join('\n')) ?? [];
    if (ADDRESS.test(bracketed ?? bare ?? '') || isCommentLabel(label)) continue;
    used ??= new Set([...inlineTokens(state.tokens)].map(labelOf));
    if (used.has(label) && !isRepeat) continue;
    const cause = 'This line is read as the definition of a link that nothing uses, and is not shown';
    environmentOf(state).warn(first, cause, 'If it is text, write its [ as \\[');
  }
}

const isCommentLabel = (label: string) => /^(?:\/\/|comment)$/i.test(label);

function splitNotes(tokens: Token[], lines: string[]): { body: Token[]; notes: Note[] } {
  const body: Token[] = [];
  const notes: Note[] = [];
  const open: Note[] = [];
  let line = 0;
  for (const token of tokens) {
    line = Math.max(line, token.map?.[0] ?? 0);
    if (token.type === 'footnote_reference_open') {
      const label = labelOf(token);
      while (line < lines.length - 1 && !lines[line]?.includes(`[^${label}]:`)) line++;
      const note = { label, line: line++, tokens: [] };
      notes.push(note);
      open.push(note);
    }
    (open.at(-1)?.tokens ?? body).push(token);
    if (token.type === 'footnote_reference_close') open.pop();
  }
  return { body, notes };
}

/** Keeps the first definition of each note that the text leads to. The plugin also lists what unused notes cite. */
function keepCitedNotes(state: StateCore): void {
  const { footnotes, warn } = environmentOf(state);
  if (!footnotes?.refs) return;
  const { body, notes } = splitNotes(state.tokens, state.src.split('\n'));
  const firsts = new Map(notes.toReversed().map((note) => [note.label, note]));
  const cited = new Set<Note>();
  const inlineNotes = new Set<Token[]>();
  const cite = (tokens: Iterable<Token>) => {
    for (const token of tokens) {
      if (token.type !== 'footnote_ref') continue;
      const note = token.meta?.label ? firsts.get(labelOf(token)) : undefined;
      const words = footnotes.list?.[Number(token.meta?.id)]?.tokens;
      if (note) cited.add(note);
      else if (words && !inlineNotes.has(words)) {
        inlineNotes.add(words);
        cite(words);
      }
    }
  };
  cite(inlineTokens(body));
  for (const note of cited) cite(inlineTokens(note.tokens));

  state.tokens = [body, ...notes.filter((note) => cited.has(note)).map(({ tokens }) => tokens)].flat();
  if (cited.size === notes.length) return;
  const inComments = citedInComments(body);
  for (const note of notes) {
    const { label, line } = note;
    if (firsts.get(label) !== note) {
      warn(line, `The footnote [^${label}] is defined twice, and this text is left out`, 'Give it another label');
    } else if (!cited.has(note) && !inComments.has(label)) {
      warn(line, `Nothing cites the footnote [^${label}], so it is left out`, 'Cite it, or delete it');
    }
  }
  // Notes are numbered as the text is parsed.
  footnotes.refs = Object.fromEntries([...cited].map(({ label }) => [`:${label}`, -1]));
  delete footnotes.list;
  for (const token of state.tokens) {
    if (token.type !== 'inline') continue;
    token.children = [];
    state.md.inline.parse(token.content, state.md, state.env, token.children);
  }
}

function citedInComments(tokens: Token[]): Set<string> {
  const comments = [...tokens, ...inlineTokens(tokens)].filter(
    ({ type, content }) => type.startsWith('html_') && content.includes('<!--'),
  );
  return new Set(
    comments.flatMap(({ content }) => [...content.matchAll(/\[\^([^\s[\]]+)\]/g)].map(([, at = '']) => at)),
  );
}
