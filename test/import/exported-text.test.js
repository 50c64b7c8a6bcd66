import { expect, test } from 'vitest';
import { escapeHtml } from '../../src/markup/html/characters.ts';
import { imported } from './old-sites.js';
import { shownBy } from './shown.js';

const LINES = [
  '::: tip a',
  ':::',
  '!!! note',
  'a{: .b}',
  '[a](/b.html){.c}',
  '![a](b.png =10x)',
  '{{< a >}} {{ site.url }} {% raw %}',
  '$a\\_b$ \\\\(c\\\\)',
  'READMORE',
  '<!--break-->',
  '<script type="math/tex">x</script>',
];

test('no later step of an import takes the text of a converted post for markup', () => {
  const paragraphs = (attributes) => LINES.map((line) => `<p${attributes}>${escapeHtml(line)}</p>`).join('');
  const html = paragraphs('') + paragraphs(' align="right"');
  const post = { id: '1', slug: 'tea', title: 'Tea', html, status: 'published', published_at: '2020-01-20T00:00:00Z' };
  const files = { 'ghost.json': JSON.stringify({ db: [{ meta: { version: '5.0' }, data: { posts: [post] } }] }) };
  const { blog } = imported(files, { from: 'ghost.json' });
  expect(shownBy(blog.page('tea.html')).words.join(' ')).toContain([...LINES, ...LINES].join(' '));
});
