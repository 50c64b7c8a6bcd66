import { expect, test } from 'vitest';
import { draft, makeBlog, post } from '../support/blog.js';
import { atTerminal, CTRL_C, script, until } from '../support/terminal.js';

const FILE = 'drafts/adoc/tea.adoc';

const keptIn = (blog, file) =>
  blog.has(`.np/versions/${file}`) ? blog.read(`.np/versions/${file}`).split('\n').length - 1 : 0;

/** Waits on the disk, as asking np would itself keep the save. */
async function save(blog, file, text) {
  const before = keptIn(blog, file);
  blog.write(file, text);
  await until(() => keptIn(blog, file) > before);
}

const shown = (blog, version) => blog.np('log', 'Tea', '--show', `${version}`).stdout;

test.each([
  ['publishes', (np) => np.answer(/to finish/, CTRL_C).then(() => np.answer(/Save as draft\?/, 'n'))],
  ['is killed', (np) => np.kill('SIGKILL')],
])('a paragraph that was saved over is kept by a session that %s', async (_, end) => {
  const blog = makeBlog({ [FILE]: draft('Tea', { body: 'At the start.' }) });
  const np = atTerminal(blog, ['e', 'Tea', '--port', '0'], { EDITOR: script('geany', 'exit 0') });
  await np.shows(/Preview/);
  for (const body of ['Regretted.', 'Final.']) await save(blog, FILE, draft('Tea', { body }));
  await end(np);
  await np.exited;
  expect(JSON.parse(blog.np('log', 'Tea', '--json').stdout).map(({ version }) => version)).toEqual([3, 2, 1]);
  expect([1, 2, 3].map((version) => shown(blog, version).trim().split('\n').at(-1))).toEqual([
    'At the start.',
    'Regretted.',
    'Final.',
  ]);
});

test('saves are kept while np is stuck in a conversion', async () => {
  const slow = script('slow', 'touch converting; while [ ! -e done ]; do sleep 0.05; done; cat');
  const file = 'drafts/txt/tea.txt';
  const blog = makeBlog({ 'misc/site.toml': `[converters]\ntxt = "${slow}"`, [file]: draft('Tea') });
  const np = atTerminal(blog, ['e', 'Tea', '--draft', '--port', '0'], { EDITOR: script('geany', 'exit 0') });
  await until(() => blog.has('converting'));
  for (const body of ['Regretted.', 'Final.']) await save(blog, file, draft('Tea', { body }));
  blog.write('done', '');
  await np.answer(/to finish/, CTRL_C);
  expect([await np.exited, shown(blog, 2)]).toEqual([0, draft('Tea', { body: 'Regretted.' })]);
});

test('a session says so if it could not keep a save', async () => {
  const blog = makeBlog({ [FILE]: draft('Tea'), [`.np/versions/${FILE}/in-the-way`]: '' });
  const np = atTerminal(blog, ['e', 'Tea', '--draft', '--port', '0'], {
    EDITOR: script('vim', 'echo More >> "$1"; sleep 3'),
  });
  expect(await np.exited).toBe(0);
  expect(np.text()).toContain('not every save could be kept as a version (EISDIR');
});

test('np s keeps the saves that it serves', async () => {
  const file = 'published/adoc/tea.adoc';
  const blog = makeBlog({ [file]: post('Tea') });
  const np = blog.start(['s', '--port', '0']);
  await until(() => np.output.includes('Serving'));
  for (const body of ['Regretted.', 'Final.']) await save(blog, file, post('Tea', { body }));
  expect(shown(blog, 2)).toContain('Regretted.');
});
