import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Blog, PROJECT } from '../support/blog.js';
import { diskError } from '../support/disk-faults.js';
import { cleanBuild, killEdit, runHere, siteOf, sourcesOf, treeOf } from '../support/in-process.js';
import {
  COMMANDS,
  changeCalls,
  editorFor,
  expectRecovery,
  FAULTS,
  faultAt,
  rehearsal,
  smallBlog,
  stopTheClock,
  tryEach,
} from './interruptions.js';

const kill = FAULTS['a kill'];

/** The last call at which a kill still takes the change back, with every step of it taken. */
async function lastMoment(scene) {
  for (let at = changeCalls(scene).length - 1; ; at--) {
    scene.reset();
    await runHere(scene.blog, scene.args, faultAt(at, kill));
    if ((await scene.blog.np('l', 'p')).stderr.includes('Rolled back')) return at;
  }
}

const beforeLastStep = ({ calls }) =>
  calls.findLastIndex(({ name, paths }) => name === 'renameSync' && paths[1].includes('Blog/published/md/'));

async function killAt(scene, at) {
  scene.reset();
  return runHere(scene.blog, scene.args, faultAt(at, kill));
}

describe('a kill at any call that changes the disk', () => {
  stopTheClock();

  test.each(Object.keys(COMMANDS))('leaves all or nothing of: %s', async (command) => {
    const scene = await rehearsal(command);
    expect(scene.calls.length).toBeGreaterThan(20);
    expect(await tryEach(scene, scene.calls, kill)).toEqual(
      command.startsWith('rebuild') ? ['all'] : ['all', 'nothing'],
    );
  });

  test.each(['retitle', 'undo a retitling', 'delete', 'restore'])(
    'loses no version of the post in: %s',
    async (command) => {
      const scene = await rehearsal(command);
      const { blog } = scene;
      const versions = async () => {
        const posts = JSON.parse((await blog.np('l', 'p', '--json')).stdout);
        const name = posts.find(({ slug }) => slug !== 'leaves')?.path ?? 'Kettle';
        return JSON.parse((await blog.np('log', name, '--json')).stdout).reverse();
      };
      scene.reset();
      const earlier = await versions();
      expect(earlier.length).toBeGreaterThan(0);
      for (const at of changeCalls(scene).keys()) {
        await killAt(scene, at);
        expect((await versions()).slice(0, earlier.length), `call ${at}`).toEqual(earlier);
      }
    },
  );

  test('of the clearing up after a killed edit never lets that edit out', async () => {
    const file = 'published/md/kettle.md';
    let at = 0;
    for (let status = 1; status !== 0; at++) {
      const blog = smallBlog();
      await blog.np('r');
      const [site, text] = [siteOf(blog), blog.read(file)];
      killEdit(blog, file, 'Kettle', `${text}Half.`);
      ({ status } = await runHere(blog, ['r'], faultAt(at, kill)));
      expect((await blog.np('r')).stderr).toContain('an edit is unfinished');
      expect([siteOf(blog), blog.read(file)], `call ${at}`).toEqual([site, `${text}Half.`]);
      await blog.np('undo', '--yes');
      expect(blog.read(file), `call ${at}`).toBe(text);
    }
    expect(at).toBeGreaterThan(20);
  });

  test.each([
    ['new', lastMoment],
    ['retitle', lastMoment],
    ['tag rename', lastMoment],
    ['undo a retitling', lastMoment],
    ['undo a retitling', beforeLastStep],
  ])('of the rolling back is safe too: %s, from %o', async (command, moment) => {
    const scene = await rehearsal(command);
    const at = await moment(scene);
    const calls = [];
    await killAt(scene, at);
    await runHere(scene.blog, ['l', 'p'], (call) => calls.push(call) && call.run());
    expect(calls.length).toBeGreaterThan(5);
    for (const [again, { name, paths }] of calls.entries()) {
      const result = await killAt(scene, at);
      await runHere(scene.blog, ['l', 'p'], faultAt(again, kill));
      expect(await expectRecovery(scene, result, `call ${again}, ${name} ${paths}`)).toBe('nothing');
    }
  });

  test.each(['publish', 'delete', 'undo a deletion'])(
    'is safe with the trees on separate disks: %s',
    async (command) => {
      const diskOf = (path) => /\/(drafts|published|\.np)\//.exec(path)?.[1];
      const separateDisks = (call) => {
        if (call.name === 'renameSync' && diskOf(call.paths[0]) !== diskOf(call.paths[1]))
          throw diskError('EXDEV', call);
        return call.run();
      };
      const scene = await rehearsal(command, separateDisks);
      expect(scene.calls.map(({ name }) => name)).toContain('cpSync');
      expect(await tryEach(scene, changeCalls(scene), kill, separateDisks)).toEqual(['all', 'nothing']);
    },
  );

  test('spares what the author wrote before the next command, and keeps the earlier text', async () => {
    const scene = await rehearsal('tag rename');
    const { blog, nothing } = scene;
    await killAt(scene, await lastMoment(scene));
    fs.appendFileSync(blog.path('drafts/md/milk.md'), 'Later words.\n');
    const later = sourcesOf(blog)['drafts/md/milk.md'];
    const { stderr } = await blog.np('l', 'd');
    expect(sourcesOf(blog)).toEqual({ ...nothing.sources, 'drafts/md/milk.md': later });
    const kept = treeOf(blog.path(/earlier text is in (\S+)\/\./.exec(stderr)[1]), { modes: true });
    expect(Object.values(kept)).toContain(nothing.sources['drafts/md/milk.md']);
  });

  test('leaves no cache that claims a page for sources that are then put back', async () => {
    const scene = await rehearsal('rebuild');
    const { blog } = scene;
    const kettle = smallBlog().read('published/md/kettle.md');
    for (const at of scene.calls.keys()) {
      await killAt(scene, at);
      blog.remove('published/md/cups.md');
      blog.write('published/md/kettle.md', kettle).write('misc/style.css', 'body {}');
      await blog.np('r');
      expect(siteOf(blog), `call ${at}`).toEqual(scene.shown);
    }
  });
});

