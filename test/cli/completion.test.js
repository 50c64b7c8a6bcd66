import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { draft, ENV, makeBlog, NP, post } from '../support/blog.js';
import { describeWith } from '../support/needs.js';
import { findProgram } from '../support/programs.js';
import { atTerminal, script } from '../support/terminal.js';

const SHELLS = {
  bash: { args: ['--norc'], setup: 'source <(np completion)' },
  zsh: { args: ['-f'], setup: 'autoload compinit; compinit -u -D; source <(np completion)' },
};

for (const [shell, { args, setup }] of Object.entries(SHELLS)) {
  describeWith(shell)(`completion in ${shell}`, () => {
    test('fills in commands, options, titles and tags, as text', async () => {
      const blog = makeBlog({
        'published/adoc/where.adoc': post('Where is my $(touch x)?', { tags: 'Kitchen Physics' }),
        'drafts/adoc/why.adoc': draft("Why it's hot"),
      });
      // It completes as np, and shows what it is given when it is run.
      const np = script('np', `[ "$1" = completion ] && exec node '${NP}' "$@"; printf '<%s>' "$@"; echo`);
      const terminal = atTerminal(blog, args, { PATH: `${dirname(np)}:${ENV.PATH}`, HOME: blog.root }, [
        findProgram(shell),
      ]);
      terminal.type(`${setup}; echo READY$?\r`);
      await terminal.shows(/READY0/);
      const lines = [
        ['np unp\t', '<unpublish>'],
        ['np r --ti\t', '<r><--timings>'],
        ['np E Wh\t', '<E><Where is my $(touch x)?>'],
        ['np e why i\t', "<e><why><it's hot>"],
        ['np e WHY\t', "<e><Why it's hot>"],
        ['np t kit\t', '<t><Kitchen Physics>'],
        ['np l p --tag K\t', '<l><p><--tag><Kitchen Physics>'],
      ];
      for (const [typed, given] of lines) {
        terminal.type(`${typed}\r`);
        expect((await terminal.shows(/<\w.*>/))[0]).toBe(given);
      }
      expect(blog.has('x')).toBe(false);
    });
  });
}
