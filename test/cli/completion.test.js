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

/** Types each line and Enter into a real shell, and checks the arguments that np gets. */
async function expectArguments(shell, files, lines) {
  const blog = makeBlog(files);
  const { args, setup } = SHELLS[shell];
  // It completes as np, and shows what it is given when it is run.
  const np = script('np', `[ "$1" = completion ] && exec node '${NP}' "$@"; printf GOT; printf '<%s>' "$@"; echo END`);
  const terminal = atTerminal(blog, args, { PATH: `${dirname(np)}:${ENV.PATH}`, HOME: blog.root }, [
    findProgram(shell),
  ]);
  terminal.type(`${setup}; PS2=GOT'<an open quote>'END; echo READY$?\r`);
  await terminal.shows(/READY0/);
  for (const [typed, given] of lines) {
    terminal.type(`${typed}\r`);
    expect.soft((await terminal.shows(/GOT(<.*>)END/))[1], typed).toBe(given);
  }
  expect(blog.has('x')).toBe(false);
}

const published = (...titles) =>
  Object.fromEntries(titles.map((title, at) => [`published/adoc/${at}.adoc`, post(title)]));

const MARKS = 'Why `touch x` $(touch x) $HOME !! a!b \\ \\n "it\'s" *;&|#~{a,b} é 茶 helps';

for (const shell of Object.keys(SHELLS)) {
  describeWith(shell)(`completion in ${shell}`, () => {
    test('fills in commands, options, titles and tags, as text', async () => {
      const files = {
        'published/adoc/where.adoc': post('Where is my $(touch x)?', { tags: 'Kitchen Physics' }),
        'drafts/adoc/why.adoc': draft("Why it's hot"),
        'photo.png': '',
      };
      await expectArguments(shell, files, [
        ['np unp\t', '<unpublish>'],
        ['np r --ti\t', '<r><--timings>'],
        ['np E Wh\t', '<E><Where is my $(touch x)?>'],
        ['np e why i\t', "<e><why><it's hot>"],
        ['np e WHY\t', "<e><Why it's hot>"],
        ['np t kit\t', '<t><Kitchen Physics>'],
        ['np l p --tag K\t', '<l><p><--tag><Kitchen Physics>'],
        ['np inte\t', '<interactive>'],
        ['np stat\t--j\t', '<status><--json>'],
        ['np check --ex\t', '<check><--external>'],
        ['np init --format m\t', '<init><--format><md>'],
        ['np log Whe\t', '<log><Where is my $(touch x)?>'],
        ['np restore why --to \t', '<restore><why><--to><1>'],
        ['np a phot\t--to Why\t', "<a><photo.png><--to><Why it's hot>"],
        ['np t --post Why\t--to K\t', "<t><--post><Why it's hot><--to><Kitchen Physics>"],
      ]);
    });

    test('gives np exactly the title, whichever quote is open', async () => {
      const starts = ['Why', '"Why', "'Why", "$'Why", 'Wh"y ', "Wh'y ", "Wh$'y ", '"Wh"y', 'Why\\ ', '"Why \\`t', '"'];
      const lines = starts.map((start) => [`np E ${start}\t`, `<E><${MARKS}>`]);
      await expectArguments(shell, published(MARKS), lines);
    });

    test('closes the quote around a title that starts or ends with a mark', async () => {
      const cases = [
        ['"A', 'A "cup"'],
        ['"B', 'Boil!'],
        ["'C", "Cups'"],
        ['"D', 'Drive C:\\'],
        ["$'D", 'Drive C:\\'],
        ['"!', '!important'],
        ["Cups'", "Cups'"],
        ['Boil"', 'Boil!'],
        ['Tea:', 'Tea: a=b'],
        ['Tea:\\ a=', 'Tea: a=b'],
      ].map(([start, title]) => [`np E ${start}\t`, title]);
      const files = published(...new Set(cases.map(([, title]) => title)));
      await expectArguments(
        shell,
        files,
        cases.map(([typed, title]) => [typed, `<E><${title}>`]),
      );
    });

    test('goes on from the part that two titles share', async () => {
      await expectArguments(shell, published("It's! `touch x` one", "It's! `touch x` two"), [
        ['np E "It\to\t', "<E><It's! `touch x` one>"],
        ["np E 'It\tt\t", "<E><It's! `touch x` two>"],
        ['np E It\tt\t', "<E><It's! `touch x` two>"],
      ]);
    });

    test('escapes tags and the values of options too', async () => {
      const tag = "K `touch x` it's!";
      await expectArguments(shell, { 'published/adoc/a.adoc': post('A', { tags: tag }) }, [
        ['np t "K\t', `<t><${tag}>`],
        ["np l p --tag 'K\t", `<l><p><--tag><${tag}>`],
        ['np l p --tag="K\t', `<l><p><--tag=${tag}>`],
        ['np l p --tag=K\t', `<l><p><--tag=${tag}>`],
      ]);
    });
  });
}
