import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { thisProcess } from '../../src/blog/changes/lock/process-id.ts';
import { Blog, draft, makeBlog, SETTINGS, scratchFolder } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { jpeg, plain } from '../support/pictures.js';
import { ask, editing, serving } from '../support/serving.js';
import { until } from '../support/terminal.js';

const TEA = 'drafts/adoc/tea.adoc';
const PNG = await plain(8, 8).png().toBuffer();
const JPEG = await jpeg({ width: 80, height: 60 });

const teaBlog = () =>
  makeBlog({
    'misc/site.toml': `${SETTINGS}attachments = "used"\n`,
    [TEA]: draft('Tea', { body: '+++<textarea></textarea>+++' }),
    'published/md/milk.md': '---\ntitle: Milk\ndate: 2024-01-01\n---\nWhite.',
    'published/pages/about.md': 'Me.',
  });

const tokenOf = async (server) => /name="np-token" content="(.*?)"/.exec((await ask(server, '/')).text)[1];

/** The headers that the preview's own page sends. */
const ownHeaders = async (server) => ({ origin: new URL(server.url).origin, 'np-token': await tokenOf(server) });

async function send(server, query, body, headers) {
  const options = { method: 'POST', body, headers: headers ?? (await ownHeaders(server)) };
  const response = await fetch(server.at(`/.np/upload?${new URLSearchParams(query)}`), options);
  return { status: response.status, text: await response.text() };
}

test("the route takes only a whole picture, from the preview's own page, for a post", async () => {
  const blog = teaBlog();
  const [server, another] = await Promise.all([serving(blog), serving(blog)]);
  const [before, own, query] = [blog.sources(), await ownHeaders(server), { page: '/milk.html', name: 'a.png' }];
  const strangers = [
    { origin: own.origin },
    { 'np-token': own['np-token'] },
    { ...own, 'np-token': await tokenOf(another) },
    { ...own, origin: new URL(another.url).origin },
    { ...own, origin: 'null' },
  ];
  for (const headers of strangers) expect((await send(server, query, PNG, headers)).status).toBe(403);
  const foreign = { ...own, host: 'blog.example', origin: 'http://blog.example' };
  expect((await ask(server, '/.np/upload', { method: 'POST', headers: foreign })).status).toBe(403);
  for (const method of ['GET', 'PUT', 'OPTIONS'])
    expect((await ask(server, '/.np/upload', { method, headers: own })).status).toBe(405);
  expect((await ask(server, '/milk.html', { method: 'POST', headers: own })).status).toBe(405);

  for (const body of ['', 'Text', '<html><svg width="1" height="1"></svg></html>', JPEG.subarray(0, 900)])
    expect([body, (await send(server, query, body)).status]).toEqual([body, 415]);
  for (const page of ['/', '/tea.html', '/../drafts/adoc/tea.adoc', '/feed.xml'])
    expect((await send(server, { page }, PNG)).text).toContain('This page is no post');
  expect(blog.sources()).toEqual(before);
  expect((await send(server, query, PNG)).status).toBe(200);
});

test('it refuses a body past the limit while that is still coming', async () => {
  const server = await serving(teaBlog());
  const sent = request(server.at('/.np/upload?page=/milk.html'), { method: 'POST', headers: await ownHeaders(server) });
  sent.write(Buffer.concat([PNG, Buffer.alloc(50 * 1024 * 1024)]));
  const [response] = await once(sent, 'response');
  sent.destroy();
  expect(response.statusCode).toBe(413);
});

test('the server chooses the folder and the name, and its token stays out of the docroot', async () => {
  const blog = teaBlog();
  const server = await serving(blog);
  const before = Object.keys(blog.sources());
  await send(server, { page: '/milk.html', name: '../../pages/My Cup.html' }, JPEG);
  await send(
    server,
    { page: '/milk.html', name: 'pot' },
    '<?xml version="1.0"?>\n<!-- <b> -->\n<svg viewBox="0 0 1 1"/>',
  );
  const { text } = await send(server, { page: '/about.html' }, PNG);
  expect(JSON.parse(text)).toMatchObject({ line: '![](about/image.png)', notes: [expect.stringContaining('Warning')] });
  const added = Object.keys(blog.sources()).filter((file) => !before.includes(file));
  expect(added).toEqual([
    'published/md/milk/my-cup.jpg',
    'published/md/milk/pot.svg',
    'published/pages/about/image.png',
  ]);
  blog.np('r');
  expect(JSON.stringify(blog.docroot())).not.toMatch(new RegExp(`np-token|${await tokenOf(server)}`));
});

