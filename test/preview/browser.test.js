import { renameSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { draft, makeBlog, post } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { editing, serving } from '../support/serving.js';
import { until } from '../support/terminal.js';

const FILE = 'drafts/adoc/tea.adoc';
const LONG = Array.from({ length: 120 }, (_, index) => `Paragraph ${index}.`).join('\n\n');

describeInChromium('the preview', (newPage) => {
  /** A page with a mark that a reload would wipe. */
  async function visit(url, options) {
    const page = await newPage(options);
    // A page that is not listening yet would catch up on a change, but not be taken to it.
    await Promise.all([page.waitForResponse('**/.np/events'), page.goto(url)]);
    await page.evaluate(() => {
      window.unbroken = true;
    });
    return page;
  }
  const wasPatched = (page) => page.evaluate(() => window.unbroken === true);
  const shows = (page, text, where = 'main') => page.locator(where).getByText(text).first().waitFor();

  test('a save patches the page, keeps the scroll position, and brings a far edit into view', async () => {
    const blog = makeBlog({ [FILE]: draft('Tea', { body: LONG }) });
    const page = await visit((await editing(blog, 'e', 'tea')).url);
    await page
      .getByText('Paragraph 60.')
      .evaluate((block) => block.scrollIntoView({ block: 'center', behavior: 'instant' }));
    const position = await page.evaluate(() => scrollY);
    const near = LONG.replace('Paragraph 61.', 'Near.');
    blog.write(FILE, draft('Tea', { body: near }));
    await shows(page, 'Near.');
    expect(await page.evaluate(() => scrollY)).toBe(position);

    blog.write(FILE, draft('Tea', { body: near.replace('Paragraph 110.', 'Far.') }));
    const top = await page.waitForFunction(() => {
      const marked = document.querySelector('.np-edited');
      return marked?.textContent === 'Far.' && marked.getBoundingClientRect().top / innerHeight;
    });
    expect(await top.jsonValue()).toSatisfy((share) => share > 0 && share < 1);
    await page.locator('.np-edited').waitFor({ state: 'detached' });
    expect(await wasPatched(page)).toBe(true);
  });

  test('it shows every way of saving, and ignores what editors leave about', async () => {
    const blog = makeBlog({ [FILE]: draft('Tea') });
    const page = await visit((await editing(blog, 'e', 'tea')).url);
    symlinkSync('nobody@nowhere.1', blog.path('drafts/adoc/.#tea.adoc'));
    for (const name of ['tea.adoc~', '.tea.adoc.swp', '.DS_Store']) blog.write(`drafts/adoc/${name}`, '\0');
    for (const round of [1, 2, 3]) {
      blog.write('drafts/adoc/tea.tmp', draft('Tea', { body: `Renamed ${round}.` }));
      renameSync(blog.path('drafts/adoc/tea.tmp'), blog.path(FILE));
      await shows(page, `Renamed ${round}.`);
    }
    blog.write(FILE, draft('Tea', { body: 'First.' }));
    await sleep(20);
    blog.write(FILE, draft('Tea', { body: 'Second.' }));
    await shows(page, 'Second.');
    blog.write(FILE, '');
    await sleep(100);
    expect(blog.read(FILE)).toBe('');
    blog.write(FILE, draft('Tea', { body: 'Final.' }));
    await shows(page, 'Final.');
    expect([await page.locator('#np-notes').count(), await wasPatched(page)]).toEqual([0, true]);
  });

  test('a change to a snippet shows in the post that uses it, and so does a new one', async () => {
    const blog = makeBlog({ [FILE]: draft('Tea', { body: 'youtube::abc[]\n\nA cup:[]' }) });
    const page = await visit((await editing(blog, 'e', 'tea')).url);
    await shows(page, 'on YouTube');
    for (const [name, text] of [
      ['cup', 'Full cup'],
      ['cup', 'Empty cup'],
      ['youtube', 'My player'],
    ]) {
      blog.write(`misc/snippets/${name}.html`, text);
      await shows(page, text);
    }
    blog.remove('misc/snippets/youtube.html');
    await shows(page, 'on YouTube');
  });

  test('a folded block that was opened stays open', async () => {
    const folded = (text) => draft('Tea', { body: `[%collapsible]\n====\n${text}\n====` });
    const blog = makeBlog({ [FILE]: folded('One.') });
    const page = await visit((await editing(blog, 'e', 'tea')).url);
    await page.locator('main summary').click();
    blog.write(FILE, folded('Two.'));
    await page.getByText('Two.').waitFor({ state: 'attached' });
    expect(await page.getByText('Two.').isVisible()).toBe(true);
  });

  test('np s goes to a post, and shows an image, that came in a folder of its own', async () => {
    const blog = makeBlog({
      'published/adoc/tea.adoc': post('Tea'),
      'aside/md/milk.md': '---\ntitle: Milk\ndate: 2024-01-01\n---\n![Jug](jug.svg)',
      'aside/milk/jug.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>',
    });
    const server = await serving(blog);
    const page = await visit(server.url);
    renameSync(blog.path('aside/md'), blog.path('published/md'));
    await page.waitForURL(server.at('milk.html'));
    renameSync(blog.path('aside/milk'), blog.path('published/md/milk'));
    await page.waitForFunction(() => document.querySelector('main img')?.naturalWidth === 4);
  });

  test('it follows a new title, and loads the styles for a first formula', async () => {
    const blog = makeBlog({ [FILE]: draft('Tea') });
    const page = await visit((await editing(blog, 'e', 'tea')).url);
    blog.write(FILE, draft('Chai', { body: 'tex#x^2#' }));
    await shows(page, 'Chai', 'h1');
    expect(await page.title()).toContain('Chai');
    expect(await page.locator('.katex').evaluate((math) => getComputedStyle(math).fontFamily)).toContain('KaTeX');
    expect(await wasPatched(page)).toBe(true);
  });

  test.each([
    ['header', FILE, draft('Tea').replace('2024-03-01T', '2024-03-252T'), draft('Tea'), `${FILE}:4:`],
    ['formula', FILE, draft('Tea', { body: 'About Tea.\n\ntex#a^2^3#' }), draft('Tea'), `${FILE}:8:`],
    ['template', 'misc/post.html', '<h1>\n{{#title}}', '{{content}}', 'misc/post.html:2:'],
  ])(
    'a broken %s is a note with its line over the last good page, until it is mended',
    async (_kind, file, bad, good, note) => {
      const blog = makeBlog({ [FILE]: draft('Tea') });
      const page = await visit((await editing(blog, 'e', 'tea')).url);
      blog.write(file, bad);
      await shows(page, note, '#np-notes');
      await shows(page, 'About Tea.');
      blog.write(file, good);
      await page.locator('#np-notes').waitFor({ state: 'detached' });
      expect(await wasPatched(page)).toBe(true);
    },
  );

  test('a session with a browser connected finishes once, and the page says that it is over', async () => {
    const blog = makeBlog({ [FILE]: draft('Tea') });
    const session = await editing(blog, 'e', 'tea', '--publish');
    const page = await visit(session.url);
    blog.write(FILE, draft('Tea', { body: 'Seen.' }));
    await shows(page, 'Seen.');
    expect(await session.finish()).toBe(0);
    await shows(page, 'session is over', '#np-status');
    expect(session.output.match(/Published/g)).toHaveLength(1);
  });

  test('it reconnects by itself, and catches up', async () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
    const first = await serving(blog);
    const page = await visit(first.at('tea.html'));
    first.child.kill('SIGKILL');
    await shows(page, 'Reconnecting', '#np-status');
    blog.write('published/adoc/tea.adoc', post('Tea', { body: 'Meanwhile.' }));
    await serving(blog, '--port', new URL(first.url).port);
    await shows(page, 'Meanwhile.');
    expect([await page.locator('#np-status').count(), await wasPatched(page)]).toEqual([0, true]);
  });

  test('np s swaps styles in place, goes to the post that changed, and goes home when it is deleted', async () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea'), 'published/adoc/milk.adoc': post('Milk') });
    const server = await serving(blog);
    const page = await visit(server.url);
    for (const colour of ['rgb(1, 2, 3)', 'rgb(4, 5, 6)']) {
      blog.write('misc/extra.css', `body { color: ${colour} }`);
      await page.waitForFunction((wanted) => getComputedStyle(document.body).color === wanted, colour);
    }
    expect(await wasPatched(page)).toBe(true);
    blog.write('published/adoc/milk.adoc', post('Milk', { body: 'Warm.' }));
    await page.waitForURL(server.at('milk.html'));
    await shows(page, 'Warm.');
    blog.np('D', 'Milk', '--yes');
    await page.waitForURL(server.url);
    expect(await page.locator('main').innerText()).not.toContain('Milk');
  });

  test('with JavaScript off, each save still reloads the page, and the end leaves it standing', async () => {
    const blog = makeBlog({ [FILE]: draft('Tea') });
    const session = await editing(blog, 'e', 'tea');
    const page = await newPage({ javaScriptEnabled: false });
    // A page cannot be read while its refresh is held, but that request names the revision that it shows.
    let shown;
    page.on('request', (request) => {
      shown = new URL(request.url()).searchParams.get('revision') ?? shown;
    });
    const arrives = (text) =>
      until(async () => {
        const html = await (await fetch(session.url)).text();
        return html.includes(text) && html.includes(`content="${shown}"`);
      });
    await page.goto(session.url, { waitUntil: 'commit' });
    await arrives('About Tea.');
    for (const text of ['Once.', 'Twice.']) {
      blog.write(FILE, draft('Tea', { body: text }));
      await arrives(text);
    }
    await sleep(200);
    await session.finish();
    expect([page.url(), await page.locator('.prose').innerText()]).toEqual([session.url, 'Twice.']);
  });
});
