import { expect, test } from 'vitest';
import { adoc, built } from '../site/building.js';
import { validFeed } from '../site/standards.js';
import { makeBlog, nopressBlog, post, scratchFolder } from '../support/blog.js';
import { freshClone, siteIn, siteOf } from '../support/deploying.js';
import { describeWith } from '../support/needs.js';
import { atTerminal } from '../support/terminal.js';

const [OLD, NEW] = ['https://example.org/', 'https://example.com/tea/'];
const KEEP = `id_url = "${OLD}"`;
const WARNING = "the feeds' ids change";

function idsIn(blog, address = 'feed.xml') {
  const { feed, entries } = validFeed(blog.page(address));
  return [feed, ...entries].map((each) => each.textOf('id'));
}

const moveTo = (blog, url, more = '') => blog.write('misc/site.toml', `url = "${url}"\n${more}\n`);
const warns = (blog, ...args) => blog.np(...args).stderr.includes(WARNING);

function builtAt(url, more, text = post('Tea')) {
  const blog = moveTo(makeBlog({ 'published/adoc/tea.adoc': text }), url, more);
  blog.np('r');
  return blog;
}

test('id_url keeps every id, also through a retitling, while links follow url', () => {
  const site = built({ ...adoc('tea'), ...adoc('relative', { id: 'posts/17' }), ...adoc('copy', { id: 'tea.html' }) });
  site.change(adoc('milk', { published: '2019-01-01' }));
  const ids = () => [idsIn(site), idsIn(site, 'tags/tag-tea.xml')];
  const before = ids();
  expect(warns(moveTo(site, NEW, KEEP), 'r')).toBe(false);
  site.retitle('milk', 'Cream');
  expect(ids()).toEqual(before);
  expect(site.page('feed.xml')).toContain(`<link href="${NEW}cream.html" />`);
  expect(site.page('feed.xml')).not.toContain(`href="${OLD}`);
});

test('a change of url is warned of by every rebuild, check and status, until the line that it names is added', () => {
  const blog = builtAt(OLD);
  const before = idsIn(blog);
  moveTo(blog, NEW).remove('.np');
  const problems = () => [
    JSON.parse(blog.np('check', '--json').stdout),
    JSON.parse(blog.np('status', '--json').stdout).problems,
  ];
  const found = [{ file: 'misc/site.toml', line: 1, kind: 'feed', severity: 'hint' }];
  expect(problems()).toMatchObject([found, found]);
  expect(blog.np('n', 'Milk', '--body', '-', '--publish').stderr).toContain(`add ${KEEP} below url`);
  blog.remove('.np/cache');
  expect([warns(blog, 'r'), warns(blog, 'r')]).toEqual([true, true]);
  expect(problems()).toMatchObject([found, found]);

  const clone = freshClone(blog);
  expect(warns(clone, 'r')).toBe(false);
  expect(siteOf(blog)).toEqual(siteOf(clone));

  expect(moveTo(blog, 'https://example.net').np('r').stderr).toContain(KEEP);
  expect(warns(moveTo(blog, NEW, KEEP), 'r')).toBe(false);
  expect(idsIn(blog)).toEqual(expect.arrayContaining(before));
  expect(problems()).toEqual([[], []]);
});

test('np r --new-ids ends the warning, until the next change', () => {
  const blog = moveTo(builtAt(OLD), NEW);
  expect([warns(blog, 'r'), warns(blog, 'r', '--new-ids'), warns(blog, 'r', '--full')]).toEqual([true, false, false]);
  expect(moveTo(blog, OLD).np('r').stderr).toContain(`id_url = "${NEW}"`);
  expect(blog.run('r', '--new-ids', '--base-url', OLD).status).toBe(2);
});

test.each([
  ['from http to https', ['http://example.org'], [OLD], 'add id_url = "http://example.org/"'],
  ['of id_url', [NEW, KEEP], [NEW, 'id_url = "https://example.net"'], `change the line to ${KEEP}`],
  ['that removes id_url', [NEW, KEEP], [NEW], `add ${KEEP}`],
  ['from an address that XML escapes', ["https://example.org/a&b's"], [NEW], `"https://example.org/a&b's/"`],
])('a change %s is warned of', (_, before, after, advice) => {
  expect(moveTo(builtAt(...before), ...after).np('r').stderr).toContain(advice);
});

test.each([
  ['no url', '', post('Tea')],
  ['localhost', 'http://localhost:8080', post('Tea')],
  ['a blog whose posts have ids of their own', OLD, post('Tea', { more: '//id: urn:tea:1\n' })],
  ['a blog with no posts', OLD, post('Tea', { date: '2999-01-01' })],
])('a move from %s is not, whatever is published with it', (_, url, text) => {
  const blog = moveTo(builtAt(url, '', text), NEW);
  expect(warns(blog, 'n', 'Milk', '--body', '-', '--publish')).toBe(false);
});

