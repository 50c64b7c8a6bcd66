// What GitHub and Obsidian add to Markdown, and the prose that only looks like it.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { md, placesIn, textIn } from './converting.js';

const inner = async (text, options) => (await md(text, options)).html.trim().replace(/^<p>|<\/p>$/g, '');
const link = (text, url = text) => `<a href="${url}">${text}</a>`;

describe('bare addresses and struck text', () => {
  test.each([
    ['_https://example.com/c_', `<em>${link('https://example.com/c')}</em>`],
    ['~~https://example.com/a~~', `<del>${link('https://example.com/a')}</del>`],
    ['**https://example.com/a_b_c**.', `<strong>${link('https://example.com/a_b_c')}</strong>.`],
    ['==https://example.com/a==', `<mark>${link('https://example.com/a')}</mark>`],
    ['https://example.com/?t=YQ==', link('https://example.com/?t=YQ==')],
    ['See www.example.com.', `See ${link('www.example.com', 'http://www.example.com')}.`],
    ['(https://example.com/Tea_(meal))', `(${link('https://example.com/Tea_(meal)')})`],
    ['"https://example.com/a", he said', `&quot;${link('https://example.com/a')}&quot;, he said`],
    ['https://example.com/?a=1&b;', `${link('https://example.com/?a=1')}&amp;b;`],
    ['[see https://example.com/a]', `[see ${link('https://example.com/a')}]`],
    ['见https://example.com/a，好', `见${link('https://example.com/a')}，好`],
    ['ftp://example.com/a', link('ftp://example.com/a')],
    ['Write to a_b+c@example.com.', `Write to ${link('a_b+c@example.com', 'mailto:a_b+c@example.com')}.`],
    ['mailto:a@example.com', link('mailto:a@example.com')],
    ['[www.example.com](https://example.org)', link('www.example.com', 'https://example.org')],
    ['~one~ and ~~two~~', '<del>one</del> and <del>two</del>'],
    ['==one *two*== and 很==好==的', '<mark>one <em>two</em></mark> and 很<mark>好</mark>的'],
    [':tea: :+1::100: (:tada:)', '🍵 👍💯 (🎉)'],
  ])('%s', async (typed, html) => expect(await inner(typed)).toBe(html));

  test("a footnote's mark is no part of the address before it", async () => {
    expect(await inner('https://example.com/a[^1]\n\n[^1]: Note')).toContain(`${link('https://example.com/a')}<sup`);
  });
});

test.each([
  'a == b == c',
  'a==b and c==d',
  'x === y or y === z',
  'this ==> that <== those',
  'x[[1]] and f()[[2]] and [[1, 2], [3, 4]]',
  'if [[ -f tea ]] then',
  '10:30:45 and 10:100:20',
  'std::a::b, a:b:c, :) and :nothing_known: and :constructor:',
  '5 %% 2',
  '5 %% 2 is 1, and 7 %% 4 is 3',
  'x %% y and a %% b',
  'count %% 2 == 0 or total %% 3',
  '5 %% 2\n\n7 %% 4',
  '100%% or 50%% off',
  '~5 to ~10 minutes, 5~10 or 20~30, H~2~O',
  '"~/a","~/b" and not ~~~three~~~',
  'Steep\n~ 5 minutes',
  'Really\n:)',
  '@me@example.social, git@example.com:me/tea.git, logo@2x.png, tea@1.2.3, awww.yes',
  '{{ tea }} and {{<',
])('prose stays as typed: %j', async (typed) => {
  const converted = await md(typed);
  expect(textIn(converted).replace(/\n+/g, '\n')).toBe(typed.replace(/\n+/g, '\n'));
  expect(converted.html).not.toMatch(/<(?!\/?p>)/);
  expect(converted.warnings).toEqual([]);
});

