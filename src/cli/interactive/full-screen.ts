// The terminal's alternate screen, which leaves the lines of the shell and of np's commands as they were.
import { ifPossible } from '../../blog/disk.ts';
import { write } from '../terminal/output.ts';

const [ENTER, LEAVE, CLEAR] = ['\x1b[?1049h', '\x1b[?1049l', '\x1b[H\x1b[2J'];

let isOn = false;

export function clearScreen(): void {
  if (!isOn) process.once('exit', leaveScreen);
  write(2, (isOn ? '' : ENTER) + CLEAR);
  isOn = true;
}

export function leaveScreen(): void {
  if (isOn) write(2, LEAVE);
  process.off('exit', leaveScreen);
  isOn = false;
}

/** Ctrl+Z. A signal to the own process group takes effect before `kill` returns, so what follows runs after `fg`. */
export function suspend(): void {
  leaveScreen();
  process.stdin.setRawMode(false);
  process.kill(0, 'SIGTSTP');
  ifPossible(() => process.stdin.setRawMode(true));
  // The window may have been resized meanwhile, of which only the shell was told.
  process.kill(process.pid, 'SIGWINCH');
}
