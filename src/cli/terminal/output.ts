import { fstatSync, writeSync } from 'node:fs';
import { describeProblem, type Problem } from '../../base/problem.ts';
import { errorCode } from '../../blog/disk.ts';

const [OUTPUT, ERRORS] = [1, 2];
const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Style = keyof typeof STYLES;

/** A line's text, or a part of it in a style. */
export type Part = string | [Style, string];

const terminals: boolean[] = [];

/** Node's tty module is slow to load, and a pipe or a file can be told without it. */
export function isatty(descriptor: number): boolean {
  terminals[descriptor] ??=
    fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('tty').isatty(descriptor);
  return terminals[descriptor];
}

/** Whether there is someone to ask. */
export const hasTerminal = () => isatty(0) && isatty(ERRORS);

export const printsToTerminal = () => isatty(OUTPUT);

/** Writes at once, so that nothing is lost on exit. A reader that has gone away is no error. */
export function write(descriptor: number, text: string): void {
  for (let rest = Buffer.from(text); rest.length > 0; ) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      if (errorCode(error) === 'EPIPE' || (descriptor === ERRORS && errorCode(error) !== 'EAGAIN')) return;
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Whatever a title or a file's name holds, it cannot move the cursor or start a line. */
export const harmless = (text: string) => text.replace(/[^\P{Cc}\t]/gu, ' ');

export function styled(descriptor: number, parts: Part[]): string {
  const colours = !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isatty(descriptor);
  const show = ([style, text]: [Style, string]) =>
    colours && text ? `\x1b[${STYLES[style]}m${harmless(text)}\x1b[0m` : harmless(text);
  return parts.map((part) => (typeof part === 'string' ? harmless(part) : show(part))).join('');
}

let statusShown = false;

/** A line on the terminal that the next line replaces. */
export function showStatus(text: string): void {
  if (text || statusShown) write(ERRORS, `\r\x1b[K${text}`);
  statusShown = text !== '';
}

let recorded: Part[][] | undefined;

/** Returns the single lines that were printed or told during the work. */
export async function recordLines(work: () => Promise<void>): Promise<Part[][]> {
  const lines: Part[][] = [];
  recorded = lines;
  await work();
  recorded = undefined;
  return lines;
}

function writeLine(descriptor: number, parts: Part[]): void {
  recorded?.push(parts);
  showStatus('');
  write(descriptor, `${styled(descriptor, parts)}\n`);
}

/** A result. Everything else goes to standard error. */
export const print = (...parts: Part[]) => writeLine(OUTPUT, parts);

export const printLines = (lines: Part[][]) => write(OUTPUT, lines.map((line) => `${styled(OUTPUT, line)}\n`).join(''));

export const printJson = (value: unknown) => write(OUTPUT, `${JSON.stringify(value, null, 2)}\n`);

export const tell = (news: string) => writeLine(ERRORS, [news]);

export const printError = (reason: string) => writeLine(ERRORS, [['red', 'np: '], reason]);

export const warn = (problem: Problem) => writeLine(ERRORS, [['yellow', 'Warning: '], describeProblem(problem)]);

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
