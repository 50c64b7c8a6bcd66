import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { filesIn, scratchFolder } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { adoc, built, KITCHEN_SINK, NOPRESS } from './building.js';
import { hosted } from './hosting.js';
import { elements } from './reading.js';

/** Loads all that the open page asks for, and says what is wrong with it. Runs in the browser. */
async function inspect() {
  const faults = [];
  for (const image of document.images) {
    image.loading = 'eager';
    await image.decode().catch(() => faults.push(`broken image ${image.src}`));
  }
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  for (const font of document.fonts) if (font.status === 'error') faults.push(`broken font ${font.family}`);
  if (document.scripts.length > 0) faults.push('a script');
  const fonts = [...document.fonts].filter(({ status }) => status === 'loaded').map(({ family }) => family);
  const links = [...document.querySelectorAll('a[href], link[href]:not([rel=canonical])')];
  const internal = links.filter((link) => !/^(?:https?|mailto):/.test(link.getAttribute('href')));
  return { faults, fonts, links: internal.map(({ href }) => href) };
}

/** Follows every internal link from `start`. A request that leaves `base` is stopped, and is a fault. */
async function crawl(page, base, folder, start) {
  const [faults, fonts, anchors] = [[], new Set(), new Set()];
  await page.route(
    (url) => !url.href.startsWith(base),
    (route) => route.abort(),
  );
  page.on('requestfailed', (request) => {
    // Going on to the next page cancels the request for the last one's icon.
    if (request.failure().errorText !== 'net::ERR_ABORTED') faults.push(`failed: ${request.url()}`);
  });
  page.on('response', (response) => {
    if (response.status() >= 400 && !response.request().isNavigationRequest()) faults.push(`404: ${response.url()}`);
  });
  const fileOf = (url) => join(folder, decodeURIComponent(url.slice(base.length)));
  const pages = new Set(start.map((address) => base + address));
  for (const url of pages) {
    await page.goto(url);
    const found = await page.evaluate(inspect);
    faults.push(...found.faults.map((fault) => `${url}: ${fault}`));
    for (const font of found.fonts) fonts.add(font);
    for (const [target, id] of found.links.map((link) => link.split('#'))) {
      if (target === url && !existsSync(fileOf(url))) continue;
      if (!target.startsWith(base) || !existsSync(fileOf(target))) faults.push(`${url}: dead link to ${target}`);
      else if (id) anchors.add(`${target}#${id}`);
      else if (target.endsWith('.html')) pages.add(target);
    }
  }
  for (const [target, id] of [...anchors].map((anchor) => anchor.split('#'))) {
    const html = readFileSync(fileOf(target), 'utf8');
    if (elements(html, '*', { id: decodeURIComponent(id) }).length === 0) faults.push(`dead anchor ${target}#${id}`);
  }
  return { faults, fonts: [...fonts], pages: [...pages].map((url) => decodeURIComponent(url.slice(base.length))) };
}

const BLOGS = [
  ['the default theme', { ...KITCHEN_SINK, ...adoc('春の散歩', { tags: 'C#, 茶' }) }, ['FontAwesome', 'KaTeX_Main']],
  ['a NoPress blog', NOPRESS, ['KaTeX_Main']],
];

describeInChromium('a site built for another place', (newPage) => {
  async function expectWorking(files, fonts, out, base, wrongAddress) {
    const site = built(files);
    const before = site.docroot();
    site.np('r', '--dir', site.root, '--base-url', base, '--out', out, { cwd: scratchFolder() });
    expect(site.docroot()).toEqual(before);

    const crawled = await crawl(await newPage(), base, out, ['index.html', wrongAddress]);
    expect(crawled.faults).toEqual([]);
    expect(crawled.fonts).toEqual(expect.arrayContaining(fonts));
    const unreached = Object.keys(filesIn(out)).filter(
      (name) => name.endsWith('.html') && !crawled.pages.includes(name),
    );
    expect(unreached.filter((name) => !/^404|old-name|^tags\/index/.test(name))).toEqual([]);
  }

  test.each(BLOGS)('with %s, has every link, style, font and image working from file://', async (_, files, fonts) => {
    const out = join(scratchFolder(), 'My Site');
    await expectWorking(files, fonts, out, `${pathToFileURL(out).href}/`, '404.html');
  });

  test.each(BLOGS)('with %s, works under a sub-path, as does its 404 page at any depth', async (_, files, fonts) => {
    const out = scratchFolder();
    await expectWorking(files, fonts, out, await hosted(out, '/~me/blog/'), 'no/such/page/here.html');
  });

  test('sends a reader from an old address to the post', async () => {
    const [page, base] = [await newPage(), await hosted(built(KITCHEN_SINK).path('published/docroot'), '/notes/')];
    await page.goto(`${base}2024/03/old-name/`, { waitUntil: 'commit' });
    await page.waitForURL(`${base}asciidoc.html`);
    expect(await page.textContent('h1')).toBe('Everything in AsciiDoc');
  });
});
