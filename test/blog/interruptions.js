import fs from 'node:fs';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { Blog, SETTINGS, scratchFolder } from '../support/blog.js';
import { diskError } from '../support/disk-faults.js';
import {
  cleanBuild,
  Killed,
  markdown,
  quickBlog,
  runHere,
  siteOf,
  sourcesOf,
  svg,
  treeOf,
} from '../support/in-process.js';
import { POSITION, photo } from '../support/pictures.js';

const PHOTO = await (await photo({ width: 660, height: 20 })).withExif(POSITION).jpeg().toBuffer();

/** One post has a folder and is private, one is a link, and the draft has a folder too. */
export function smallBlog() {
  const blog = quickBlog({
    'published/md/kettle.md': markdown('Kettle', {
      body: 'Boil it.\n\n![](pot.svg)\n\n[[Leaves]] [[Sugar]] {{< youtube a >}}',
    }),
    'published/md/kettle/pot.svg': svg(20),
    'published/md/.leaves': markdown('Leaves', { date: '2024-04-01', body: 'In the [[Kettle]].' }),
    'drafts/md/milk.md': markdown('Milk', { date: 'draft' }),
    'drafts/md/milk/jug.svg': svg(30),
    'misc/style.css': 'body {}',
    'misc/code.css': 'code {}',
  });
  fs.chmodSync(blog.path('published/md/kettle.md'), 0o600);
  fs.symlinkSync('.leaves', blog.path('published/md/leaves.md'));
  return blog;
}

/** An editor that changes the title and then fails leaves the renaming to the next edit. */
function retitle(blog) {
  const env = { EDITOR: editorFor(blog, `sed 's/Kettle/Samovar/' "$1" > "$0.out" && cat "$0.out" > "$1"; exit 1`) };
  expect(new Blog(blog.root).run('E', 'Kettle', '--no-open', '--port', '0', { env }).status).toBe(1);
}

export function editorFor(blog, script) {
  const path = blog.path('../stand-in');
  fs.writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path;
}

/** Beside the blog. It brings a post with an image, a draft, a page in a new folder, settings, and an old feed address. */
function importing(blog) {
  const site = new Blog(blog.path('../old site'))
    .write(
      '_config.yml',
      'feed: {path: atom.xml}\nplugins: [jekyll-feed]\nasciidoctor:\n  attributes:\n    shop: Corner\n',
    )
    .write('_posts/2020-01-20-urn.md', '---\ntitle: Urn\n---\n![](/img/urn.svg)\n')
    .write('_drafts/lemon.adoc', '= Lemon\n\nFrom the {shop} shop.\n')
    .write('about/us.md', '---\ntitle: Us\n---\nWe drink tea.\n')
    .write('img/urn.svg', svg(40));
  return ['import', site.root];
}

