import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SETTINGS } from '../support/blog.js';
import { cleanBuild, killEdit, quickBlog, siteOf, sourcesOf, svg } from '../support/in-process.js';

import { POSITION, photo } from '../support/pictures.js';

const PHOTOS = await Promise.all(
  [1, 2, 3].map(async (seed) => (await photo({ width: 660, height: 20, seed })).withExif(POSITION).jpeg().toBuffer()),
);

const NAMES = ['alder', 'birch', 'cedar', 'dogwood', 'elm'];
const TAGS = ['Tea', 'tea', 'C', 'C++', 'Green tea', '茶'];
const REDIRECTS = 'misc/redirects.toml';
const AUTHORS_FILES = { CNAME: 'example.org\n', 'notes/own.html': '<p>Mine</p>' };

/** Each post has a word and a tag that are found nowhere else. The model knows no more than that, and its tree. */
const secretOf = (id) => `secret${id}x`;

/** Links to every post that there may be, by its title and to a heading. */
const linksLike = (spelling) => [...NAMES, 'Title3'].map((name) => spelling.replace('NAME', name)).join(' ');

const BODIES = {
  adoc: (word) =>
    `${word} image:pic.svg[] image:/shared.svg[] image:pot.jpg[]\n//readmore\n\ninclude::part.txt[opts=optional]\n\n== Part\n\n${linksLike('<<NAME#The part,a>>')} box:[b]\n`,
  md: (word) =>
    `${word} ![](pic.svg)\n\n<!--more-->\n\n![](/shared.svg)\n\n~~~dot\ndigraph { "${word}" }\n~~~\n\n` +
    `## The part {#${word.match(/v\d/)}}\n\n"${linksLike('[[NAME#The part]]')}" {{< figure pic.svg >}}\n`,
  html: (word) =>
    `<p>${word} <img src="pic.svg" alt=""> <img src="/shared.jpg" alt=""></p>\n{{< box >}}<h2>The part</h2>{{< /box >}}\n`,
};

const SETTING_LINES = [
  'recent = 1',
  'order = "published"',
  'history = "years"',
  'timezone = "Pacific/Auckland"',
  'email = "me@example.org"',
  'attachments = "used"',
  'cards = true',
  'language = "he"\nmarkdown.smart = true',
  '[asciidoc]\nnumber = "7"',
  '[images]\nwidths = [300]\nkeep_location = true',
];

const READERS_SETTINGS = [
  'search = "site"',
  'redirects_file = true',
  'excerpt = "auto"\nfeed = "full"',
  'id_url = "https://old.example"\nwords.read_more = "On"',
  'menu = [{ url = "now" }, { url = "birch" }, { url = "old/1/" }, { url = "tags/tag-tea.html" }]',
];

const PRESENTATIONS = [
  { series: 'Trees' },
  { series: 'trees', part: 1, pinned: true },
  { series: 'Trees', unlisted: true },
  { unlisted: true, lang: 'ar' },
  { lang: 'zh', canonical: 'https://elsewhere.example/a' },
  {},
];

const HEADER_LINE = {
  adoc: (key, value) => `//${key}: ${value}\n`,
  md: (key, value) => `${key}: ${value}\n`,
  html: (key, value) => `<meta name="${key}" content="${value}">\n`,
};

const chosen = (lines, bits) => lines.filter((_, bit) => (bits >> bit) & 1);

const redirectsLike = (n) =>
  [
    '"/feed/" = "feed.xml"\n"/notes/own.html" = "archive/"\n"/old/1/" = "archive/2022.html"',
    ...TAGS.map((tag, at) => `"/t/${at + (n % 4)}/" = "tag:${tag}"\n"/t/${at}.xml" = "feed:${tag}"`),
    ...NAMES.map((name, at) => `"/p/${at}/" = "${name}"\n"/p/${at}.jpg" = "${name}/pot.jpg"`),
    ...NAMES.slice(n % 5).map((name, at) => `"/p/${at}/spare.txt" = "${name}/spare.txt"`),
  ].join('\n');

