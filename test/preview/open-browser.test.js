import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENV, makeBlog, SETTINGS } from '../support/blog.js';
import { markdown } from '../support/in-process.js';
import { preloading } from '../support/preload.js';
import { atTerminal, script, until } from '../support/terminal.js';

const MAC = "Object.defineProperty(process, 'platform', { value: 'darwin' });";
const CHROME = 'c/Program Files (x86)/Chrome/chrome.exe';

const NOTE = `printf '%s|' "\${0##*/}" "$@" > noted; mv noted opened`;

/** Stand-ins that note their name and arguments. `open` has two applications, and fails for another as a Mac's does. */
const PROGRAMS = {
  'bin/firefox': NOTE,
  'bin/w3m': NOTE,
  'bin/xdg-open': NOTE,
  'bin/broken': 'exit 1',
  'bin/open': `case "$1 $2" in '-a Safari' | '-a Google Chrome' | http*) ${NOTE} ;; *) exit 1 ;; esac`,
  'bin/wslpath': String.raw`printf '%s\n' "$2" | tr '\\' / | sed "s|^C:|$PWD/c|"`,
  [CHROME]: NOTE,
};

function blogWithBrowsers(files) {
  const blog = makeBlog({ 'drafts/md/tea.md': markdown('Tea', { date: 'draft' }), ...files });
  for (const [file, text] of Object.entries(PROGRAMS)) {
    fs.chmodSync(blog.write(file, `#!/bin/sh\n${text}\n`).path(file), 0o755);
  }
  return blog;
}

/** What the browser was run with, with `URL` for the address that np printed. */
async function opened(browser, env = {}, files = {}) {
  const blog = blogWithBrowsers(files);
  const EDITOR = script('stand-in', 'while [ -e misc ] && [ ! -e opened ]; do sleep 0.05; done');
  const [BROWSER, PATH] = [browser.replace('/mnt', blog.root), `${blog.path('bin')}:${ENV.PATH}`];
  const np = blog.start(['e', 'Tea', '--port', '0'], { EDITOR, BROWSER, PATH, ...env });
  expect(await until(() => np.child.exitCode !== null && np.output)).toContain('"Tea" is unchanged');
  return blog.read('opened').replaceAll(/Preview: (\S+)/.exec(np.output)[1], 'URL');
}

test.each([
  ['firefox', 'firefox|URL|'],
  ['firefox %s --new-tab', 'firefox|URL|--new-tab|'],
  ['firefox --app=%s --zoom=50%%', 'firefox|--app=URL|--zoom=50%|'],
  ['firefox 100%%s', 'firefox|100%s|URL|'],
  ['missing:firefox', 'firefox|URL|'],
  ['broken %s::firefox -P "a:b" %s:broken', 'firefox|-P|a:b|URL|'],
  ['firefox --new-tab:broken', 'firefox|--new-tab|URL|'],
  ['w3m:firefox', 'firefox|URL|'],
  ['firefox --proxy=socks://localhost:9 ext+box:name=%s', 'firefox|--proxy=socks://localhost:9|ext+box:name=URL|'],
  [`/mnt/${CHROME}`, 'chrome.exe|URL|'],
  [`missing:/mnt/${CHROME} --incognito`, 'chrome.exe|--incognito|URL|'],
  [`"/mnt/${CHROME}" %s`, 'chrome.exe|URL|'],
  [String.raw`C:\Program Files (x86)\Chrome\chrome.exe --incognito:firefox`, 'chrome.exe|--incognito|URL|'],
  [String.raw`missing:"C:\Program Files (x86)\Chrome\chrome.exe"`, 'chrome.exe|URL|'],
])('BROWSER=%s runs %s', async (browser, call) => {
  expect(await opened(browser)).toBe(call);
});

describe('on a Mac', () => {
  test.each([
    ['', 'open|URL|'],
    ['open', 'open|URL|'],
    ['open -a Safari', 'open|-a|Safari|URL|'],
    ['open -a "Google Chrome" %s', 'open|-a|Google Chrome|URL|'],
    ['Safari', 'open|-a|Safari|URL|'],
    ['Netscape:Google Chrome', 'open|-a|Google Chrome|URL|'],
    ['"Google Chrome" --incognito', 'open|-a|Google Chrome|--args|--incognito|URL|'],
  ])('BROWSER=%s runs %s', async (browser, call) => {
    expect(await opened(browser, preloading(MAC))).toBe(call);
  });
});

test('the setting comes before $BROWSER, and is read in the same way', async () => {
  const files = { 'misc/site.toml': `${SETTINGS}browser = "missing:firefox --app=%s"` };
  expect(await opened('xdg-open', {}, files)).toBe('firefox|--app=URL|');
});

test('an address means nothing to a shell that the author names', async () => {
  const blog = blogWithBrowsers();
  fs.renameSync(blog.path('drafts/md/tea.md'), blog.path("drafts/md/it's (a) $tea;*.md"));
  const EDITOR = script('stand-in', 'while [ -e misc ]; do sleep 0.05; done');
  blog.start(['e', 'Tea', '--port', '0'], { EDITOR, BROWSER: 'sh -c "bin/firefox %s"' });
  const [, address, ...rest] = (await until(() => blog.has('opened') && blog.read('opened'))).split('|');
  expect([decodeURIComponent(new URL(address).pathname), rest]).toEqual(["/it's (a) $tea;*.html", ['']]);
});

test('a browser can neither write to the terminal nor read its keys', async () => {
  const blog = blogWithBrowsers();
  const greedy = script(
    'greedy',
    'echo Noise; echo Noise >&2; (echo Noise > /dev/tty); read key; touch opened; exit 1',
  );
  const EDITOR = script('vi', 'while [ ! -e opened ]; do sleep 0.05; done');
  const terminal = atTerminal(blog, ['e', 'Tea', '--port', '0'], { EDITOR, BROWSER: greedy, ...preloading(MAC) });
  await terminal.answer(/Save as draft/, 'y');
  expect(await terminal.exited).toBe(0);
  expect(terminal.text()).not.toContain('Noise');
});
