import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Blog, PROJECT, scratchFolder } from './support/blog.js';

test.each([
  ['cli/a.ts', "import { b } from '../post/b.ts';", ''],
  ['post/a.ts', "const b = import('../cli/b.ts');", 'must not import from cli/'],
  ['session/a.ts', "import type { B } from '../import/b.ts';", 'must not import from import/'],
  ['site/a.ts', "import { readFileSync } from 'node:fs';", 'must have no effects'],
])('the check of the layers judges %s with %s', (file, text, fault) => {
  const { root } = new Blog(scratchFolder()).write(file, text);
  const { status, stderr } = spawnSync(process.execPath, ['scripts/layers.js', root], {
    cwd: PROJECT,
    encoding: 'utf8',
  });
  expect(status).toBe(fault ? 1 : 0);
  expect(stderr).toContain(fault);
});
