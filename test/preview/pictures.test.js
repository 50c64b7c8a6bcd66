import { expect, test } from 'vitest';
import { first } from '../site/reading.js';
import { makeBlog } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { markdown } from '../support/in-process.js';
import { fixture, jpeg } from '../support/pictures.js';
import { editing, serving } from '../support/serving.js';
import { until } from '../support/terminal.js';

const FILE = 'drafts/md/tea.md';
const tea = (body) => markdown('Tea', { date: 'draft', body });

test('a page does not wait for the copies of a photo, and has them once they are made', async () => {
  const blog = makeBlog({
    [FILE]: tea('![A](pot.jpg)\n\n```dot\ndigraph { a }\n```'),
    'drafts/md/tea/pot.jpg': await jpeg(),
  });
  const server = await serving(blog, '--drafts');
  const sourceOf = async (wanted) =>
    first(await (await fetch(server.at('/tea.html'))).text(), 'img', wanted).attribs.src;
  const typeAt = async (address) => (await fetch(server.at(address))).headers.get('content-type');
  expect(await sourceOf()).toBe('tea/pot.jpg');
  expect(await typeAt(await sourceOf({ class: 'diagram' }))).toBe('image/svg+xml');
  await until(async () => (await sourceOf()).endsWith('.webp'));
  expect([await typeAt(await sourceOf()), blog.docroot()]).toEqual(['image/webp', {}]);
});

describeInChromium('the preview', (newPage) => {
  test('shows a HEIC as soon as it is converted, with no further save', async () => {
    const blog = makeBlog({ [FILE]: tea('Text.'), 'drafts/md/tea/a.heic': fixture('turned-p3.heic') });
    const page = await newPage();
    await page.goto((await editing(blog, 'e', 'tea')).url);
    blog.write(FILE, tea('![A](a.heic)'));
    const shown = await page.waitForFunction(() => document.querySelector('main img')?.naturalHeight);
    expect(await shown.jsonValue()).toBe(128);
  });

  test('marks the edited block, and not a photo that has gained its copies meanwhile', async () => {
    const blog = makeBlog({ [FILE]: tea('Text.'), 'drafts/md/tea/pot.jpg': await jpeg() });
    const page = await newPage();
    await page.goto((await editing(blog, 'e', 'tea')).url);
    blog.write(FILE, tea('![A](pot.jpg)\n\nText.'));
    await page.waitForFunction(() => document.querySelector('main img')?.naturalWidth);
    await until(() => blog.has('.np/cache/log') && blog.read('.np/cache/log').includes('"webp"'));
    blog.write(FILE, tea('![A](pot.jpg)\n\nEdited.'));
    await page.locator('p.np-edited', { hasText: 'Edited.' }).waitFor();
    expect(await page.locator('main img').getAttribute('src')).toMatch(/webp$/);
  });
});