test('code keeps all of it as typed', async () => {
  const typed = '==a== :tea: %%b%% ~c~ www.example.com "d" -- {{< details >}}';
  for (const text of [`\`${typed}\``, `\`\`\`\n${typed}\n\`\`\``, `    ${typed}`, `- a\n\n  ~~~\n  ${typed}\n  ~~~`]) {
    expect(textIn(await md(text, { smart: true }))).toContain(typed);
  }
  expect(await inner('<kbd>:tea: "a" -- b</kbd> \\:tea:', { smart: true })).toBe(
    '<kbd>:tea: &quot;a&quot; -- b</kbd> :tea:',
  );
});

test('a footnote that is cited twice has one number', async () => {
  const { html } = await md('One[^a] two[^a]\n\n[^a]: Note');
  expect(html.match(/>\[[^\]]*\]</g)).toEqual(['>[1]<', '>[1]<']);
  expect(new Set(html.match(/ id="fnref[^"]*"/g)).size).toBe(2);
});

test('a definition list', async () => {
  expect((await inner('Sencha\n: Steamed\n: *Green*\n\nHojicha\n: Roasted')).replaceAll('\n', '')).toBe(
    '<dl><dt>Sencha</dt><dd>Steamed</dd><dd><em>Green</em></dd><dt>Hojicha</dt><dd>Roasted</dd></dl>',
  );
});

describe('callouts', () => {
  test.each([
    ['NOTE', 'note', 'Note'],
    ['TIP', 'tip', 'Tip'],
    ['IMPORTANT', 'important', 'Important'],
    ['WARNING', 'warning', 'Warning'],
    ['CAUTION', 'caution', 'Caution'],
    ['bug', 'important', 'Bug'],
    ['recipe', 'note', 'Recipe'],
  ])('[!%s] looks like a %s', async (kind, look, label) => {
    const converted = await md(`> [!${kind}]\n> Mind the *steam*.`);
    expect(converted.html).toContain(`<div class="admonitionblock ${look} callout"`);
    expect(textIn(converted)).toBe(`${label}\nMind the steam.`);
    expect(converted.description).toBe('Mind the steam.');
  });

  test('have a title, fold, and nest', async () => {
    const { html } = await md('> [!faq]-\u00a0Why *hot*?\n> - Because\n>\n> > [!tip]+\n> > Wait\n\n> Plain');
    expect(html.replaceAll('\n', '')).toBe(
      '<details class="admonitionblock caution callout" data-callout="faq">' +
        '<summary class="callout-title"><strong>Why <em>hot</em>?</strong></summary><ul><li>Because</li></ul>' +
        '<details class="admonitionblock tip callout" data-callout="tip" open="">' +
        '<summary class="callout-title"><strong>Tip</strong></summary><p>Wait</p></details></details>' +
        '<blockquote><p>Plain</p></blockquote>',
    );
  });

  test.each(['> [![a](a.png)](b.html)', '> [!a](b.html)', '> Say\n> [!NOTE]', '> \\[!NOTE]'])(
    '%j is a quote',
    async (typed) => {
      expect((await md(typed)).html).toMatch(/^<blockquote>/);
    },
  );
});

describe('%%comments%%', () => {
  test.each([
    ['One %%secret%% two', '<p>One two</p>'],
    ['One %% a secret %%.', '<p>One.</p>'],
    ['In 2024%%secret%% we', '<p>In 2024 we</p>'],
    ['One %% 3 secrets %% two', '<p>One two</p>'],
    ['5 %% 2 is one %% secret %%', '<p>5 %% 2 is one</p>'],
    ['One%%secret%%two', '<p>Onetwo</p>'],
    ['One\n%% secret %%\ntwo', '<p>One\ntwo</p>'],
    ['%%secret%% One', '<p>One</p>'],
    ['One %%secret\n\n## secret\n\nsecret%% two', '<p>One two</p>'],
    ['%%\n# secret\n\n5 %% 2\n\n```\n%% secret\n```\n\n![](secret.png)[^1]\n\n[^1]: secret\n%%\nOne', '<p>One</p>'],
    ['- a\n%% - secret %%\n- b', '<ul>\n<li>a</li>\n<li>b</li>\n</ul>'],
    ['> a\n> %%\n> secret\n> %%\n> b', '<blockquote>\n<p>a\nb</p>\n</blockquote>'],
    ['<div>One %%secret%%</div>', '<div>One</div>'],
    ['One %% `secret` %% `%%two%%`', '<p>One <code>%%two%%</code></p>'],
    ['%%\nsecret\n\n    secret %%\n\nOne', '<p>One</p>'],
    ['One %%see https://example.com/secret%% two', '<p>One two</p>'],
    ['\\%%One\\%%', '<p>%%One%%</p>'],
  ])('%j', async (typed, html) => {
    const converted = await md(typed);
    expect(converted.html.trim()).toBe(html);
    expect(converted.warnings).toEqual([]);
  });

  test('are in no anchor, contents list or description', async () => {
    const converted = await md('[TOC]\n\n## Tea %%secret%%\n\n%%secret%% Words');
    expect(converted.html).toContain('<h2 id="tea">');
    expect(JSON.stringify(converted)).not.toContain('secret');
  });

  test('one with no end hides the rest if it starts a line, is shown if not, and gets a warning', async () => {
    const [block, inline] = [await md('One\n\n%%\nsecret'), await md('One\n\nTwo %%three\n\n%% secret %%')];
    expect([textIn(block), placesIn(block)]).toEqual(['One', ['posts/tea.md:7']]);
    expect([textIn(inline), placesIn(inline)]).toEqual(['One\nTwo %%three', ['posts/tea.md:7']]);
  });

  test('leave the lines of later warnings as they are in the file', async () => {
    const converted = await md('%%\na\n\nb\n%%\nOne %%c\nd%% two\n\n$\\nope$\n\n{{< nope >}}');
    expect(placesIn(converted)).toEqual(['posts/tea.md:13', 'posts/tea.md:15']);
  });

  test('never show, whatever stands around them', async () => {
    const around = fc.constantFrom(
      'One',
      '5 %% 2',
      '- a',
      '> b',
      '## c',
      '`%%`',
      '| a |\n|---|\n| b |',
      '```\n%%\n```',
      '100%%',
    );
    const comment = fc.constantFrom(
      '%%secret%%',
      '%% secret %%',
      '%%\nsecret\n\nsecret\n%%',
      'Words %% the secret %% words',
    );
    const parts = fc.array(fc.oneof(around, comment), { maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(parts, async (texts) => {
        const { html } = await md(texts.join('\n\n'));
        expect(html).not.toContain('secret');
        expect(html.split('5 %% 2').length - 1).toBe(texts.filter((text) => text === '5 %% 2').length);
      }),
      { seed: 13, numRuns: 300 },
    );
  });
});

describe('smart', () => {
  const typed = `"It's 'hot'" -- 1--2 --- wait`;

  test.each([
    ['en', '“It’s ‘hot’”'],
    ['de-AT', '„It’s ‚hot‘“'],
    ['de-CH', '«It’s ‹hot›»'],
    ['fr', '«\u00a0It’s “hot”\u00a0»'],
    ['ja', '「It’s 『hot』」'],
  ])('sets quotes for %s, and dashes', async (language, quoted) => {
    expect(textIn(await md(typed, { smart: true, language }))).toBe(`${quoted} – 1–2 — wait`);
  });

  test('is off unless it is set', async () => expect(textIn(await md(typed))).toBe(typed));

  test('spares options, arrows, addresses and the rest', async () => {
    const spared =
      'use --force (or --all), a --> b, (c) +- .. !!!! 5" https://example.com/a--b\'s/c <https://example.com/a--b>';
    expect(textIn(await md(spared, { smart: true }))).toBe(spared.replace(/<(.*)>$/, '$1'));
  });

  test('changes no anchor, and still drops the repeated title', async () => {
    const { html } = await md('# Tea\n\n## A -- "b" :tea:\n\n## C {#c--d}', { smart: true });
    expect(html.match(/(?<= id=")[^"]*/g)).toEqual(['a----b-tea', 'c--d']);
  });
});
