// Colours code by a TextMate grammar. scripts/grammars.js writes what is loaded here from `#grammars/`.
import type * as Tokenizer from '@shikijs/vscode-textmate';
import { requireLibrary } from '../../base/require-library.ts';
import { escapeHtml } from '../html/characters.ts';
import { GrammarFailure, Scanner, Text } from './oniguruma.ts';
import { classOf } from './scopes.ts';

/** A longer line is shown plain, as a grammar's time grows with the square of the length, or faster. */
const LINE_LENGTH = 500;

/** The sum of those squares for one block: 20 of the longest lines, or 2000 of 50 characters. The rest is plain. */
const WORK = 20 * LINE_LENGTH ** 2;

/** Each token lists all the rules that are open around it. Past this many, the rest of the block is plain. */
const DEPTH = 100;

/** Each language has a registry of its own, so that what it embeds does not depend on earlier posts. */
const tokenizers = new Map<readonly string[], Tokenizer.IGrammar>();

/** `code` as HTML, by the first of `grammars`. No span holds another, or goes past the end of its line. */
export function highlightWithTextmate(code: string, grammars: readonly string[]): string {
  const tokenizer = tokenizers.get(grammars) ?? tokenizerFor(grammars);
  tokenizers.set(grammars, tokenizer);
  let state: Tokenizer.StateStack | null = null;
  let work = 0;
  const coloured = (line: string) => {
    if (line.length > LINE_LENGTH) return escapeHtml(line);
    work += line.length ** 2;
    if (work > WORK || (state?.depth ?? 0) > DEPTH) return escapeHtml(line);
    const { tokens, ruleStack } = tokenizer.tokenizeLine(line, state);
    state = ruleStack;
    return spans(line, tokens);
  };
  try {
    return code
      .split(/(\r?\n)/)
      .map((part, at) => (at % 2 === 0 ? coloured(part) : part))
      .join('');
  } catch (error) {
    if (error instanceof GrammarFailure) return escapeHtml(code);
    throw error;
  }
}

function tokenizerFor(names: readonly string[]): Tokenizer.IGrammar {
  const { Registry } = requireLibrary('#grammars/tokenizer.cjs') as typeof Tokenizer;
  const grammars = names.map((name) => requireLibrary(`#grammars/${name}.json`) as Tokenizer.IRawGrammar);
  const registry = new Registry({
    onigLib: {
      createOnigScanner: (patterns) => new Scanner(patterns.map(String)),
      createOnigString: (content) => new Text(content),
    },
    // The tokenizer drops a rule that only includes a missing grammar, such as Lean's for comments. An empty one keeps it.
    loadGrammar: (scopeName) =>
      grammars.find((grammar) => grammar.scopeName === scopeName) ?? { scopeName, patterns: [], repository: {} },
  });
  const tokenizer = grammars[0] && registry.loadGrammar(grammars[0].scopeName);
  if (!tokenizer) throw new Error(`The grammar ${names[0]} did not load`);
  return tokenizer;
}

function spans(line: string, tokens: readonly Tokenizer.IToken[]): string {
  const runs: { name: string; text: string }[] = [];
  for (const { startIndex, endIndex, scopes } of tokens) {
    const text = line.slice(startIndex, endIndex);
    if (!text) continue;
    const name = classOf(scopes, { text, hasSigil: text.startsWith('$') || line[startIndex - 1] === '$' });
    const last = runs.at(-1);
    if (last?.name === name) last.text += text;
    else runs.push({ name, text });
  }
  return runs
    .map(({ name, text }) => (name ? `<span class="hljs-${name}">${escapeHtml(text)}</span>` : escapeHtml(text)))
    .join('');
}
