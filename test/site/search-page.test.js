import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { bytesToResults } from '../../bench/search/first-results.js';
import { draft, fixtureBlog } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { serving } from '../support/serving.js';
import { built, NOPRESS } from './building.js';
import { hosted } from './hosting.js';

const ON = 'search = "site"\n';
const BOX = '#search-form input';
const WAIT = { timeout: 20_000 };

const md = (slug, title, body, more = '') => ({
  [`published/md/${slug}.md`]: `---\ntitle: ${JSON.stringify(title)}\ndate: 2020-01-20\n${more}---\n\n${body}\n`,
});
const many = (count, bodyOf) =>
  Object.assign({}, ...Array.from({ length: count }, (_, at) => md(`post-${at}`, `Post ${at}`, bodyOf(at))));

/** Words that no two posts share, so that the index is too large to be loaded in one go. */
const filler = (post, count) =>
  Array.from({ length: count }, (_, at) => `x${(Math.imul(post * count + at, 2654435761) >>> 0).toString(36)}`).join(
    ' ',
  );

const TEAS = {
  ...md('green', 'Green tea', 'Eighty degrees will do.'),
  ...md('kettle', 'The kettle', `${'It boils. '.repeat(60)}Let it cool for green leaves. ${'It sings. '.repeat(60)}`),
  ...md('cups', 'Cups', 'Thin porcelain.', 'tags: [green]\n'),
};

const docrootOf = (site) => site.path('published/docroot');
const fileBase = (site) => `${pathToFileURL(docrootOf(site))}/`;
const textsOf = (page, selector) => page.locator(selector).allTextContents();
const titlesOf = (page) => textsOf(page, '#search-results a');
const focused = (page) => page.evaluate(() => document.activeElement.name || document.activeElement.textContent);
const says = (page, text) => expect.poll(() => page.textContent('#search-status'), WAIT).toMatch(text);

async function find(page, base, query) {
  await page.goto(`${base}search.html?${new URLSearchParams({ q: query })}`);
  await says(page, /result|found|could not/);
  return titlesOf(page);
}