/** Each changing command, after what it needs to have happened before. */
export const COMMANDS = {
  new: { args: (blog) => ['n', 'Sugar', '--format', 'md', '--tags', 'Tea', '--publish', ...blog.body('Two lumps.')] },
  publish: { args: () => ['p', 'Milk'] },
  retitle: { before: retitle, args: (blog) => ['E', 'Samovar', ...blog.body('Stoke it.\n\n![](pot.svg)')] },
  'unpublish a link': { args: () => ['u', 'Leaves', '--yes'] },
  delete: { args: () => ['D', 'Kettle', '--yes'] },
  'tag rename': { args: () => ['t', 'Tea', '--to', 'Chai', '--yes'] },
  'tag rename with old addresses': {
    before: (blog) => blog.write('misc/redirects.toml', '"/t/" = "tag:Tea"\n"/t.xml" = "feed:Tea"\n'),
    args: () => ['t', 'Tea', '--to', 'Chai', '--yes'],
  },
  "set a post's tags": { args: () => ['t', '--post', 'Kettle', '--to', 'Steel'] },
  attach: {
    before: (blog) => blog.write('../spout.svg', svg(50)).write('../lid.txt', 'Lid.'),
    args: (blog) => ['a', blog.path('../spout.svg'), blog.path('../lid.txt'), '--to', 'Kettle'],
    rebuilds: false,
  },
  'publish a page': {
    before: (blog) => blog.np('n', '--page', 'Us', '--format', 'md', ...blog.body('We drink tea.')),
    args: () => ['p', 'Us'],
  },
  restore: {
    before: (blog) => blog.np('E', 'Kettle', ...blog.body('Descale it.')),
    args: () => ['restore', 'Kettle', '--to', '1'],
  },
  'restore a deleted post': {
    before: (blog) => blog.np('D', 'Kettle', '--yes'),
    // The draft alone would leave the site as it is.
    pending: (blog) => blog.write('misc/style.css', 'p {}'),
    args: () => ['restore', 'Kettle', '--to', '1'],
  },
  'undo a retitling': {
    async before(blog) {
      retitle(blog);
      await blog.np(...COMMANDS.retitle.args(blog));
    },
    args: () => ['undo', '--yes'],
  },
  'undo an unfinished edit': {
    before: retitle,
    // The undo alone would leave the site as it is.
    pending: (blog) => blog.write('misc/style.css', 'p {}'),
    args: () => ['undo', '--yes'],
  },
  'undo a deletion': { before: (blog) => blog.np('D', 'Kettle', '--yes'), args: () => ['undo', '--yes'] },
  import: { args: importing },
  'undo an import': {
    before: (blog) => blog.np(...importing(blog)),
    args: () => ['undo', '--yes'],
    // These go only once the change is committed.
    emptied: ['published/pages/about/', 'published/pages/img/'],
  },
  rebuild: {
    pending(blog) {
      blog.remove('published/md/kettle.md');
      blog.write('published/md/cups.md', markdown('Cups', { tags: 'China' })).write('misc/style.css', 'p {}');
    },
    args: () => ['r'],
  },
  'rebuild with search and unlisted posts': {
    before(blog) {
      blog.write('misc/site.toml', `${SETTINGS}search = "site"`);
      blog
        .write('published/md/urn.md', markdown('Urn', { more: 'unlisted: true\n' }))
        .write('published/md/urn/a.svg', svg(9));
    },
    pending(blog) {
      for (const path of ['published/md/urn.md', 'published/md/urn']) blog.remove(path);
      blog
        .write('published/md/cups.md', markdown('Cups', { more: 'unlisted: true\n' }))
        .write('published/md/cups/a.svg', svg(9));
      blog.write('published/md/lids.md', markdown('Lids', { more: 'series: Pots\n' }));
    },
    args: () => ['r'],
  },
  'rebuild with old addresses': {
    before: (blog) => blog.write('misc/redirects.toml', '"/a/b/" = "archive/"\n"/old.svg" = "kettle/pot.svg"\n'),
    pending(blog) {
      blog.write('misc/site.toml', `${SETTINGS}redirects_file = true`);
      blog.write(
        'misc/redirects.toml',
        '"/feed/" = "feed.xml"\n"/old.svg" = "tag:Tea"\n"/b/c.svg" = "kettle/pot.svg"\n',
      );
    },
    args: () => ['r'],
  },
  'rebuild with pictures': {
    pending(blog) {
      blog.write('misc/site.toml', `${SETTINGS}cards = true\n[images]\nwidths = [100]`);
      blog.write('published/md/kettle.md', markdown('Kettle', { body: '![](pot.jpg)\n\n~~~dot\ndigraph { a }\n~~~' }));
      blog.write('published/md/kettle/pot.jpg', PHOTO);
    },
    args: () => ['r'],
  },
};

/** From the call numbered `at` on, the disk behaves like this. `hit` is the first call that it is given. */
export const FAULTS = {
  'a kill'(call, hit) {
    if (call === hit) call.tear();
    throw new Killed();
  },
  'a full disk'(call, hit) {
    if (call !== hit && !call.grows) return call.run();
    if (call.grows) call.tear();
    throw diskError('ENOSPC', call);
  },
  'a disk that turns read-only'(call) {
    throw diskError('EROFS', call);
  },
  'one refused call'(call, hit) {
    if (call === hit) throw diskError('EACCES', call);
    return call.run();
  },
};

export function faultAt(at, fault, otherwise = ({ run }) => run()) {
  let count = 0;
  let hit;
  return (call) => {
    if (count++ < at) return otherwise(call);
    hit ??= call;
    return fault(call, hit);
  };
}

/** Runs of one command must write the same stamps to be compared. */
export function stopTheClock() {
  beforeEach(() => void vi.spyOn(Date, 'now').mockReturnValue(Date.parse('2024-06-01T12:00:00Z')));
  afterEach(() => vi.restoreAllMocks());
}

