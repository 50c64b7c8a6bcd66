import type { MarkdownIt } from 'markdown-it';

export const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3001-\u303f\uff01-\uff60]/u;

/**
 * CommonMark wants a space outside `**` where there is punctuation inside, as in `**注意：**这是`.
 * These scripts put no spaces between words, so next to them none is asked for.
 */
export function cjkEmphasis(markdown: MarkdownIt): void {
  markdown.inline.State = class extends markdown.inline.State {
    override scanDelims(start: number, canSplitWord: boolean) {
      const run = super.scanDelims(start, canSplitWord);
      if (!canSplitWord || (run.can_open && run.can_close)) return run;
      const [before, after] = [this.src.charAt(start - 1), this.src.charAt(start + run.length)];
      const isBetweenWords = /\S/.test(before) && /\S/.test(after) && start + run.length < this.posMax;
      return isBetweenWords && CJK.test(before + after) ? { ...run, can_open: true, can_close: true } : run;
    }
  };
}
