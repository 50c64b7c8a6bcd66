import { readdirSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { withLock } from '../../src/blog/changes/lock/lock.ts';
import { makeBlog } from '../support/blog.js';

test('two holders in one process take turns, and neither gives up the claim of the other', async () => {
  const blog = makeBlog();
  const events = [];
  const hold = (name) =>
    withLock(blog.root, console.error, async () => {
      events.push(`${name} begins`);
      await nextTurn();
      events.push(`${name} ends with ${readdirSync(blog.path('.np/lock')).length} claim`);
    });
  await Promise.all([hold('a'), hold('b')]);
  expect(events).toEqual(['a begins', 'a ends with 1 claim', 'b begins', 'b ends with 1 claim']);
});
