// The waits that an author feels in `np n`: for the editor, for the closing question, and for the shell's prompt.
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { postFor, TAGS } from './commands.js';
import { inTerminal } from './terminal.js';
import { BARE_NODE, summary } from './timing.js';

const TYPING_MS = 2000;
export const READING_MS = 1000;

const [OPEN, CLOSED] = ['[editor open]', '[editor closed]'];

const EDITOR = `#!/bin/sh
echo '${OPEN}'
read -r key
for file; do :; done
cat "$(dirname "$0")/body" >> "$file"
echo '${CLOSED}'
`;

async function playAuthor({ started, exited, mayShow, shows, press }, readingMs, { beforeTyping, afterTyping } = {}) {
  const opened = await shows(OPEN);
  beforeTyping?.();
  await sleep(TYPING_MS);
  afterTyping?.();
  press('\r');
  const [closed, asked] = await Promise.all([shows(CLOSED), shows('Save as draft?')]);
  if (readingMs > 0) await sleep(readingMs);
  let lastKey = press('n');
  // np does not ask this of a post that it publishes, but a build given with --np might.
  if (await mayShow('Update the modified date?')) lastKey = press('y');
  return { toEditor: opened - started, toQuestion: asked - closed, toExit: (await exited) - lastKey };
}

export const slugOf = (title) => title.toLowerCase().replaceAll(' ', '-');

/** Gives a function that writes and publishes a post, and tells the waits. */
export function sessionsIn(folder, np, options = []) {
  const scratch = mkdtempSync(`${folder}-editor-`);
  // np knows a terminal editor by its name.
  const env = { EDITOR: join(scratch, 'nano') };
  writeFileSync(env.EDITOR, EDITOR, { mode: 0o755 });

  return async function session(title, { body }, readingMs, actions) {
    const opening = `The text of ${title}.`;
    writeFileSync(join(scratch, 'body'), `\n${opening}\n\n${body}`);
    const command = [...np, 'n', title, ...TAGS, ...options, '--no-open', '--port', '0'];
    const waits = await inTerminal(command, { cwd: folder, env }, (terminal) =>
      playAuthor(terminal, readingMs, actions),
    );
    const page = join(folder, 'published/docroot', `${slugOf(title)}.html`);
    if (!existsSync(page) || !readFileSync(page, 'utf8').includes(opening)) {
      throw new Error(`The session ended without its text in ${page}`);
    }
    return waits;
  };
}

export async function timeSessions({ folder, posts }, np, rounds) {
  const session = sessionsIn(folder, np);
  const node = () => inTerminal(BARE_NODE, { cwd: folder }, async ({ started, exited }) => (await exited) - started);

  const [nodes, read, unread] = [[], [], []];
  for (let round = 0; round < rounds; round++) {
    const post = postFor(round, posts);
    nodes.push(await node());
    read.push(await session(`A calm session ${round}`, post, READING_MS));
    nodes.push(await node());
    unread.push(await session(`A hasty session ${round}`, post, 0));
  }
  const both = [...read, ...unread];
  return {
    terminalNode: summary(nodes),
    toEditor: summary(both.map(({ toEditor }) => toEditor)),
    toQuestion: summary(both.map(({ toQuestion }) => toQuestion)),
    toExit: summary(read.map(({ toExit }) => toExit)),
    toExitAtOnce: summary(unread.map(({ toExit }) => toExit)),
  };
}
