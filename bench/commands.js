// The commands that need no terminal, on a blog that is already built.
import { join } from 'node:path';
import { BARE_NODE, filesIn, inTurn, timed } from './timing.js';

export const TAGS = ['--tags', 'topic0, topic1'];

export const postFor = (round, posts) => posts[(round * 37 + 11) % posts.length];

export const publishing = (np, title) => [...np, 'n', title, ...TAGS, '--body', '-', '--publish'];

/** The first post of a year changes the list of years on every page, so that one is not among the timed. */
export const openYear = ({ folder, posts }, np) =>
  timed(publishing(np, 'The first of this year'), folder, posts[0].body);

/** Counts what a command writes by looking at the docroot, and not by np's own account. */
export async function changing(command, folder, input) {
  const docroot = join(folder, 'published/docroot');
  const before = filesIn(docroot);
  const run = await timed(command, folder, input);
  const written = [...filesIn(docroot)].filter(([name, { ctimeMs }]) => before.get(name)?.ctimeMs !== ctimeMs);
  return { ...run, written: written.length };
}

export function timeCommands({ folder, posts }, np, rounds) {
  return inTurn(rounds, {
    node: () => timed(BARE_NODE),
    publish: (round) => changing(publishing(np, `A new post ${round}`), folder, postFor(round, posts).body),
    edit(round) {
      const { title, body } = postFor(round, posts);
      return changing([...np, 'E', title, '--body', '-'], folder, `${body}\nEdit ${round}.\n`);
    },
    idle: () => timed([...np, 'r'], folder),
    status: () => timed([...np, 'status'], folder),
    list: () => timed([...np, 'l', 'p'], folder),
  });
}