describe('a real SIGKILL', () => {
  function killed(blog, args, matching, count, env = {}) {
    const preload = {
      NODE_OPTIONS: `--import "${join(PROJECT, 'test/support/signal-at.js')}"`,
      SIGNAL_AT: JSON.stringify({ root: blog.root, signal: 'SIGKILL', matching, count }),
    };
    expect(new Blog(blog.root).run(...args, { env: { ...preload, ...env } }).signal).toBe('SIGKILL');
  }

  test.each([
    ['between a post and its folder', ['p', 'Milk'], 'rename.*published/md/milk$', 1, 'publish "Milk"'],
    [
      'between two posts',
      ['t', 'Tea', '--to', 'Chai'],
      'rename.*drafts/md/milk.md$',
      1,
      'rename the tag "Tea" to "Chai"',
    ],
    ['in a deletion', ['D', 'Kettle', '--yes'], 'rename.*published/md/kettle ', 1, 'delete "Kettle"'],
  ])(
    '%s is rolled back by the next command, which the dead lock does not hold up',
    async (_, args, at, count, label) => {
      const blog = smallBlog();
      await blog.np('r');
      const [sources, site] = [sourcesOf(blog), siteOf(blog)];
      killed(blog, args, at, count);
      expect(sourcesOf(blog)).not.toEqual(sources);
      expect(new Blog(blog.root).np('r').stderr).toBe(`Rolled back an interrupted change: ${label}.\n`);
      expect([sourcesOf(blog), siteOf(blog)]).toEqual([sources, site]);
    },
  );

  test('in the middle of a page leaves the old page', async () => {
    const blog = smallBlog();
    await blog.np('r');
    killed(blog, ['p', 'Milk'], 'write.*docroot/', 3);
    const pages = Object.entries(siteOf(blog)).filter(([address]) => address.endsWith('.html'));
    for (const [address, page] of pages) expect(page, address).toMatch(/<\/html>\s*$/);
    new Blog(blog.root).np('r');
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
    expect(blog.hasPage('milk/jug.svg')).toBe(true);
  });

  test('as an edit session ends keeps the saved text, and undo the text before it', async () => {
    const blog = smallBlog();
    const before = sourcesOf(blog);
    const env = { EDITOR: editorFor(blog, 'echo "Saved words." >> "$1"') };
    killed(blog, ['e', 'Milk', '--publish', '--no-open', '--port', '0'], 'rename.*published/md/milk$', 1, env);
    const { stderr } = new Blog(blog.root).np('r');
    expect(stderr).toMatch(/Rolled back .* publish "Milk"\.\nAn edit of drafts\/md\/milk.md was interrupted/);
    expect(sourcesOf(blog)).toEqual({ ...before, 'drafts/md/milk.md': `${before['drafts/md/milk.md']}Saved words.\n` });
    await blog.np('undo', '--yes');
    expect(sourcesOf(blog)).toEqual(before);
  });
});
