import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { spawn } from '@lydell/node-pty';
import { onTestFinished, vi } from 'vitest';
import { ENV, NP, scratchFolder } from './blog.js';

export const CTRL_C = '\x03';

/** Waits until `look` gives something truthy, and returns that. */
export const until = (look) => vi.waitUntil(look, { timeout: 30_000, interval: 20 });

/** A shell script to run as a program. */
export function script(name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, `#!/bin/sh\n${text}\n`);
  chmodSync(path, 0o755);
  return path;
}

/** np in a real pseudo-terminal. */
export function atTerminal(blog, args, env = {}, [program, ...before] = [process.execPath, NP], size = {}) {
  const options = { cwd: blog.root, cols: 200, rows: 40, ...size, env: { ...ENV, TERM: 'xterm', ...env } };
  const pty = spawn(program, [...before, ...args], options);
  let seen = 0;
  const terminal = {
    pid: pty.pid,
    raw: '',
    text: () => stripVTControlCharacters(terminal.raw),
    type: (keys) => pty.write(keys),
    resize: (columns, rows) => pty.resize(columns, rows),
    onData: (listener) => pty.onData(listener),
    kill: (signal) => pty.kill(signal),
    /** Closes the terminal, as closing its window does. */
    close: () => pty.destroy(),
    exited: new Promise((resolve) =>
      pty.onExit(({ exitCode, signal }) => resolve(signal ? `signal ${signal}` : exitCode)),
    ),
    /** Waits for output that comes after the last thing waited for, and returns the match. */
    async shows(pattern) {
      const match = await until(() => pattern.exec(terminal.text().slice(seen))).catch(() => {
        throw new Error(`The terminal never showed ${pattern}:\n${terminal.text()}`);
      });
      seen += match.index + match[0].length;
      return match;
    },
    async answer(pattern, keys) {
      await terminal.shows(pattern);
      terminal.type(keys);
    },
  };
  pty.onData((data) => {
    terminal.raw += data;
  });
  onTestFinished(() => pty.kill('SIGKILL'));
  return terminal;
}
