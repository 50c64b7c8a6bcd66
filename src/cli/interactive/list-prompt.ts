// An Inquirer prompt that fills the screen with a list, which narrows as the author types.
import { createPrompt, isEnterKey, useEffect, useKeypress, useMemo, useRef, useState } from '@inquirer/core';
import { truncated, widthOf } from '../terminal/columns.ts';
import { styled } from '../terminal/output.ts';
import { answerTo } from '../terminal/prompts.ts';
import { clearScreen, suspend } from './full-screen.ts';
import { type ListView, layOut } from './layout.ts';

export interface List<T> extends ListView<T> {
  question: string;
  search(typed: string): T[];
  /** What is typed at the start. */
  typed?: string;
  /** Which item is chosen at the start, and whenever nothing is typed. */
  prefers?(item: T): boolean;
  /** Makes the typed text the answer, and gives what Tab makes of it. */
  complete?(typed: string, item: T): string;
}

export interface Answer<T> {
  typed: string;
  item: T | undefined;
}

type Readline = Parameters<Parameters<typeof useKeypress>[0]>[1];

function setLine(readline: Readline, text: string): void {
  readline.clearLine(0);
  readline.write(text);
}

/** Draws the prompt anew when the window is resized, and after Ctrl+Z. */
function useRedraw(): void {
  const [, setDrawn] = useState({});
  useEffect((readline) => {
    const redraw = () => {
      clearScreen();
      setDrawn({});
    };
    const onSuspend = () => {
      suspend();
      redraw();
    };
    process.stderr.on('resize', redraw);
    readline.on('SIGTSTP', onSuspend);
    return () => void process.stderr.off('resize', redraw);
  }, []);
}

/** Follows `typed` once the keys that are waiting have been read, so that a burst of them is searched for once. */
function useSettled(typed: string): string {
  const [settled, setSettled] = useState(typed);
  useEffect(() => {
    const waiting = setImmediate(() => setSettled(typed));
    return () => clearImmediate(waiting);
  }, [typed]);
  return settled;
}

const listPrompt = createPrompt(<T>(list: List<T>, done: (answer: Answer<T> | undefined) => void) => {
  const [typed, setTyped] = useState(list.typed ?? '');
  const [moved, setMoved] = useState<number>();
  const [isDone, setDone] = useState(false);
  const window = useRef({ top: 0, height: 1 });
  const search = useMemo(() => {
    let last: [string, T[]] | undefined;
    return (text: string) => {
      if (last?.[0] !== text) last = [text, list.search(text)];
      return last[1];
    };
  }, []);
  const chosenIn = (items: T[], text: string) =>
    moved ?? (list.prefers && (!text || text === list.typed) ? Math.max(items.findIndex(list.prefers), 0) : 0);
  useRedraw();
  useEffect((readline) => setLine(readline, typed), []);

  useKeypress((key, readline) => {
    const type = (text: string) => {
      if (text !== readline.line) setLine(readline, text);
      if (text !== typed) setMoved(undefined);
      setTyped(text);
    };
    const finish = (answer?: Answer<T>) => {
      setDone(true);
      done(answer);
    };
    const { height } = window.current;
    const name = key.ctrl ? { n: 'down', p: 'up' }[key.name] : key.name;
    const step = { down: 1, up: -1, pagedown: height, pageup: -height }[name ?? ''];
    if (key.name === 'escape') return typed && !list.complete ? type('') : finish();
    if (!step && !isEnterKey(key) && key.name !== 'tab') return type(readline.line);

    const items = search(typed);
    const at = chosenIn(items, typed);
    const item = items[at];
    if (step) setMoved(Math.max(Math.min(at + step, items.length - 1), 0));
    if (isEnterKey(key) && (item !== undefined || list.complete)) return finish({ typed, item });
    type(key.name === 'tab' && item !== undefined ? (list.complete?.(typed, item) ?? typed) : typed);
  });

  const settled = useSettled(typed);
  if (isDone) return '';
  const items = search(settled);
  const { columns = 80, rows = 24 } = process.stderr;
  const question = `${truncated(list.question, Math.floor(columns / 2))} `;
  const size = { columns, rows: rows - Math.ceil((widthOf(question + typed) + 1) / columns) };
  const { text, ...shown } = layOut(list, items, chosenIn(items, settled), window.current.top, size);
  window.current = shown;
  return [styled(2, [['bold', question]]) + typed, text];
});

/** Undefined if the author goes back with Escape. */
export function askList<T>(list: List<T>): Promise<Answer<T> | undefined> {
  clearScreen();
  return answerTo((context) => listPrompt(list, context));
}