const OTHER_FILES = {
  'published/pages/_redirects': (n) => `/mine/${n} / 302`,
  'misc/byline.html': (n) => `<p>Byline ${n}</p>`,
  'misc/snippets/box.html': (n) => `<b title="${n}">{{content}}</b>${n % 4 === 0 ? '{{> figure}}' : ''}`,
  'misc/snippets/figure.html': (n) => `<img src="/shared.svg" alt="${n}">`,
  'misc/extra.css': (n) => `p { --measure: ${n}rem }`,
  'published/pages/shared.jpg': (n) => PHOTOS[n % 3],
  'misc/style.css': (n) => `body { order: ${n} }`,
  'published/pages/about.md': (n) => `# About ${n}\n`,
  'published/pages/now.md': (n) => `---\ndraft: ${n % 4 === 0}\n---\n${n % 4 === 0 ? secretOf(999) : n}\n`,
  'published/pages/now/pic.svg': (n) => svg(n + 1),
  'published/pages/google1.html': (n) => `google-site-verification: ${n}`,
  'published/pages/about (conflicted copy).md': () => secretOf(999),
  'published/pages/site.css': (n) =>
    NAMES.slice(n % 5)
      .map((name) => `p { background: url(${name}/spare.txt) }`)
      .join(''),
  'published/pages/404.md': (n) => `# Lost ${n}\n`,
  'published/pages/robots.txt': (n) => `# ${n}\n`,
  'published/pages/shared.svg': (n) => svg(n + 1),
  'published/pages/deep/er/whole.html': (n) => `<!doctype html><title>${n}</title>`,
};

class World {
  /** `{id, tree, format, slug}`, and `half`, a word that only an unfinished edit has */
  posts = [];
  /** For each change that np made: the posts and sources before it, and the sources after it. */
  past = [];
  ids = 0;

  constructor(blog) {
    this.blog = blog;
  }

  fileOf = ({ tree, format, slug }) => `${tree}/${format}/${slug}.${format}`;
  folderOf = ({ tree, format, slug }) => `${tree}/${format}/${slug}`;
  isFree = (slug) => !this.posts.some((post) => post.slug === slug);
  pick(n, tree) {
    const posts = this.posts.filter((post) => !tree || post.tree === tree);
    return posts[n % posts.length];
  }

  pickFinished(n, tree) {
    const post = this.pick(n, tree);
    return post?.half ? undefined : post;
  }

  rewrite(post, pattern, text) {
    this.blog.write(this.fileOf(post), this.blog.read(this.fileOf(post)).replace(pattern, text));
  }

  async change(args, update = () => {}, first = () => {}) {
    const [posts, before] = [structuredClone(this.posts), sourcesOf(this.blog)];
    first();
    await this.blog.np(...args);
    update();
    const after = sourcesOf(this.blog);
    if (JSON.stringify(after) !== JSON.stringify(before)) this.past.push({ posts, before, after });
    return true;
  }
}

const editCommand = (post) => [post.tree === 'drafts' ? 'e' : 'E', post.slug];