/** Makes a folder hold what `saved` does, touching only what differs, so that the caches stay as warm as they were. */
function restore(root, saved, wanted) {
  const found = treeOf(root, { modes: true });
  for (const name of Object.keys(found).filter((name) => found[name] !== wanted[name])) {
    fs.rmSync(`${root}/${name}`, { recursive: true });
  }
  for (const name of Object.keys(wanted).filter((name) => found[name] !== wanted[name])) {
    // An empty folder may stand where a file was.
    if (!name.endsWith('/')) fs.rmSync(`${root}/${name}`, { recursive: true, force: true });
    fs.cpSync(`${saved}/${name}`, `${root}/${name}`, { recursive: true, verbatimSymlinks: true });
  }
  const empty = () => Object.keys(treeOf(root)).filter((name) => name.endsWith('/') && !wanted[name]);
  for (let left = empty(); left.length > 0; left = empty()) for (const name of left) fs.rmdirSync(`${root}/${name}`);
}

const historyOf = async (blog) => (await blog.np('undo', '--list')).stdout;

/** Runs a command once undisturbed, to learn its calls and both of the outcomes that an interruption may have. */
export async function rehearsal(name, intercept = ({ run }) => run()) {
  const { before, pending, args, emptied = [], rebuilds = true } = COMMANDS[name];
  const blog = smallBlog();
  await blog.np('r');
  await before?.(blog);
  await blog.np('r');
  const shown = siteOf(blog);
  pending?.(blog);
  const saved = scratchFolder();
  fs.cpSync(blog.root, saved, { recursive: true, verbatimSymlinks: true });
  const wanted = treeOf(saved, { modes: true });
  const outcome = async () => ({
    sources: sourcesOf(blog),
    history: await historyOf(blog),
    site: await cleanBuild(blog),
  });
  const nothing = await outcome();
  const calls = [];
  const { status, stderr } = await runHere(blog, args(blog), (call) => calls.push(call) && intercept(call));
  expect(status, stderr).toBe(0);
  const all = await outcome();
  expect(pending ? shown : nothing.sources).not.toEqual(pending ? all.site : all.sources);
  const reset = () => restore(blog.root, saved, wanted);
  return { blog, args: args(blog), calls, shown, nothing, all, emptied, rebuilds, reset };
}

const isScratch = (name) => /(?:^|\/)\.np-|\/$/.test(name);
const same = (a, b) => Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);

/** Checks a blog whose command ended early with `result`, and the commands that come after. Returns the outcome. */
export async function expectRecovery({ blog, shown, nothing, all, emptied, rebuilds }, result, where) {
  const sourcesNow = () =>
    Object.fromEntries(Object.entries(sourcesOf(blog)).filter(([name]) => !emptied.includes(name)));
  for (const [address, content] of Object.entries(siteOf(blog))) {
    const isWhole = isScratch(address) || content === shown[address] || content === all.site[address];
    expect(isWhole, `${where}: ${address} is half written`).toBe(true);
  }
  const left = sourcesNow();
  const listed = await blog.np('undo', '--list');
  const sources = sourcesNow();
  const outcome = same(sources, all.sources) ? all : nothing;
  expect(sources, where).toEqual(outcome.sources);
  expect(listed.stdout, `${where}: the undo history`).toBe(outcome.history);
  if (!same(left, sources))
    expect(listed.stderr, where).toMatch(
      /^Rolled back an interrupted change: (?:\w+ .*"|(?:undo )?import old site)\.$/m,
    );
  expect(listed.stderr, where).not.toMatch(/changed since/);
  if (outcome === all) expect(result.stderr + listed.stderr, where).not.toMatch(/Nothing was changed|Rolled back/);
  else expect(result.status, where).not.toBe(0);
  if (/Nothing was changed/.test(result.stderr)) expect(left, where).toEqual(nothing.sources);
  if (result.status === 0 && rebuilds)
    expect(siteOf(blog), `${where}: success was claimed`).toMatchObject(pagesOf(all.site));

  await blog.np('r');
  expect(siteOf(blog), `${where}: the next rebuild`).toEqual(outcome.site);
  return outcome === all ? 'all' : 'nothing';
}

const pagesOf = (site) => Object.fromEntries(Object.entries(site).filter(([address]) => !isScratch(address)));

/** The calls that come before the rebuild, which is the same work whatever command it follows. */
export function changeCalls({ calls, rebuilds }) {
  if (!rebuilds) return calls;
  return calls.slice(0, calls.findIndex(({ paths }) => paths.some((path) => path.includes('/docroot/'))) + 1);
}

/** Runs the command once for each of `calls`, with the fault starting there. Returns the outcomes seen. */
export async function tryEach(scene, calls, fault, otherwise) {
  const outcomes = new Set();
  for (const [at, { name, paths }] of calls.entries()) {
    scene.reset();
    const result = await runHere(scene.blog, scene.args, faultAt(at, fault, otherwise));
    outcomes.add(await expectRecovery(scene, result, `call ${at}, ${name} ${paths}`));
  }
  return [...outcomes].sort();
}
