import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Cache } from '../../src/blog/cache/cache.ts';
import { readSettings } from '../../src/blog/settings/settings.ts';
import { planImport } from '../../src/import/plan.ts';
import { withSource } from '../../src/import/source.ts';
import { makeBlog, PROJECT } from '../support/blog.js';
import { bodyOf, markdown, oldSite } from './old-sites.js';

// The table as it would be with one more row, for a generator that shares nothing with the others.
vi.mock('../../src/import/generators/index.ts', async (importOriginal) => {
  const table = await importOriginal();
  const { tagCallOf } = await import('../../src/import/body/tag-calls.ts');
  const teapot = {
    name: 'Teapot',
    recognise: { configFiles: ['teapot.json'] },
    settings: { contentFolder: 'leaves', staticFolders: ['tray'] },
    addresses: {
      permalink: '/brews/:year/:cup/',
      tokens: (_, { data }) => ({ cup: `cup-${data.number}` }),
    },
    body: { translate: (text) => text.replaceAll('^^', '**') },
    conventions: {
      names: { siteUrl: ['spout'], published: ['brewed'] },
      frontMatter: [[/^%%%\n((?:.*\n)*?)%%%\n/, 'yaml']],
      templateTags: [
        {
          pattern: /<<\w+ [^>]*>>/,
          parse: (tag) => (tag.startsWith('<<') ? tagCallOf(...tag.slice(2, -2).split(' ')) : undefined),
          single: [[/^shout$/, ({ typed }) => typed.toUpperCase()]],
        },
      ],
    },
  };
  return { ...table, GENERATORS: [teapot, ...table.GENERATORS] };
});

const textOf = (content) => String(Buffer.isBuffer(content) ? content : readFileSync(content.path));

async function planned(files) {
  const { root } = makeBlog();
  const blog = { root, settings: await readSettings(root), cache: new Cache(root) };
  const { generator, steps } = await withSource(oldSite(files).root, root, {}, (source) =>
    planImport(blog, source, { asDrafts: false, progress() {} }),
  );
  return { generator, written: Object.fromEntries(steps.map(({ file, after }) => [file, textOf(after)])) };
}

const BODY = '^^Hot^^ <<shout tea>> <<vimeo 12>> ![](/pot.png)';

test('a new generator needs only its own object and a row in the table', async () => {
  const { generator, written } = await planned({
    'teapot.json': '{"spout": "https://old.example"}',
    'leaves/a.md': `%%%\ntitle: Green\nbrewed: 2020-01-20\nnumber: 7\n%%%\n${BODY}\n`,
    'tray/pot.png': 'pot',
  });
  const source = written['published/md/green.md'];
  expect(generator).toBe('Teapot');
  expect(source).toContain('published: 2020-01-20T');
  expect(source).toContain('https://old.example/brews/2020/cup-7/');
  expect(source).not.toContain('brewed');
  expect(bodyOf(source)).toBe('**Hot** TEA [Video on Vimeo](https://vimeo.com/12) ![](/pot.png)');
  expect(written['published/pages/pot.png']).toBe('pot');
});

test("a generator's own conventions do not reach another's site", async () => {
  const { generator, written } = await planned({ 'content/posts/a.md': markdown('A', BODY) });
  expect(generator).toBe('Hugo');
  expect(bodyOf(written['published/md/a.md'])).toBe(BODY);
});

test('tags that hold everywhere are translated in a folder of unknown origin', async () => {
  const body = '{{<ref "b">}} {%post_path b%} {{ get_url(path="/c") }} {% include vimeo.html id="12" %}';
  const { generator, written } = await planned({ 'a.md': markdown('A', body), 'b.md': markdown('B') });
  expect(generator).toBeUndefined();
  expect(bodyOf(written['published/md/a.md'])).toBe('/b.html /b.html /c [Video on Vimeo](https://vimeo.com/12)');
});

test('no file of the import outside generators/ names a generator, or imports one past the table', () => {
  const folder = join(PROJECT, 'src/import');
  // "Plain" is an everyday word, and the name of no program.
  const names = readdirSync(join(folder, 'generators'))
    .map((file) => basename(file, '.ts'))
    .filter((name) => name !== 'index' && name !== 'plain');
  const named = new RegExp(String.raw`(?<![a-z])(?:${names.join('|')})|generators/(?!index\.ts)\w`, 'i');
  const files = readdirSync(folder, { recursive: true }).filter((file) => /^(?!generators\/).*\.ts$/.test(file));
  const found = [...files, '../cli/commands/import.ts'].flatMap((file) =>
    readFileSync(join(folder, file), 'utf8')
      .split('\n')
      // A name may be the second word of an identifier.
      .filter((line) => named.test(line.replace(/(?<=[a-z])[A-Z]/g, ' $&')))
      .map((line) => `${file}: ${line.trim()}`),
  );
  expect(names).toContain('hugo');
  expect(found).toEqual([]);
});
