import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { post, SETTINGS } from '../support/blog.js';
import { imported, markdown } from './old-sites.js';

const TEA = markdown('Tea');
const hugo = (config) => ({ 'hugo.toml': `baseURL = "https://old.example/"\n${config}`, 'content/posts/tea.md': TEA });
const zola = (config) => ({ 'config.toml': `base_url = "https://old.example"\n${config}`, 'content/tea.md': TEA });
const hexo = (config) => ({ '_config.yml': `post_asset_folder: true\n${config}`, 'source/_posts/tea.md': TEA });
const jekyll = (config) => ({ '_config.yml': config, '_posts/2020-01-20-tea.md': TEA });

function gained(files, into) {
  const { title, url, ...others } = parse(imported(files, { into }).blog.read('misc/site.toml'));
  return others;
}

test.each([
  [hugo('languageCode = "zh-cn"'), { language: 'zh-CN' }],
  [hugo('languageCode = "en-us"\ndefaultContentLanguage = "de"'), { language: 'de' }],
  [hugo('defaultContentLanguage = "pt"\n[languages.pt]\nlanguageCode = "pt-br"'), { language: 'pt-BR' }],
  [hugo('[params]\nShowFullTextinRSS = true'), { feed: 'full' }],
  [zola('default_language = "fr"'), { language: 'fr' }],
  [hexo('language: [zh-Hans, en]\nfeed:\n  content: true'), { language: 'zh-Hans', feed: 'full' }],
  [hexo('language: default\nfeed:\n  content: false'), {}],
  [jekyll('locale: pt_BR\nplugins: [jekyll-feed]'), { language: 'pt-BR', feed: 'full' }],
  [jekyll('lang: en\nplugins: [jekyll-feed]\nfeed:\n  excerpt_only: true'), {}],
])(
  "a blog with no posts gains automatic excerpts, and the old site's language and kind of feed (%#)",
  (files, more) => {
    expect(gained(files)).toEqual({ excerpt: 'auto', ...more });
  },
);

test('a blog keeps what it has chosen, and one with posts gains nothing', () => {
  const old = jekyll('lang: fr\nplugins: [jekyll-feed]');
  const chosen = `${SETTINGS}language = "en"\nexcerpt = "manual"\nfeed = "excerpt"\n`;
  expect(gained(old, { 'misc/site.toml': chosen })).toEqual({ language: 'en', excerpt: 'manual', feed: 'excerpt' });
  expect(gained(old, { 'published/adoc/milk.adoc': post('Milk') })).toEqual({});
});
