import { spawn, spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { statIfThere } from '../blog/disk.ts';

/** These need the terminal, which the editor or np has. */
const TEXT_BROWSER = /^(?:lynx|w3m|e?links2?|www-browser|browsh|carbonyl)$/;

/** A browser that fails later than this had started, so the next in a list is not tried. */
const LAUNCH_MS = 10_000;

const QUOTED = String.raw`"[^"]*"|'[^']*'|\\.`;
const DRIVE = String.raw`(?<![^\s:=])(?:[A-Z]:/|[A-Za-z]:\\)`;
/** A colon before a port, `//` or `name=` belongs to an argument. */
const INNER_COLON = String.raw`:(?=\d+\b|//|[\w-]+=)`;
const LIST_ITEM = new RegExp(`(?:${DRIVE}|${QUOTED}|${INNER_COLON}|[^:])+`, 'g');
const WINDOWS_PROGRAM = /^(["']?)([a-z]:[\\/].*?\.exe)\1(?=\s|$)/i;

/** Splits a command at its spaces, keeping quoted parts whole. */
export function wordsOf(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\\.|[^\s"'\\])+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3'));
}

/** As `wordsOf`, but a program's path needs no quotes around its spaces, and in WSL may be one of Windows. */
function programAndArguments(command: string): string[] {
  const [written, , onWindows] = WINDOWS_PROGRAM.exec(command) ?? [];
  if (written && onWindows) {
    const { stdout } = spawnSync('wslpath', ['-u', onWindows], { encoding: 'utf8' });
    return [stdout?.trim() || onWindows, ...wordsOf(command.slice(written.length))];
  }
  const starts = [...command.matchAll(/\s|$/g)].map(({ index }) => command.slice(0, index));
  const path = starts.findLast((start) => start.startsWith('/') && statIfThere(start));
  return path ? [path, ...wordsOf(command.slice(path.length))] : wordsOf(command);
}

/** Puts the address for each `%s`, or else at the end. */
function withAddress(args: string[], url: string): string[] {
  // A longer argument may be a line for a shell, to which these few characters of an address would mean something.
  const inert = url.replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  const hasPlace = args.some((arg) => arg.replaceAll('%%', '').includes('%s'));
  return (hasPlace ? args : [...args, '%s']).map((arg) =>
    arg === '%s' ? url : arg.replace(/%[s%]/g, (mark) => (mark === '%s' ? inert : '%')),
  );
}

/** The program gets a session of its own, so it can neither use the terminal nor be ended by Ctrl+C. */
function startsProgram(program: string, args: string[]): Promise<boolean> {
  return new Promise((resolve) => {
    const child = spawn(program, args, { stdio: 'ignore', detached: true });
    child.once('error', () => resolve(false));
    child.once('exit', (code) => resolve(code === 0));
    child.unref();
    setTimeout(resolve, LAUNCH_MS, true).unref();
  });
}

/** On a Mac, `Safari` or `Google Chrome` names an application. */
async function startsApplication(words: string[], url: string): Promise<boolean> {
  const end = words.findIndex((word) => word.startsWith('-') || word.includes(url));
  const name = words.slice(0, end === -1 ? undefined : end).join(' ');
  const args = end === -1 ? [] : words.slice(end).filter((word) => word !== url);
  const { default: open } = await import('open');
  // Only for a list of applications does the library wait to see whether one is there.
  await open(url, { app: [{ name, arguments: args }] });
  return true;
}

async function starts(command: string, url: string): Promise<boolean> {
  const [program, ...given] = programAndArguments(command);
  if (!program || (TEXT_BROWSER.test(basename(program)) && !given.includes('-g'))) return false;
  const args = withAddress(given, url);
  if (await startsProgram(program, args)) return true;
  return process.platform === 'darwin' && startsApplication([program, ...args], url);
}

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME, WSL_INTEROP } = process.env;
  return process.platform === 'darwin' || Boolean(DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME || WSL_INTEROP);
}

/** The address is printed in any case, so a browser that does not start is no error. */
export async function openBrowser(url: string, setting: string): Promise<void> {
  const list = (setting || process.env.BROWSER || '').trim();
  for (const command of list.match(LIST_ITEM) ?? []) if (await starts(command.trim(), url).catch(() => false)) return;
  if (list || !hasDisplay()) return;
  const { default: open } = await import('open');
  await open(url).catch(() => undefined);
}
