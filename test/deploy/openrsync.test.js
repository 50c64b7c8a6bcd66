import { expect, test } from 'vitest';
import { parseListing } from '../../src/deploy/hosts/rsync.ts';

test("the listing of a Mac's rsync is read, in which what is empty has no size", () => {
  const listing = parseListing(
    [
      'drwxr-xr-x             2024/03/01 10:00:00 .',
      '-rw-r--r--             2024/03/01 10:00:00 .nojekyll',
      '-rw-r--r--        2024 2024/03/01 10:00:00 tea.html',
    ].join('\n'),
  );
  expect([...listing].map(([name, { kind, size }]) => [name, kind, size])).toEqual([
    ['.', 'folder', 0],
    ['.nojekyll', 'file', 0],
    ['tea.html', 'file', 2024],
  ]);
});
