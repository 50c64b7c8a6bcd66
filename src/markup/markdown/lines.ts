// A line as a block rule sees it: without the indent and the quote marks of what it is in.
import type { StateBlock } from 'markdown-it';

export const startOf = (state: StateBlock, line: number) => (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
export const indentOf = (state: StateBlock, line: number) => (state.sCount[line] ?? 0) - state.blkIndent;
export const lineOf = (state: StateBlock, line: number) =>
  state.src.slice(startOf(state, line), state.eMarks[line]).trimEnd();
