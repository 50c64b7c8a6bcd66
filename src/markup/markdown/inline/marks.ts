// `~one~`, `~~two~~` and `==marked==`, kept from the tildes and equals signs of ordinary prose.
import type { MarkdownIt, StateInline } from 'markdown-it';
import mark from 'markdown-it-mark';
import { CJK } from './cjk-emphasis.ts';

const WORD = /[\p{L}\p{N}]/u;
/** markdown-it pairs the delimiters that have one marker, and a single tilde must not pair with a double one. */
const SINGLE_TILDE = -0x7e;

export function marks(markdown: MarkdownIt): void {
  markdown.use(mark);
  markdown.inline.ruler.before('strikethrough', 'single_tilde', singleTilde);
  markdown.inline.ruler2.before('emphasis', 'single_tilde', pairSingleTildes);
  markdown.renderer.rules.s_open = () => '<del>';
  markdown.renderer.rules.s_close = () => '</del>';

  markdown.inline.State = class extends markdown.inline.State {
    override scanDelims(start: number, canSplitWord: boolean) {
      const run = super.scanDelims(start, canSplitWord);
      const sign = this.src[start];
      if ((sign !== '=' && sign !== '~') || (sign === '~' && run.length === 2)) return run;
      const [before, after] = [this.src.charAt(start - 1), this.src.charAt(start + run.length)];
      // `a==b`, `===`, `==>`, `5~10` and `~/notes` are no markup. Chinese has no space to put before a mark.
      const isWord = (next: string) => WORD.test(next) && !(sign === '=' && CJK.test(next));
      const fits = run.length === (sign === '=' ? 2 : 1);
      return {
        ...run,
        can_open: run.can_open && fits && !isWord(before) && !/[)\]<!]/.test(before) && !/[>/,.)]/.test(after),
        can_close: run.can_close && fits && !isWord(after) && !/[<(]/.test(before),
      };
    }
  };
}

function singleTilde(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (silent || src[pos] !== '~' || src[pos + 1] === '~') return false;
  const { can_open: open, can_close: close } = state.scanDelims(pos, true);
  if (!open && !close) return false;
  state.push('text', '', 0).content = '~';
  state.delimiters.push({ marker: SINGLE_TILDE, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  state.pos++;
  return true;
}

function pairSingleTildes({ src, tokens, tokens_meta, delimiters: outermost }: StateInline): void {
  if (!src.includes('~')) return;
  for (const delimiters of [outermost, ...tokens_meta.map((meta) => meta?.delimiters ?? [])]) {
    for (const { marker, token, end } of delimiters) {
      if (marker !== SINGLE_TILDE || end === -1) continue;
      Object.assign(tokens[token] ?? {}, { type: 's_open', nesting: 1, content: '' });
      Object.assign(tokens[delimiters[end]?.token ?? -1] ?? {}, { type: 's_close', nesting: -1, content: '' });
    }
  }
}