test('a build for another address is warned of only in the docroot, and is not taken for the published one', () => {
  const blog = builtAt(OLD);
  expect(warns(blog, 'r', '--base-url', NEW, '--out', scratchFolder())).toBe(false);
  expect([warns(blog, 'r', '--base-url', NEW), warns(blog, 'r')]).toEqual([true, false]);
  const clone = freshClone(blog);
  expect([warns(clone, 'r', '--base-url', NEW), warns(clone, 'r')]).toEqual([false, false]);
  expect(warns(moveTo(clone, NEW), 'r')).toBe(true);
});

test("a NoPress blog's ids stay, and a move is noticed from NoPress's own feed", () => {
  const [staying, moving] = [nopressBlog(), nopressBlog()];
  expect(warns(staying, 'r')).toBe(false);
  const keep = 'id_url = "https://kettle.example/"';
  expect(moveTo(moving, NEW).np('r').stderr).toContain(keep);
  expect(warns(moveTo(moving, NEW, keep), 'r')).toBe(false);
  expect(idsIn(moving)).toEqual(idsIn(staying));
  expect(warns(moving, 'r', '--full')).toBe(false);
  expect(moveTo(moving, NEW).np('r').stderr).toContain(keep);
});

describeWith('rsync')('np deploy', () => {
  test("goes by the host's feed, warns once, and ends the warning", () => {
    const deploy = `deploy = "${scratchFolder()}"`;
    const blog = builtAt(OLD, deploy, post('Tea', { more: '//language: fr\n' }));
    expect(warns(blog, 'deploy')).toBe(false);
    const clone = moveTo(freshClone(blog), NEW, deploy);
    expect(clone.np('deploy', '--dry-run').stderr).toContain(KEEP);
    clone.np('r', '--new-ids');
    expect(warns(clone, 'deploy', '--dry-run')).toBe(false);
    expect(moveTo(blog, NEW, deploy).np('deploy').stderr.split(WARNING)).toHaveLength(2);
    expect([warns(blog, 'r'), warns(blog, 'deploy')]).toEqual([false, false]);
  });

  test.each([
    ['a new host', () => `deploy = "${scratchFolder()}"`],
    ['deploy_command', () => 'deploy_command = "true"'],
  ])('to %s goes by what the rebuild found', (_, deploy) => {
    const blog = moveTo(builtAt(OLD), NEW, deploy());
    expect([warns(blog, 'deploy', '--dry-run'), warns(blog, 'deploy'), warns(blog, 'r')]).toEqual([true, true, false]);
  });

  test('at a terminal asks before new ids go out', async () => {
    const target = scratchFolder();
    const blog = builtAt(OLD, `deploy = "${target}"`);
    blog.np('deploy');
    moveTo(blog, NEW, `deploy = "${target}"`);
    for (const [key, status, url] of [
      ['n', 1, OLD],
      ['y', 0, NEW],
    ]) {
      const terminal = atTerminal(blog, ['deploy']);
      await terminal.answer(/Deploy with the new ids\?/, key);
      expect(await terminal.exited).toBe(status);
      expect(siteIn(target)['feed.xml']).toContain(`<id>${url}tea.html</id>`);
    }
  });
});

test('feed_id is given as written, before id, and a copy of the source has neither', () => {
  const ids = { id: 'posts/17', feed_id: '05e1&<2>' };
  const site = built({ ...adoc('tea', ids), ...adoc('copy', { ...ids, published: '2021-01-01' }) });
  const given = () => site.page('feed.xml').match(/(?<=<id>)[^<]*/g);
  expect(given()).toEqual([OLD, `${OLD}copy.html`, '05e1&amp;&lt;2&gt;']);
  site.retitle('tea', 'Green');
  expect(given()).toContain('05e1&amp;&lt;2&gt;');
  expect(warns(moveTo(site, NEW), 'r')).toBe(true);
});

test('a change of url is not warned of if each post has a feed_id', () => {
  const blog = builtAt(OLD, '', post('Tea', { more: '//feed_id: https://old.example/tea.html\n' }));
  expect([warns(blog, 'check'), warns(moveTo(blog, NEW), 'r')]).toEqual([false, false]);
});

test('a feed_id in another shape is passed over', () => {
  const shapes = ['feed_id: [1, 2]', 'feed_id: {a: 1}', 'feed_id: false\nfeed_id: 2', 'feed_id:'];
  const site = built({
    ...Object.fromEntries(
      shapes.map((line, at) => [`published/md/${at}.md`, `---\ntitle: T\ndate: 2020-01-01\n${line}\n---\n`]),
    ),
    'published/md/4.md': '+++\ntitle = "T"\ndate = 2020-01-01\nfeed_id = { a = 1 }\n+++\n',
  });
  expect(idsIn(site).slice(1)).toEqual([0, 1, 2, 3, 4].map((name) => `${OLD}${name}.html`));
});