/** Each takes two numbers to choose by, and gives a true value if it applied. */
const COMMANDS = {
  new(world, a, b) {
    const [slug, format] = [NAMES[a % NAMES.length], Object.keys(BODIES)[b % 3]];
    const post = { id: world.ids++, tree: b % 4 === 0 ? 'drafts' : 'published', format, slug };
    const isClear = ['drafts', 'published'].every((tree) => !world.blog.has(world.folderOf({ ...post, tree })));
    if (!world.isFree(slug) || !isClear) return false;
    const tags = `${TAGS[(a + b) % TAGS.length]}, ${secretOf(post.id)}`;
    const body = world.blog.body(BODIES[format](`${secretOf(post.id)} v0 {number}`));
    const options = ['--format', format, '--tags', tags, post.tree === 'drafts' ? '--draft' : '--publish'];
    return world.change(['n', slug, ...options, ...body], () => world.posts.push(post));
  },
  edit(world, a, b, post = world.pick(a)) {
    const body = post && world.blog.body(BODIES[post.format](`${secretOf(post.id)} v${b % 10}`));
    return post && world.change([...editCommand(post), ...body, ...(b % 2 ? ['--minor'] : [])], () => delete post.half);
  },
  async 'leave an edit unfinished'(world, a, _, post = world.pick(a, 'published')) {
    if (!post) return false;
    const [file, half] = [world.fileOf(post), `half${world.ids++}x`];
    const { title } = JSON.parse((await world.blog.np('l', 'p', '--json')).stdout).find(({ path }) => path === file);
    const kill = () => killEdit(world.blog, file, title, `${world.blog.read(file)}\n${half}\n`);
    return world.change(['l', 'p'], () => Object.assign(post, { half }), kill);
  },
  publish(world, a, b, post = world.pick(a, 'drafts')) {
    const at = [[], ['--at', '2021-12-31 23:00'], ['--at', '2023-05-05']][b % 3];
    return post && world.change(['p', post.slug, ...at], () => Object.assign(post, { tree: 'published' }));
  },
  unpublish: (world, a, _, post = world.pick(a, 'published')) =>
    post && world.change(['u', post.slug, '--yes'], () => Object.assign(post, { tree: 'drafts', half: undefined })),
  delete: (world, a, _, post = world.pick(a)) =>
    post &&
    world.change([post.tree === 'drafts' ? 'd' : 'D', post.slug, '--yes'], () => {
      world.posts = world.posts.filter((other) => other !== post);
    }),
  async 'rename a tag'(world, a, b) {
    const listed = JSON.parse((await world.blog.np('l', 't', '--json')).stdout);
    const names = listed.map(({ name }) => name).filter((name) => TAGS.includes(name));
    return names.length > 0 && world.change(['t', names[a % names.length], '--to', TAGS[b % TAGS.length], '--yes']);
  },
  'set tags': (world, a, b, post = world.pick(a)) =>
    post && world.change(['t', '--post', world.fileOf(post), '--to', `${TAGS[b % TAGS.length]}, ${secretOf(post.id)}`]),
  attach(world, a, b, post = world.pick(a)) {
    const path = post && world.blog.write('../pic.svg', `${svg(b)}<!-- ${secretOf(post.id)} -->`).path('../pic.svg');
    return post && world.change(['a', path, '--to', world.fileOf(post)]);
  },
  async restore(world, a, b, post = world.pickFinished(a)) {
    if (!post) return false;
    const [file, np] = [world.fileOf(post), async (...args) => (await world.blog.np(...args)).stdout];
    const versions = JSON.parse(await np('log', file, '--json'));
    const version = String(versions[b % versions.length].version);
    // A file that is renamed by hand may come to a path that has another post's versions.
    const isOwn = (await np('log', file, '--show', version)).includes(secretOf(post.id));
    return isOwn && world.change(['restore', file, '--to', version]);
  },
  'fill the cache': ({ blog }, a) => blog.run(...[['check'], ['l', 'p'], ['r', '--out', blog.path('../out')]][a % 3]),
  async undo(world) {
    const last = world.past.at(-1);
    const sources = sourcesOf(world.blog);
    const postsIn = (files) => Object.entries(files).filter(([file]) => /^(?:drafts|published)\/(?!pages)/.test(file));
    if (!last || JSON.stringify(postsIn(sources)) !== JSON.stringify(postsIn(last.after))) return false;
    await world.blog.np('undo', '--yes');
    expect(postsIn(sourcesOf(world.blog))).toEqual(postsIn(last.before));
    world.posts = world.past.pop().posts;
    return true;
  },
};