describeInChromium('the search page', (newPage) => {
  test.each([
    ['from file://', fileBase],
    ['under a sub-path', (site) => hosted(docrootOf(site), '/notes/')],
  ])('is reached by the box and gives results as one types, %s', async (_, baseOf) => {
    const [base, page] = [await baseOf(built(TEAS, ON)), await newPage()];
    const elsewhere = [];
    page.on('request', (request) => request.url().startsWith(base) || elsewhere.push(request.url()));
    await page.goto(`${base}tags/index.html`);
    await page.getByRole('searchbox').fill('porcelain');
    await page.keyboard.press('Enter');
    await says(page, /^1 result$/);
    expect(await page.getByRole('searchbox').count()).toBe(1);

    await page.keyboard.press('Escape');
    await page.keyboard.type('GREE');
    await says(page, /^3 results$/);
    expect(await titlesOf(page)).toEqual(['Green tea', 'Cups', 'The kettle']);
    expect(await textsOf(page, 'mark')).toEqual(['Green', 'green', 'green']);
    expect((await textsOf(page, '.search-passage'))[2]).toMatch(/^….{20,60}green leaves.{100,160}…$/);
    await page.click('#search-results a');
    await page.waitForURL(`${base}green.html`);
    expect([elsewhere, await page.context().cookies()]).toEqual([[], []]);
  });

  test('finds words and phrases in many scripts, however they are typed', async () => {
    const posts = {
      zh: '泡绿茶的水温不宜过高。用iPhone计时。',
      pairs: '绿茶，茶的，的水',
      ja: 'コーヒーとガラスの器',
      ko: '녹차를 마시는 시간',
      th: 'ฉันชอบดื่มชาเขียวทุกวัน',
      ru: 'Зелёный ЧАЙ',
      ar: 'أحب الشَّاي الأخضر',
      fr: 'Un Café à la Straße, ＷＩＤＥ',
      code: 'In C++ call `foo_bar` of v1.75.0',
      near: 'In C call foo and bar, 1 or 75',
    };
    const site = built(Object.assign({}, ...Object.entries(posts).map(([name, text]) => md(name, name, text))), ON);
    const page = await newPage();
    for (const [query, title, ...marks] of [
      ['温', 'zh', '温'],
      ['高', 'zh', '高'],
      ['绿茶的水', 'zh', '绿茶的水'],
      ['iphone 计时', 'zh', 'iPhone', '计时'],
      ['ｶﾞﾗｽ', 'ja', 'ガラス'],
      ['녹차'.normalize('NFD'), 'ko', '녹차'],
      ['ชาเขียว', 'th', 'ชาเขียว'],
      ['зеленый чай', 'ru', 'Зелёный', 'ЧАЙ'],
      ['شاي الاخضر', 'ar', 'الشَّاي', 'الأخضر'],
      ['cafe STRASSE wide', 'fr', 'Café', 'Straße', 'ＷＩＤＥ'],
      ['c++', 'code', 'C++'],
      ['foo_bar', 'code', 'foo_bar'],
      ['１.７５', 'code', 'v1.75.0'],
    ]) {
      expect(await find(page, fileBase(site), query), query).toEqual([title]);
      expect(await textsOf(page, 'mark'), query).toEqual(marks);
      await says(page, /^1 result$/);
    }
    expect((await find(page, fileBase(site), 'bar')).sort()).toEqual(['code', 'near']);
  });

  test("keeps the author's text and the query as text", async () => {
    const hostile = '</script><img src=x onerror=alert(1)> __proto__ constructor (.*[ $& \\';
    const site = built(md('a#b 100%', hostile, `\`${hostile}\` line\u2028break`, 'lang: he\n'), ON);
    const [base, page, errors] = [fileBase(site), await newPage(), []];
    page.on('pageerror', (error) => errors.push(error));
    for (const query of [hostile, '__proto__', 'constructor', 'line\u2028break']) {
      expect(await find(page, base, query), query).toEqual([hostile]);
      expect(await page.locator('main img').count()).toBe(0);
    }
    expect(await page.locator('#search-results [lang="he"][dir="auto"]').count()).toBe(2);
    await page.click('#search-results a');
    await expect.poll(() => page.textContent('h1'), WAIT).toBe(hostile);
    for (const query of ['.*', 'toString', '\\']) expect(await find(page, base, query), query).toEqual([]);
    expect(errors).toEqual([]);
  });

  test('is worked by keys, shows ten at a time, and Back leads to the result that was opened', async () => {
    const [site, page] = [
      built(
        many(25, () => 'Leaves.'),
        ON,
      ),
      await newPage(),
    ];
    const titles = await find(page, await hosted(docrootOf(site)), 'leaves');
    expect(titles).toHaveLength(10);
    for (const [key, expected] of [
      ['ArrowDown', titles[0]],
      ['ArrowDown', titles[1]],
      ['Tab', titles[2]],
      ['ArrowUp', titles[1]],
      ['Escape', 'q'],
      ['Enter', titles[0]],
      ['ArrowUp', 'q'],
      ...titles.map((title) => ['ArrowDown', title]),
      ['ArrowDown', 'More results'],
    ]) {
      await page.keyboard.press(key);
      await expect.poll(() => focused(page), WAIT).toBe(expected);
    }
    await page.keyboard.press('Enter');
    await expect.poll(() => titlesOf(page), WAIT).toHaveLength(20);
    const twenty = await titlesOf(page);
    expect([twenty.slice(0, 10), await focused(page)]).toEqual([titles, twenty[10]]);

    await page.keyboard.press('Enter');
    await page.waitForURL(/post-\d+\.html/);
    await page.goBack();
    await expect.poll(() => focused(page), WAIT).toBe(twenty[10]);
    expect([await page.inputValue(BOX), await titlesOf(page)]).toEqual(['leaves', twenty]);
    await page.click('#search-more');
    await expect.poll(async () => new Set(await titlesOf(page)).size, WAIT).toBe(25);
    expect(await page.isVisible('#search-more')).toBe(false);

    await page.fill(BOX, 'post 17');
    await page.waitForURL(/\?q=post\+17$/);
    await page.keyboard.press('Escape');
    await page.waitForURL(/search\.html$/);
    expect(await titlesOf(page)).toEqual([]);
  });

  test('keeps the results while an input method composes, and leaves it its keys', async () => {
    const page = await newPage();
    await find(page, fileBase(built({ ...md('a', '绿茶', '好'), ...md('b', '绿叶', '好') }, ON)), '绿');
    const input = await page.context().newCDPSession(page);
    await input.send('Input.imeSetComposition', { text: 'cha', selectionStart: 3, selectionEnd: 3 });
    await page.waitForURL(/cha$/);
    await page.dispatchEvent(BOX, 'keydown', { key: 'Escape', isComposing: true });
    expect([await page.inputValue(BOX), (await titlesOf(page)).length]).toEqual(['绿cha', 2]);
    await input.send('Input.insertText', { text: '茶' });
    await says(page, /^1 result$/);
    expect(await titlesOf(page)).toEqual(['绿茶']);
  });

  test('loads what a query needs, ranks across all shards, and moves nothing under the focus', async () => {
    const posts = many(
      300,
      (at) => `${at === 0 ? 'Quince. ' : ''}${'Leaf. '.repeat(at === 123 ? 12 : 1)}${filler(at, 250)}`,
    );
    const docroot = docrootOf(built(posts, ON));
    const [rare, common] = await bytesToResults(docroot, ['quince', 'leaf'], newPage);
    expect([rare.results, common.results[0]]).toEqual([['post-0.html'], 'post-123.html']);
    expect(Math.max(rare.all, common.first)).toBeLessThan(common.all / 3);

    const page = await newPage();
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    await page.route(/terms-/, async (route) => {
      if ((await titlesOf(page)).length > 0) await released;
      await route.continue();
    });
    await page.goto(`${await hosted(docroot)}search.html?q=leaf`);
    await says(page, /^Searching…$/);
    await page.waitForSelector('#search-results a');
    const early = await titlesOf(page);
    await page.keyboard.press('ArrowDown');
    release();
    await says(page, /^300 results$/);
    expect([await focused(page), (await titlesOf(page)).slice(0, 3)]).toEqual([early[0], [...early, 'Post 123']]);
  });

  test('finds a word at the end of a very long post, with its passage', async () => {
    const site = built(md('long', 'Long', `${'The water boils again. '.repeat(30_000)}At last a quince.`), ON);
    const page = await newPage();
    expect(await find(page, fileBase(site), 'quince')).toEqual(['Long']);
    expect(await page.textContent('.search-passage')).toContain('At last a quince.');
  });

  test.each(['terms', 'text'])('takes no %s file of another build, says so, and can try again', async (kind) => {
    const site = built(md('tea', 'Tea', 'Old leaves.'), ON);
    const [address] = site.list(new RegExp(`^search-index/${kind}`));
    const old = site.page(address);
    site.change(md('tea', 'Tea', 'New leaves.'));
    const page = await newPage();
    await page.route(new RegExp(address), (route) => route.fulfill({ body: old }));
    expect(await find(page, await hosted(docrootOf(site)), 'leaves')).toEqual([]);
    await says(page, /^Part of the site could not be searched/);
    await page.unrouteAll();
    await page.keyboard.press('Enter');
    await says(page, /^1 result$/);
    expect(await page.textContent('.search-passage')).toBe('New leaves.');
  });

  test('offers DuckDuckGo when scripts are off, if the site has an address', async () => {
    const [site, page] = [built(TEAS, ON), await newPage({ javaScriptEnabled: false })];
    await page.goto(`${fileBase(site)}search.html?q=tea`);
    expect(await page.getByRole('searchbox').count()).toBe(1);
    expect(await page.getByLabel('Search this site with DuckDuckGo').isVisible()).toBe(true);
    expect(await page.getAttribute('form:visible', 'action')).toBe('https://duckduckgo.com/');
    expect(await page.getAttribute('form:visible [name="sites"]', 'value')).toBe('example.org');

    site.change({ 'misc/site.toml': ON });
    await page.reload();
    expect(await page.getByRole('searchbox').count()).toBe(0);
    expect(await page.innerText('main')).toContain('Searching here needs JavaScript.');
    expect(await find(await newPage(), fileBase(site), 'porcelain')).toEqual(['Cups']);
  });

  test.each(['light', 'dark'])(
    'is valid, fits 360 px and has no axe violation in the %s scheme',
    async (colorScheme) => {
      const site = built({ ...TEAS, ...many(12, () => `Green${'e'.repeat(90)}`) }, ON);
      const page = await newPage({ colorScheme, viewport: { width: 360, height: 740 } });
      await find(page, await hosted(docrootOf(site)), 'green');
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
      for (const html of [site.page('search.html'), site.page('index.html'), await page.content()]) {
        expect((await validator.validateString(html)).results.flatMap(({ messages }) => messages)).toEqual([]);
      }
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    },
  );

  test('works in a NoPress blog, and with a theme copied out of the first release', async () => {
    const [nopress, page] = [built({ ...NOPRESS, 'misc/site.toml': ON }), await newPage()];
    const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
    expect((await validator.validateString(nopress.page('search.html'))).results).toEqual([]);
    await page.goto(`${fileBase(nopress)}tags/tag-tea.html`);
    await page.getByRole('searchbox').fill('hardness');
    await page.keyboard.press('Enter');
    await says(page, /^1 result$/);
    expect(await titlesOf(page)).toEqual(['Water first!']);

    const copied = fixtureBlog('format-1-blog');
    copied.write('misc/site.toml', ON + copied.read('misc/site.toml')).np('r');
    expect(await find(page, fileBase(copied), 'eighty')).toEqual(['Green tea']);
    expect(await page.getByRole('searchbox').count()).toBe(1);
  });

  test('works in np s, follows a change, and has no drafts there either', async () => {
    const site = built({ ...TEAS, 'drafts/adoc/plan.adoc': draft('Green plans') }, ON);
    const [server, page] = [await serving(site, '--drafts'), await newPage()];
    expect(await find(page, server.at('/'), 'green')).toEqual(['Green tea', 'Cups', 'The kettle']);
    site.write('misc/site.toml', `title = "Renamed"\n${ON}`);
    await page.waitForFunction(() => document.title.includes('Renamed'));
    await says(page, /^3 results$/);

    const [[file, text]] = Object.entries(md('green', 'Green tea', 'Seventy degrees.'));
    site.write(file, text);
    await page.waitForURL(/green\.html$/);
    expect(await find(page, server.at('/'), 'seventy')).toEqual(['Green tea']);
  });
});
