import { expect } from 'vitest';
import { NP } from '../support/blog.js';
import { atTerminal } from '../support/terminal.js';

/** What np prints at a terminal of this many columns. */
export async function linesAt(columns, blog, ...args) {
  // The shell outlives np, as a terminal that closes may drop the last of its output.
  const shell = ['sh', '-c', `stty cols ${columns}; "$@"; echo "exit $?."; read line`, 'sh', process.execPath, NP];
  const [, text, status] = await atTerminal(blog, args, {}, shell).shows(/^(.*)\r\nexit (\d+)\./s);
  expect(status).toBe('0');
  return text.split('\r\n').map((line) => line.split('\r').at(-1));
}