const HAND_EDITS = {
  // The same size, and within the same tick of the clock if the machine is quick.
  text: (world, a, b, post = world.pick(a)) => post && !world.rewrite(post, / v\d/, ` v${b % 10}`),
  // Finishing an edit would rename a post that was retitled during it, which the model does not follow.
  title: (world, a, b, post = world.pickFinished(a)) =>
    post && !world.rewrite(post, /(title\W+(?:content=")?)\w+/, `$1Title${b}`),
  date: (world, a, b, post = world.pickFinished(a, 'published')) =>
    post &&
    !world.rewrite(
      post,
      /(published\W+(?:content=")?)[\dT:+-]+/,
      `$1${[2019, 2022, 2999][b % 3]}-06-30T20:00:00+00:00`,
    ),
  'own file'(world, a, b, post = world.pick(a)) {
    if (!post) return false;
    const file = `${world.folderOf(post)}/${b % 2 ? 'pic.svg' : 'part.txt'}`;
    if (b % 5 === 0 && world.blog.has(world.folderOf(post))) world.blog.remove(world.folderOf(post));
    else world.blog.write(file, b % 2 ? `${svg(b)}<!-- ${secretOf(post.id)} -->` : `Part ${b} of ${secretOf(post.id)}`);
    return true;
  },
  photo: (world, a, b, post = world.pick(a)) =>
    post &&
    world.blog.write(`${world.folderOf(post)}/pot.jpg`, b % 4 === 3 ? PHOTOS[0].subarray(0, 900) : PHOTOS[b % 4]),
  cover: (world, a, b, post = world.pick(a)) =>
    post?.format === 'md' &&
    !world.rewrite(post, /^(?:image.*\n)?(?=published)/m, `image: ${b % 2 ? 'pot' : '/shared'}.jpg\n`),
  'lose the pictures'({ blog }, _, b) {
    const folder = b % 2 ? '.np/cache/pictures' : 'published/docroot/includes/np/pictures';
    if (b % 4 === 1) fs.rmSync(blog.path('published/docroot/includes/np/pictures'), { recursive: true, force: true });
    return blog.has(folder) && !blog.remove(folder);
  },
  'unused file'(world, a, b, post = world.pick(a)) {
    const name = ['spare.txt', 'spare.txt', '.env', 'spare.bak'][b % 4];
    return post && world.blog.write(`${world.folderOf(post)}/${name}`, b % 4 < 2 ? `Spare ${b}` : secretOf(999));
  },
  files: (world, a, b, post = world.pick(a)) =>
    post?.format === 'md' &&
    !world.rewrite(post, /^(?:files.*\n)?(?=tags)/m, `files: ["*.${b % 2 ? 'txt' : 'bak'}"]\n`),
  'file name'(world, a, b, post = world.pickFinished(a)) {
    const renamed = { ...post, slug: NAMES[b % NAMES.length] };
    if (!post || !world.isFree(renamed.slug)) return false;
    for (const pathOf of [world.fileOf, world.folderOf].filter((pathOf) => world.blog.has(pathOf(post)))) {
      fs.renameSync(world.blog.path(pathOf(post)), world.blog.path(pathOf(renamed)));
    }
    world.rewrite(renamed, /(title\W+(?:content=")?)\w+/, `$1${renamed.slug}`);
    return Object.assign(post, renamed);
  },
  alias: (world, a, b, post = world.pick(a)) =>
    post?.format === 'md' &&
    !world.rewrite(post, /^(?:aliases.*\n)?(?=title)/m, `aliases: [${NAMES[b % NAMES.length]}, /old/${b % 2}/]\n`),
  settings: ({ blog }, a, b) =>
    blog.write(
      'misc/site.toml',
      SETTINGS + [...chosen(READERS_SETTINGS, a + b), ...chosen(SETTING_LINES, a * 40 + b)].join('\n'),
    ),
  presentation(world, a, b, post = world.pickFinished(a)) {
    if (!post) return false;
    const lines = Object.entries(PRESENTATIONS[b % 6]).map((entry) => HEADER_LINE[post.format](...entry));
    world.rewrite(post, /^(?:\/\/|<meta name=")?(?:series|part|pinned|unlisted|lang|canonical)[:"].*\n/gm, '');
    return !world.rewrite(post, /^(?=.*published)/m, lines.join(''));
  },
  'template or page'({ blog }, a, b) {
    const [file, text] = Object.entries(OTHER_FILES)[a % Object.keys(OTHER_FILES).length];
    return b % 2 && blog.has(file) ? !blog.remove(file) : blog.write(file, text(b));
  },
  redirects: ({ blog }, a, b) =>
    a % 4 === 0 && blog.has(REDIRECTS) ? !blog.remove(REDIRECTS) : blog.write(REDIRECTS, redirectsLike(b)),
  'built file'({ blog }, a, b) {
    const pages = Object.keys(siteOf(blog)).filter((name) => /(?<!404|own)\.(?:html|xml)$/.test(name));
    const file = `published/docroot/${pages[a % pages.length]}`;
    return pages.length > 0 && (b % 2 ? blog.write(file, 'Scribbled on') : !blog.remove(file));
  },
  'lose the last saves'({ blog }, a) {
    const log = blog.path('.np/cache/log');
    return blog.has('.np/cache/log') && !fs.truncateSync(log, Math.floor((fs.statSync(log).size * (a + 60)) / 100));
  },
  cache(world) {
    fs.rmSync(world.blog.path('.np'), { recursive: true, force: true });
    world.past = [];
    for (const post of world.posts) delete post.half;
    return true;
  },
};

const ACTIONS = { ...COMMANDS, ...HAND_EDITS };

async function expectTrueSite({ blog, posts, fileOf }) {
  await blog.np('r');
  const site = siteOf(blog);
  expect(site).toEqual(await cleanBuild(blog, AUTHORS_FILES));
  const sources = Object.keys(sourcesOf(blog)).filter((file) =>
    /^(?:drafts|published)\/(?!pages)\w+\/\w+\./.test(file),
  );
  expect(sources.sort()).toEqual(posts.map(fileOf).sort());
  const shown = posts.filter((post) => post.tree === 'published' && !blog.read(fileOf(post)).includes('2999-'));
  const secrets = new Set(JSON.stringify(site).match(/secret\d+x/g));
  expect(secrets).toEqual(new Set(shown.map(({ id }) => secretOf(id))));
  for (const { slug, id } of shown) expect(site[`${slug}.html`]).toContain(`${secretOf(id)} v`);
  for (const { slug, id } of shown.filter(({ slug }) => site[`${slug}.html`].includes('noindex'))) {
    const holders = Object.keys(site).filter((address) => site[address].includes(secretOf(id)));
    expect(holders.filter((address) => !/^includes.np.pictures/.test(address) && !address.startsWith(slug))).toEqual(
      [],
    );
    expect(site['.np-files']).not.toContain(`${slug}/`);
  }
  for (const { half } of posts) if (half) expect(JSON.stringify(site)).not.toContain(half);
  expect((await blog.np('r')).stdout).toMatch(/^Up to date: 0 posts converted/);
}

test('after any commands, hand edits and undos, the docroot is a clean build with no trace of a draft', async () => {
  const action = fc.constantFrom(
    ...Object.keys(ACTIONS),
    'new',
    'undo',
    'undo',
    'own file',
    'photo',
    'template or page',
    'settings',
    'presentation',
    'presentation',
  );
  const step = fc.tuple(action, fc.nat(39), fc.nat(39), fc.nat(3));
  const done = new Set();
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 40, size: 'max' }), async (steps) => {
    const blog = quickBlog(
      Object.fromEntries(Object.entries(AUTHORS_FILES).map(([at, text]) => [`published/docroot/${at}`, text])),
    );
    if (steps.length % 2) blog.write(REDIRECTS, redirectsLike(0));
    const world = new World(blog);
    for (const n of [0, 1, 2]) await COMMANDS.new(world, n, n + 3);
    for (const [name, a, b, check] of steps) {
      if (!(await ACTIONS[name](world, a, b))) continue;
      done.add(name);
      if (check === 0) await expectTrueSite(world);
    }
    await expectTrueSite(world);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns: 30, unbiased: true });
  expect([...done].sort()).toEqual(Object.keys(ACTIONS).sort());
});
