import { EXIT, Refusal } from '../../base/problem.ts';
import { ifPossible } from '../../blog/disk.ts';
import { hasTerminal, styled, write } from './output.ts';

const [CTRL_C, CTRL_D, ESCAPE] = ['\x03', '\x04', '\x1b'];

export const cancellation = () => new Refusal('', EXIT.cancelled);

/** Which of `keys` the input means. Words that were typed ahead or pasted are no answer, whatever letters they hold. */
function keyIn(input: string, keys: string[]): string | undefined {
  if (input.includes(CTRL_C)) return CTRL_C;
  // An arrow key or a terminal's own report must not count as the letter that it ends with.
  const [typed = ''] = input.toLowerCase().split(ESCAPE);
  return [...typed].every((character) => keys.includes(character)) ? typed[0] : undefined;
}

/** Ctrl+C or one of `keys`, once pressed. `ready` runs once keys are no longer echoed or turned into signals. */
function nextKey(keys: string[], ready: () => void, until?: AbortSignal): Promise<string | undefined> {
  const { stdin } = process;
  return new Promise((resolve) => {
    const finish = (key?: string) => {
      until?.removeEventListener('abort', giveUp);
      stdin.off('data', onData).off('end', giveUp).off('error', giveUp).pause();
      // A terminal that has been closed cannot be set back.
      ifPossible(() => stdin.setRawMode(false));
      resolve(key);
    };
    const giveUp = () => finish();
    const onData = (chunk: Buffer | string) => {
      const key = keyIn(chunk.toString(), keys);
      if (key) finish(key);
    };
    until?.addEventListener('abort', giveUp);
    stdin.on('error', giveUp).on('data', onData).on('end', giveUp).resume().setRawMode(true);
    ready();
  });
}

/** Ctrl+C is read as a key, so that it does not also stop whatever started np. */
export async function waitForCtrlC(ready: () => void, until: AbortSignal): Promise<boolean> {
  return (await nextKey([], ready, until)) !== undefined;
}

/** Asks for one key. Enter means the first. */
export async function askKey<Key extends string>(question: string, legend: string, keys: Key[]): Promise<Key> {
  const ask = () => write(2, styled(2, [['bold', question], ' ', ['dim', legend], ' ']));
  const pressed = await nextKey([...keys, '\r', '\n', CTRL_D], ask);
  const key = pressed === '\r' || pressed === '\n' ? keys[0] : keys.find((key) => key === pressed);
  write(2, `${key ?? ''}\n`);
  if (!key) throw cancellation();
  return key;
}

/** Returns only if the author agrees, or has agreed ahead with `--yes`. */
export async function confirm(question: string, agreed: boolean): Promise<void> {
  if (agreed) return;
  if (!hasTerminal()) throw new Refusal(`${question} There is no terminal to ask at, so add --yes`);
  if ((await askKey(question, '[y/N]', ['n', 'y'])) === 'n') throw new Refusal('Nothing was changed');
}
