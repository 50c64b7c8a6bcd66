// The waits in `np i`: for its list, and for that to narrow at each key of a title with a slip in it.
import { postFor } from './commands.js';
import { inTerminal } from './terminal.js';
import { summary } from './timing.js';

/** A key that took longer than this would be measured as too quick. */
const QUIET_MS = 600;
const ESCAPE = '\x1b';

/** With two letters of its longest word swapped, so that only a near match finds it. */
function mistyped(title) {
  const words = title.split(' ').slice(0, 3);
  const longest = words.reduce((most, word) => (word.length > most.length ? word : most));
  return words.join(' ').replace(longest, longest.replace(/^(.)(.)(.)/, '$1$3$2'));
}

export async function timeInteractive({ folder, posts }, np, rounds) {
  const runs = [];
  for (let round = 0; round < rounds; round++) {
    async function play({ started, shows, settles, press }) {
      const [toList, keys] = [(await shows('Esc quit')) - started, []];
      for (const key of mistyped(postFor(round, posts).title)) {
        const pressed = press(key);
        keys.push((await settles(QUIET_MS)) - pressed);
      }
      press(ESCAPE);
      await settles(QUIET_MS);
      press(ESCAPE);
      return { toList, keys };
    }
    runs.push(await inTerminal([...np, 'i'], { cwd: folder }, play));
  }
  return {
    toList: summary(runs.map(({ toList }) => toList)),
    toNarrowed: summary(runs.flatMap(({ keys }) => keys)),
    slowestKey: summary(runs.map(({ keys }) => Math.max(...keys))),
  };
}
