// Posts in several languages and scripts as a reader meets them.
import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { fixtureBlog } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { built, NOPRESS } from './building.js';
import { hosted } from './hosting.js';

const SENTENCES = {
  en: 'Pour the water over the leaves.',
  he: 'מוזגים את המים על העלים.',
  ja: '茶葉にお湯を注ぎます。',
  ko: '찻잎에 물을 붓습니다.',
  'zh-TW': '把熱水倒在茶葉上。',
  'zh-CN': '把热水倒在茶叶上。',
};

const bodyIn = (text) => `${text} *${text}* \`a.b()\` $a - b$[^1]

## ${text}

- ${text}

> ${text}

> [!tip]
> ${text}

| ${text} |
|---|
| ${text} |

~~~js
a.b();
~~~

$$a - b$$

[^1]: ${text}
`;

const POSTS = Object.fromEntries(
  Object.entries(SENTENCES).map(([lang, text]) => [
    `published/md/${lang.toLowerCase()}.md`,
    `---\ntitle: ${lang}\ndate: 2024-01-01\nlang: ${lang}\n---\n${bodyIn(text)}`,
  ]),
);
const blogIn = (language, more) => built({ ...POSTS, 'misc/site.toml': `language = "${language}"`, ...more });

const THEMES = {
  "np's theme in English": () => blogIn('en'),
  "np's theme in Hebrew": () => blogIn('he'),
  'a NoPress blog': () => built({ ...NOPRESS, ...POSTS }),
  'the theme of the first release'() {
    const blog = fixtureBlog('format-1-blog');
    for (const [file, text] of Object.entries(POSTS)) blog.write(file, text);
    blog.np('r');
    return blog;
  },
};

describeInChromium('posts in several languages', (newPage) => {
  /** Gives a function that tells one style of the first element of a post that fits a selector. */
  async function stylesIn(blog) {
    const [base, page] = [await hosted(blog.path('published/docroot')), await newPage()];
    return async (post, selector, name) => {
      if (page.url() !== `${base}${post}.html`) await page.goto(`${base}${post}.html`);
      return page.$eval(`.leftcolumn ${selector}`, (element, name) => getComputedStyle(element)[name], name);
    };
  }
  const PARAGRAPH = 'p:has(> em)';

  test.each(Object.keys(THEMES))('run their own way in %s, but for code and formulas', async (theme) => {
    const styleOf = await stylesIn(THEMES[theme]());
    for (const [post, direction] of Object.entries({ en: 'ltr', he: 'rtl' })) {
      for (const part of [PARAGRAPH, 'h2:has(.heading-link)', 'li', 'blockquote', '.callout', 'td', '.footnote-item']) {
        expect(await styleOf(post, part, 'direction'), `${post} ${part}`).toBe(direction);
      }
      for (const part of ['code', 'pre', '.katex', '.katex-display']) {
        expect(await styleOf(post, part, 'direction'), `${post} ${part}`).toBe('ltr');
      }
    }
  });

  test.each(['en', 'ja', 'ko'])('have the fonts and spacing of their script in a blog in %s', async (language) => {
    const styleOf = await stylesIn(blogIn(language));
    const fonts = { en: 'Charter', ja: 'CJK JP', ko: 'CJK KR', 'zh-tw': 'CJK TC', 'zh-cn': 'CJK SC' };
    for (const [post, font] of Object.entries(fonts)) {
      const number = async (name) => Number.parseFloat(await styleOf(post, PARAGRAPH, name));
      for (const part of [PARAGRAPH, 'blockquote']) expect(await styleOf(post, part, 'fontFamily')).toContain(font);
      expect(await styleOf(post, 'pre', 'fontFamily')).toContain('monospace');
      expect((await number('lineHeight')) / (await number('fontSize')) > 1.7, post).toBe(post !== 'en');
      expect(await styleOf(post, 'em', 'fontSynthesisStyle')).toBe(post === 'en' ? 'auto' : 'none');
      expect(await styleOf(post, PARAGRAPH, 'wordBreak')).toBe(post === 'ko' ? 'keep-all' : 'normal');
    }
  });

  test("keep the blog's own font where the script is the blog's, and hyphenate all but code", async () => {
    const french = { 'published/md/fr.md': `---\ntitle: fr\ndate: 2024-01-01\nlang: fr\n---\n${bodyIn('Thé')}` };
    const extra = { 'misc/extra.css': ':root { --text-font: Mine }' };
    const styleOf = await stylesIn(blogIn('en', { ...french, ...extra }));
    expect(await styleOf('fr', PARAGRAPH, 'fontFamily')).toBe('Mine');
    const hyphens = [];
    for (const part of [PARAGRAPH, 'code', 'pre']) hyphens.push(await styleOf('fr', part, 'hyphens'));
    expect(hyphens).toEqual(['auto', 'manual', 'manual']);
    expect(await (await stylesIn(blogIn('ja', extra)))('ja', PARAGRAPH, 'fontFamily')).toBe('Mine');
  });

  test.each(['en', 'he'])('are valid, pass axe and fit a phone in a blog in %s', async (language) => {
    const [blog, page] = [blogIn(language), await newPage({ viewport: { width: 360, height: 740 } })];
    const base = await hosted(blog.path('published/docroot'));
    for (const address of ['index.html', 'en.html', 'he.html', 'ja.html']) {
      const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
      expect((await validator.validateString(blog.page(address))).results).toEqual([]);
      await page.goto(base + address);
      await page.evaluate(axe.source);
      expect((await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }))).violations).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });
});
