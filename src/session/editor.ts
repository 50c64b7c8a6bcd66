import { spawn } from 'node:child_process';
import { accessSync, closeSync, constants, fstatSync, futimesSync, openSync, readvSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { Refusal } from '../base/problem.ts';
import { errorCode, followLinks, ifPossible, statIfThere } from '../blog/disk.ts';
import { SETTINGS_FILE } from '../blog/settings/settings.ts';
import { wordsOf } from '../preview/open-browser.ts';
import { fileArguments, isToldToWait } from './editor-arguments.ts';

const TERMINAL = /^(?:n?vim?|vim\.\w+|view|nano|pico|micro|hx|helix|kak|ed|ex|joe|jed|mg|ne|mcedit|vis|zile|editor)$/;
const WINDOWED =
  /^(?:geany|code(?:-insiders|-oss)?|codium|cursor|zed|zeditor|subl|sublime_text|gedit|gnome-text-editor|kate|kwrite|mousepad|pluma|xed|featherpad|leafpad|[gm]vim|neovide|mate|bbedit|open|xdg-open)$/;
const FALLBACKS = ['editor', 'nano', 'vim', 'nvim', 'vi', 'micro', 'emacs', 'geany', 'code', 'gedit', 'kate'];

/** A launcher that only opens a window is back sooner than this. */
const LAUNCH_MS = 2000;

export interface Editor {
  /** A shell command, to which the file is added as one word. */
  command: string;
  /** The program's name; empty if nothing but the file can be added to the command. */
  name: string;
  /** An editor that np does not know shows its kind by what it does. */
  kind: 'terminal' | 'windowed' | 'unknown';
  /** Told to return only when the file is closed. */
  waits: boolean;
}

function programPath(name: string): string | undefined {
  const paths = name.includes('/') ? [name] : (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return statIfThere(path)?.isFile();
    } catch {
      return false;
    }
  });
}

const canRun = (name: string) => programPath(name) !== undefined;

/** Debian's `editor` is a link to the one that was chosen, and WSL runs the programs of Windows. */
function nameOf(program: string): string {
  const real = basename(program) === 'editor' ? basename(followLinks(programPath(program) ?? program)) : '';
  return (TERMINAL.test(real) ? real : basename(program)).replace(/\.(?:exe|cmd)$/i, '');
}

function kindOf(name: string, args: string[]): Editor['kind'] {
  if (/^emacs/.test(name) && args.some((arg) => /^(?:-nw|-t|--tty|--no-window-system)$/.test(arg))) return 'terminal';
  if (WINDOWED.test(name) || (name === 'vim' && args.some((arg) => /^-f?gf?$/.test(arg)))) return 'windowed';
  return TERMINAL.test(name) ? 'terminal' : 'unknown';
}

export function chooseEditor(setting: string, hasTerminal: boolean): Editor {
  const given =
    [setting, process.env.VISUAL, process.env.EDITOR].find((text) => text?.trim()) ?? FALLBACKS.find(canRun);
  const advice = `Set $EDITOR, or "editor" in ${SETTINGS_FILE}`;
  if (!given) throw new Refusal(`No editor was found. ${advice}`);
  // A path with a space in it is one word, as its owner meant it.
  const isPath = canRun(given);
  const [program = '', ...args] = isPath ? [given] : wordsOf(given);
  if (!/[$~=`;(]/.test(program) && !canRun(program))
    throw new Refusal(`The editor "${program}" was not found. ${advice}`);
  const name = nameOf(program);
  const kind = kindOf(name, args);
  if (kind === 'terminal' && !hasTerminal && args.length === 0) {
    throw new Refusal(`There is no terminal for ${program} to run in. Give the text with --body FILE`);
  }
  const command = isPath ? `'${given.replaceAll("'", String.raw`'\''`)}'` : given;
  const isSimple = isPath || !(/[;&|]/.test(given) || args.includes('--'));
  return { command, name: isSimple ? name : '', kind, waits: isToldToWait(name, args) };
}

export interface EditorTarget {
  root: string;
  file: string;
  /** Where the cursor goes. Otherwise that is left to the editor. */
  line?: number;
}

export interface RunningEditor {
  /** Gives the reason if it failed. */
  exited: Promise<string | undefined>;
  /** Whether the editor's own end is the end of the session, judged by what it has done so far. */
  holdsSession(): boolean;
  usesTerminal(): boolean;
  stop(signal: NodeJS.Signals): void;
}

/** A terminal notes when it was last read from. Set that back, and it tells whether the editor has taken keys. */
function watchTerminal(): () => boolean {
  let reset = false;
  ifPossible(() => {
    futimesSync(0, 1, new Date());
    reset = true;
  });
  return () => {
    let read = false;
    ifPossible(() => {
      read = reset && fstatSync(0).atimeMs > 1000;
    });
    return read;
  };
}

/** Linux lets one process at a time wait for a terminal's keys, and turns away even a read of nothing meanwhile. */
function isTerminalBeingRead(): boolean {
  let terminal: number | undefined;
  try {
    terminal = openSync('/dev/tty', constants.O_RDONLY | constants.O_NONBLOCK);
    readvSync(terminal, [Buffer.alloc(0)]);
    return false;
  } catch (error) {
    return errorCode(error) === 'EAGAIN';
  } finally {
    if (terminal !== undefined) closeSync(terminal);
  }
}

export function startEditor(editor: Editor, { root, file, line }: EditorTarget, hasTerminal: boolean): RunningEditor {
  const { command, name, kind, waits } = editor;
  const sharesTerminal = hasTerminal && kind !== 'windowed';
  const tookKeys = sharesTerminal && kind === 'unknown' ? watchTerminal() : () => false;
  // An unknown editor may have a window, which the Ctrl+C meant for np must not close.
  const shield = sharesTerminal && kind === 'unknown' ? 'trap "" INT; ' : '';
  const exec = /^\w+=|[;&|]/.test(command) ? '' : 'exec ';
  const args = fileArguments(name, join(root, file), line);
  const child = spawn('/bin/sh', ['-c', `${shield}${exec}${command} "$@"`, 'np', ...args], {
    // An np that is run from the editor finds the blog and the post. A window may live on, and serve other blogs.
    env: kind === 'windowed' ? process.env : { ...process.env, NP_DIR: root, NP_POST: file },
    stdio: kind === 'windowed' ? 'ignore' : ['inherit', 2, 2],
    detached: kind === 'windowed',
  });
  // An editor's end is not heard while np is busy, so only the time that np has spent waiting counts.
  const waited = () => performance.eventLoopUtilization().idle;
  const started = waited();
  const usesTerminal = () => sharesTerminal && (kind === 'terminal' || tookKeys() || isTerminalBeingRead());
  return {
    exited: new Promise((resolve) => {
      child.once('error', (error) => resolve(error.message));
      child.once('exit', (code, signal) => resolve(code === 0 ? undefined : (signal ?? `exit code ${code}`)));
    }),
    holdsSession: () =>
      !hasTerminal || waits || usesTerminal() || (kind === 'unknown' && waited() - started > LAUNCH_MS),
    usesTerminal,
    stop(signal) {
      child.unref();
      if (kind !== 'windowed' && signal !== 'SIGINT') child.kill(signal);
    },
  };
}
