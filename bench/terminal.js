// A program in a pseudo-terminal. Moments are noted as the output arrives, since polling for it would add to them.
import { stripVTControlCharacters } from 'node:util';
import { spawn } from '@lydell/node-pty';
import { guarded } from './memory.js';
import { ENV } from './timing.js';

const PATIENCE_MS = 120_000;

const now = () => performance.now() / 1000;

/** Runs `play` beside the program, and gives its result once the program has exited with 0. Moments are in seconds. */
export async function inTerminal(command, { cwd, env }, play) {
  const [program, ...args] = command;
  const started = now();
  const pty = spawn(program, args, { cwd, cols: 200, rows: 40, env: { ...ENV, TERM: 'xterm', ...env } });
  let raw = '';
  const screen = () => stripVTControlCharacters(raw);
  pty.onData((data) => {
    raw += data;
  });
  const failure = (what) => new Error(`${command.join(' ')} ${what}:\n${screen()}`);

  const timer = setTimeout(() => pty.kill('SIGKILL'), PATIENCE_MS);
  const exited = new Promise((resolve, reject) => {
    pty.onExit(({ exitCode, signal }) => {
      clearTimeout(timer);
      if (signal || exitCode !== 0) reject(failure(`ended with ${signal ? `signal ${signal}` : exitCode}`));
      else resolve(now());
    });
  });

  /** The moment at which the text next appears, or undefined if the program exits first. */
  function mayShow(text) {
    const shown = new Promise((resolve) => {
      const listener = pty.onData(() => {
        const moment = now();
        if (!screen().includes(text)) return;
        listener.dispose();
        resolve(moment);
      });
    });
    return Promise.race([shown, exited.then(() => undefined)]);
  }

  async function shows(text) {
    const moment = await mayShow(text);
    if (moment === undefined) throw failure(`never showed "${text}"`);
    return moment;
  }

  /** The moment of the last output, once there has been some and then none for `quietMs`. */
  function settles(quietMs) {
    return new Promise((resolve) => {
      let quiet;
      const listener = pty.onData(() => {
        const moment = now();
        clearTimeout(quiet);
        quiet = setTimeout(() => {
          listener.dispose();
          resolve(moment);
        }, quietMs);
      });
    });
  }

  function press(key) {
    const moment = now();
    pty.write(key);
    return moment;
  }

  const playing = () => Promise.all([play({ started, exited, mayShow, shows, settles, press }), exited]);
  return (await guarded(pty.pid, playing))[0];
}
