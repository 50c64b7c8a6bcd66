import { expect, test } from 'vitest';
import { linksAndIds } from '../../src/markup/links.ts';
import { md, textIn } from './converting.js';

test('headings get distinct anchors in any script, or the one chosen', async () => {
  const body = await md('## A `b`, c!\n## A b c\n## 春の散歩\n## Mine\n## Other {#mine}\n## ?');
  expect(linksAndIds(body.html).ids).toEqual(['a-b-c', 'a-b-c-1', '春の散歩', 'mine-1', 'mine', 'section']);
  expect(textIn(body)).not.toContain('{#');
});

test('a first heading goes only if it repeats the title', async () => {
  expect(textIn(await md('# Tea\n\ntext'))).toBe('text');
  expect(textIn(await md('# Coffee\n\ntext'))).toBe('Coffee\ntext');
});

test('task lists have boxes', async () => {
  const { html } = await md('- [x] a < b\n- [ ] *c*\n- [y] d');
  expect(html).toContain(
    '<li class="task-list-item"><input type="checkbox" disabled checked aria-label="Done"> a &lt; b',
  );
  expect(html.match(/<input/g)).toHaveLength(2);
});

test('tables, strikethrough, footnotes and raw HTML work', async () => {
  const { html } = await md('|a|\n|-|\n|~~b~~[^n] <kbd>c</kbd>|\n\n[^n]: Note');
  expect(html).toMatch(/<table.*<del>b<\/del><sup class="footnote-ref">.*<kbd>c<\/kbd>.*class="footnotes"/s);
});

test('a bare address is linked and a file name is not', async () => {
  const { html } = await md('See https://example.org/a_b_c, main.rs and README.md.');
  expect(linksAndIds(html).links).toEqual([{ url: 'https://example.org/a_b_c', kind: 'link' }]);
});

test('emphasis works beside Chinese punctuation, and nowhere that CommonMark forbids it otherwise', async () => {
  expect((await md('**注意：**这是**“茶”**吗')).html).toContain('<strong>注意：</strong>这是<strong>“茶”</strong>吗');
  expect((await md('**Note:**this, 甲 ** 乙 ** 丙')).html).not.toContain('<strong>');
});