test('a picture that comes while the session publishes the post leaves no folder among the drafts', async () => {
  const blog = makeBlog({ [TEA]: draft('Tea') });
  const session = await editing(blog, 'e', 'Tea', '--publish');
  const headers = { ...(await ownHeaders(session)), expect: '100-continue' };
  const lock = `.np/lock/${thisProcess()}`;
  blog.write(lock, '').write('done', '');
  await until(() => session.output.includes('Waiting for another np'));
  const sent = request(session.at('/.np/upload'), { method: 'POST', headers }).on('error', () => undefined);
  await once(sent, 'continue');
  await new Promise((resolve) => sent.end(PNG, resolve));
  await ask(session, '/');
  blog.remove(lock);
  expect(await session.exited).toBe(0);
  expect([blog.hasPage('tea.html'), blog.has('drafts/adoc/tea')]).toEqual([true, false]);
});

describeInChromium('the page', (newPage) => {
  const CLIPBOARD = ['clipboard-read', 'clipboard-write'];
  const report = (page) => page.locator('#np-uploads');
  const clipboardOf = (page) => page.evaluate(() => navigator.clipboard.readText());

  async function visit(url, permissions = CLIPBOARD) {
    const page = await newPage({ permissions });
    await page.goto(url);
    return page;
  }

  async function pastePicture(page) {
    await page.evaluate(
      async (bytes) => {
        const picture = new Blob([new Uint8Array(bytes)], { type: 'image/png' });
        await navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]);
      },
      [...PNG],
    );
    await page.keyboard.press('ControlOrMeta+V');
  }

  /** As from a file manager. */
  async function drop(page, contents) {
    const folder = new Blog(scratchFolder());
    const files = Object.entries(contents).map(([name, bytes]) => folder.write(name, bytes).path(name));
    const browser = await page.context().newCDPSession(page);
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await browser.send('Input.dispatchDragEvent', {
        type,
        x: 9,
        y: 9,
        data: { items: [], files, dragOperationsMask: 1 },
      });
  }

  test('attaches a pasted picture to the edited post, and shows its line until the post has it', async () => {
    const blog = teaBlog();
    const text = blog.read(TEA);
    const page = await visit((await editing(blog, 'e', 'Tea')).url);
    await pastePicture(page);
    await report(page).getByText('Added to “Tea”. The line is on the clipboard.').waitFor();
    await until(() => page.reload().catch(() => false));
    await report(page).getByText('image:image.png[]').waitFor();
    expect(blog.read(TEA)).toBe(text);
    blog.write(TEA, `${text}\n${await until(() => clipboardOf(page).catch(() => false))}\n`);
    await page.waitForFunction(() => document.querySelector('main img')?.naturalWidth === 8);
    await report(page).waitFor({ state: 'detached' });
  });

  test('takes several dropped files for the post that is shown, and names those that it cannot', async () => {
    const blog = teaBlog();
    const server = await serving(blog);
    const page = await visit(server.at('/milk.html'));
    const huge = Buffer.alloc(51 * 1024 * 1024);
    await drop(page, { 'A Cup.JPG': JPEG, '<b>notes.txt': 'Text', 'pot.png': PNG, 'huge.png': huge });
    await report(page).getByText('The lines are on the clipboard.').waitFor();
    await report(page).getByText('<b>notes.txt was not added. It is no picture').waitFor();
    await report(page).getByText('huge.png was not added. It is larger than 50 MB').waitFor();
    expect(await until(() => clipboardOf(page).catch(() => false))).toBe('![](a-cup.jpg)\n![](pot.png)');
    expect(readFileSync(blog.path('published/md/milk/a-cup.jpg'))).toEqual(JPEG);

    await until(() => page.goto(server.at('/')).catch(() => false));
    await drop(page, { 'pot.png': PNG });
    await report(page).getByText('This page is no post').waitFor();
  });

  test('offers Copy when the clipboard is refused', async () => {
    const blog = teaBlog().write('published/md/milk/pot.png', PNG);
    const page = await visit((await serving(blog)).at('/milk.html'), []);
    await drop(page, { 'pot.png': PNG });
    await report(page).getByText('press Copy').waitFor();
    await page.context().grantPermissions(CLIPBOARD);
    await page.getByRole('button', { name: 'Copy' }).click();
    await report(page).getByText('The line is on the clipboard.').waitFor();
    expect(await clipboardOf(page)).toBe('![](pot.png)');
    await page.getByRole('button', { name: 'Close' }).click();
    await report(page).waitFor({ state: 'detached' });
  });

  test('leaves text, and a paste into a form field, to the browser', async () => {
    const page = await visit((await editing(teaBlog(), 'e', 'Tea')).url);
    await page.evaluate(() => {
      window.taken = [];
      addEventListener('paste', (event) => window.taken.push(event.defaultPrevented));
      return navigator.clipboard.writeText('Words');
    });
    await page.keyboard.press('ControlOrMeta+V');
    await page.locator('textarea').focus();
    await pastePicture(page);
    await page.waitForFunction(() => window.taken.length === 2);
    expect(await page.evaluate(() => window.taken)).toEqual([false, false]);
  });
});
