// Runs everyday commands on a scratch blog, so that the code they compile is kept (src/cli/compile-cache.ts).
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import Module from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const ADOC = `*Bold*, \`code\`, https://example.org[a link], tex#\\frac{a^2}{b_1} \\le \\sum_i x#.footnote:[A note.]
//readmore

== Heading

* An item

NOTE: A note.

[source,python]
----
import os
----

|===
|a |b
|===
`;

const MARKDOWN =
  '**Bold**, `code`, [a link](/), $x^2$.\n\n<!--more-->\n\n## Heading\n\n- An item\n\n```js\nlet x;\n```\n';

export function recordCode(program) {
  if (Module.enableCompileCache) return;
  const blog = mkdtempSync(join(tmpdir(), 'np-build-'));
  // V8 takes compiled code only under the flags that it was made with.
  const env = { ...process.env, NODE_OPTIONS: '', NP_DIR: blog, NP_RECORD_CODE: '1' };
  const np = (args, input) =>
    execFileSync(process.execPath, [resolve(program), ...args], { env, input, stdio: 'pipe' });
  try {
    np(['init']);
    np(['n', 'One', '--body', '-', '--publish'], ADOC);
    np(['n', 'Two', '--body', '-', '--publish', '--format', 'md'], MARKDOWN);
    np(['E', 'One', '--body', '-'], `${ADOC}\nMore.\n`);
    np(['r']);
    // The session is the one part that needs a port, which a sandbox may refuse.
    spawnSync(process.execPath, [resolve(program), 'n', 'Three', '--publish', '--no-open', '--port', '0'], {
      env: { ...env, VISUAL: 'true' },
      timeout: 20_000,
    });
    np(['l', 'p']);
  } finally {
    rmSync(blog, { recursive: true, force: true });
  }
}
