export const PNG_BASE64 =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const PNG = Buffer.from(PNG_BASE64, 'base64');

export const post = (title, more = '', body = 'Text.') =>
  `Title: ${title}\n${more.includes('Date:') ? '' : 'Date: 2020-01-20\n'}${more}\n${body}\n`;

/** Pelican 4.8 builds this site to the addresses and feed ids that its test names. */
export const SITE = {
  'pelicanconf.py': `import os
AUTHOR = u'Ann Lée'  # the owner
SITENAME = "Tea " 'notes'
SITEURL = ''
PATH = 'content'
TIMEZONE = 'Asia/Tokyo'
DEFAULT_LANG = 'en'
FEED_ALL_ATOM = None
THEME_ROOT = os.path.dirname(__file__)
BASE = '{category}/{date:%Y}/{date:%b}/{slug}'
ARTICLE_URL = BASE + '/'
ARTICLE_SAVE_AS = f'{BASE}/index.html'
PAGE_URL = PAGE_SAVE_AS = '{slug}.html'
YEAR_ARCHIVE_SAVE_AS = '{date:%Y}/index.html'
FILENAME_METADATA = r'(?P<date>\\d{4}-\\d{2}-\\d{2})_(?P<slug>.*)'
DEFAULT_PAGINATION = 2
MENUITEMS = (('Tea', '/blog/tag/green-tea.html'),
             ("Code", 'https://code.example/'),)
STATIC_PATHS = ['images']
STATIC_PATHS.append('extra')
EXTRA_PATH_METADATA = {
    'extra/host': {'path': 'CNAME'},
    'extra/key.txt': {'path': 'keys/ann.txt'},
}
IGNORE_FILES = ['*-private.md']
def unused():
    SITENAME = 'Wrong'
`,
  'publishconf.py': `import sys
sys.path.append('.')
from pelicanconf import *
SITEURL = 'https://Tea.example/blog'
FEED_ALL_ATOM = 'feeds/all.atom.xml'
TAG_FEED_RSS = 'feeds/tag-{slug}.rss'
`,
  'content/brewing/sencha.md': post(
    "Sencha — what's 1.5 °C, Straße & <em>café</em>?",
    'Date: 2020-01-20 00:30\nModified: 2020-02-01\nTags: Green tea, C++\nSummary: A *short*\n    one\nAuthor: Bo\n',
    `[a]({filename}../2020-03-04_matcha.md#whisk) [b](|filename|/pages/about.md) [c]({tag}Green tea) [d]({category}brewing) [e]({index})

![pot]({static}/images/pot.png) ![cup]({attach}cups/cup.png) <a href="{static}/files/menu.txt">menu</a> \`[x]({filename}x.md)\``,
  ),
  'content/brewing/cups/cup.png': PNG,
  'content/2020-03-04_matcha.md': 'Title: Powder\nTags: Green tea; hot\n\n## Whisk\n',
  'content/matcha-fr.md': post('Poudre', 'Date: 2020-03-04\nSlug: matcha\nLang: fr\n'),
  'content/chai.md': post('Чай и щи', 'Date: 05/04/2020\nCategory: Far Away\n'),
  'content/moved.md': post('Moved', 'Date: 2020-06-01 23:00 -0800\nURL: old/place\nSave_as: old/place.html\n'),
  'content/oolong.html': `<html><head><title>Oolong</title><meta name="date" content="2020-07-01"><meta name="tags" content="hot"></head>
<body><p>Half <a href="{filename}/chai.md">way</a></p></body></html>`,
  'content/hidden.md': post('Unsaid', 'Status: hidden\nTags: secret\n'),
  'content/draft.md': post('Unready', 'Status: Draft\n'),
  'content/skip.md': post('Skipped', 'Status: skip\n'),
  'content/undated.md': 'Title: Undated\n\nText.\n',
  'content/my-private.md': post('Private'),
  'content/pages/about.md': 'Title: About me\n\nAnn.\n',
  'content/images/pot.png': PNG,
  'content/images/unused.png': PNG,
  'content/files/menu.txt': 'Menu',
  'content/files/taxes.txt': 'Private',
  'content/extra/host': 'tea.example\n',
  'content/extra/key.txt': 'Key',
};
