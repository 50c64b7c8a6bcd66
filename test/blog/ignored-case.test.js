import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { filesIn, makeBlog, PROJECT, SETTINGS, scratchFolder } from '../support/blog.js';
import { foldNames } from '../support/folded-names.js';
import { cleanBuild, killEdit, markdown, quickBlog, runHere, siteOf, sourcesOf, svg } from '../support/in-process.js';
import { describeWith } from '../support/needs.js';
import { withEnvironment } from '../support/preload.js';
import { ask, serving } from '../support/serving.js';
import { script } from '../support/terminal.js';
import { FAULTS, faultAt, stopTheClock } from './interruptions.js';

const FILES = {
  'published/md/Tea.md': markdown('Green', { body: '![A pot](pot.svg)' }),
  'published/md/Tea/pot.svg': svg(20),
};

const namesIn = (blog, folder) => fs.readdirSync(blog.path(folder)).sort();
const move = (blog, from, to) => execSync(`mv "${from}" between && mv between "${to}"`, { cwd: blog.root });
const editor = (edit) => script('stand-in', `sed '${edit}' "$1" > "$0.out" && cat "$0.out" > "$1"`);
const retitle = (blog, command = 'E') =>
  blog.np(command, 'Green', '--no-open', '--port', '0', { env: { EDITOR: editor('s/Green/Tea/') } });

describe.each([
  ['as on a Mac', { respells: true }],
  ['as in WSL', { respells: false }],
])('on a disk that ignores case, %s', (_, options) => {
  const folding = (blog) =>
    withEnvironment(blog, {
      NODE_OPTIONS: `--import "${join(PROJECT, 'test/support/folded-names.js')}"`,
      FOLDED_NAMES: JSON.stringify({ root: dirname(blog.root), ...options }),
    });

  function built(files = FILES) {
    const blog = folding(makeBlog(files));
    blog.np('r');
    return blog;
  }

  test('a retitling that changes only case renames the source, its folder and its page, and can be undone', async () => {
    const blog = built();
    const before = [sourcesOf(blog), siteOf(blog)];
    expect(retitle(blog).stderr).toContain('The old address differs only in case, so is gone.');
    expect(namesIn(blog, 'published/md')).toEqual(['tea', 'tea.md']);
    expect(blog.page('tea.html')).toContain('src="tea/pot.svg"');
    expect(blog.read('published/md/tea.md')).not.toContain('aliases');
    expect(blog.page('feed.xml')).toContain('<id>https://example.org/Tea.html</id>');
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
    expect(blog.np('l', 'p').stderr).toBe('');
    blog.np('undo', '--yes');
    expect([sourcesOf(blog), siteOf(blog)]).toEqual(before);
  });

  test('a link to the drafts is held back, however it spells them', () => {
    const blog = folding(makeBlog({ ...FILES, 'drafts/md/milk/notes.txt': 'Private.' }));
    fs.symlinkSync('../../../Drafts/md/milk/notes.txt', blog.path('published/md/Tea/notes.txt'));
    // The system follows a link itself, and here it minds case.
    fs.cpSync(blog.path('drafts'), blog.path('Drafts'), { recursive: true });
    expect(blog.np('r').stderr).toContain('this link leads to the drafts');
    expect(JSON.stringify(siteOf(blog))).not.toContain('Private.');
  });

  test('versions follow a retitling that changes only case', () => {
    const blog = built();
    retitle(blog);
    expect(JSON.parse(blog.np('log', 'Tea', '--json').stdout).map(({ title }) => title)).toEqual(['Tea', 'Green']);
    expect(blog.has('.np/versions/deleted')).toBe(false);
  });

  test('a folder that came after the retitling goes back with its post', () => {
    const blog = folding(makeBlog({ 'drafts/md/Tea.md': markdown('Green', { date: 'draft' }) }));
    retitle(blog, 'e');
    blog.write('drafts/md/tea/pot.svg', svg(20)).np('undo', '--yes');
    expect(namesIn(blog, 'drafts/md')).toEqual(['Tea', 'Tea.md']);
  });

  describe('a kill at any call', () => {
    stopTheClock();

    test.each(['retitling', 'undo'])('leaves all or nothing of the %s', async (change) => {
      const outcomes = [];
      for (let at = 0, isCommitted = false; !isCommitted; at++) {
        const blog = quickBlog(FILES);
        const stop = foldNames(blog.root, options);
        onTestFinished(stop);
        killEdit(blog, 'published/md/Tea.md', 'Green', markdown('Tea'));
        const finish = ['E', 'Tea', ...blog.body('Steep it.')];
        await blog.np(...(change === 'undo' ? finish : ['l', 'p']));
        const before = sourcesOf(blog);
        await runHere(blog, change === 'undo' ? ['undo', '--yes'] : finish, faultAt(at, FAULTS['a kill']));
        const { stderr } = await blog.np('l', 'p');
        isCommitted = !Object.keys(before).every((file) => file in sourcesOf(blog));
        if (isCommitted) {
          const name = change === 'undo' ? 'Tea' : 'tea';
          expect(namesIn(blog, 'published/md')).toEqual([name, `${name}.md`]);
          expect(stderr).not.toContain('Rolled back');
        } else expect(sourcesOf(blog), `call ${at}`).toEqual(before);
        expect(at).toBeLessThan(100);
        outcomes.push(stderr);
        stop();
      }
      expect(outcomes.filter((said) => said.includes('Rolled back')).length).toBeGreaterThan(8);
    });
  });

  test('a new post is not taken for a stray save at a path that differs in case', () => {
    const blog = folding(makeBlog({ 'drafts/md/Tea.md': markdown('Green', { date: 'draft' }) }));
    blog.np('e', 'Green', '--no-open', '--port', '0', { env: { EDITOR: editor('s/Green/Sencha/') } });
    blog.write('drafts/md/tea.md', markdown('Tea', { date: 'draft' }));
    expect(blog.np('l', 'd').stderr).toBe('');
    move(blog, 'drafts/md/tea.md', 'drafts/md/Tea.md');
    expect(blog.np('l', 'd').stderr).toContain('drafts/md/Tea.md was saved after np had moved it');
  });

  test('an unfinished edit stays held back when its source is respelled by hand', () => {
    const blog = built();
    killEdit(blog, 'published/md/Tea.md', 'Green', markdown('Green', { body: 'Half a thought' }));
    blog.np('r');
    move(blog, 'published/md/Tea.md', 'published/md/tea.md');
    expect(blog.np('r').stderr).toContain('an edit is unfinished');
    expect(blog.page('tea.html')).not.toContain('Half a thought');
  });

  test('a file that is respelled and changed at once replaces its copy', async () => {
    const blog = built({ 'published/pages/Notes/Pot.svg': svg(20) });
    blog.remove('published/pages/Notes');
    blog.write('published/pages/notes/pot.svg', svg(30)).np('r');
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  });

  describeWith('git')('with the docroot in git', () => {
    test("a page's earlier spelling in the history does not take the page away", async () => {
      const blog = built();
      const git = 'git -c user.name=A -c user.email=a@example.org';
      const commit = () => execSync(`git init -q && git add -A && ${git} commit -qm Site`, { cwd: blog.root });
      commit();
      move(blog, 'published/md/Tea.md', 'published/md/tea.md');
      move(blog, 'published/md/Tea', 'published/md/tea');
      blog.np('r');
      commit();
      fs.appendFileSync(blog.path('published/docroot/index.html'), 'Merged.');
      blog.np('r');
      expect(siteOf(blog)).toEqual(await cleanBuild(blog));
    });
  });

  describeWith('rsync')('a folder that Finder has left a file in', () => {
    test('reaches the host as the links spell it', () => {
      const host = join(scratchFolder(), 'www');
      const blog = built({ ...FILES, 'misc/site.toml': `${SETTINGS}deploy = "${host}"` });
      blog.write('published/docroot/Tea/.DS_Store', '');
      retitle(blog);
      if (options.respells) expect(namesIn(blog, 'published/docroot')).toContain('tea');
      blog.np('deploy');
      expect(Object.keys(filesIn(host)).filter((name) => /^tea/i.test(name))).toEqual(['tea.html', 'tea/pot.svg']);
    });

    test('and so does a name whose accents the disk has taken apart', () => {
      const [host, name] = [join(scratchFolder(), 'www'), 'чай.html'];
      const blog = built({ 'published/md/чай.md': markdown('Чай'), 'misc/site.toml': `${SETTINGS}deploy = "${host}"` });
      move(blog, `published/docroot/${name}`, `published/docroot/${name.normalize('NFD')}`);
      blog.np('deploy');
      expect(Object.keys(filesIn(host)).filter((file) => file.startsWith('ча'))).toEqual([name]);
    });
  });

  test("an alias with its accents apart does not overwrite the post's page", () => {
    const more = `aliases: ["${encodeURI('чай.html'.normalize('NFD'))}"]\n`;
    const blog = folding(makeBlog({ 'published/md/чай.md': markdown('Чай', { more }) }));
    expect(blog.np('r').stderr).toContain('differs only in how its accents are composed');
    expect(blog.page('чай.html')).toContain('About Чай.');
  });

  test('the sources are not built over under another spelling', () => {
    const blog = built();
    const { status, stderr } = blog.run('r', '--out', 'Published/MD');
    expect([status, namesIn(blog, 'published/md')]).toEqual([1, ['Tea', 'Tea.md']]);
    expect(stderr).toContain("overlaps the blog's own folders");
  });

  test('np check minds case, as a host does', () => {
    const blog = built({
      ...FILES,
      'published/md/Tea.md': markdown('Green', { body: '[Me](tea.html) ![A pot](Pot.svg)' }),
    });
    const { stdout } = blog.run('check');
    expect(stdout).toContain('the link to tea.html is dead');
    expect(stdout).toMatch(/the image \S*Pot.svg is missing/);
  });

  test('the preview minds case, as a host does', async () => {
    const blog = built();
    blog.write('published/docroot/Own.txt', 'Mine.');
    const server = await serving(blog);
    const answers = await Promise.all(['/Tea.html', '/tea.html', '/Own.txt', '/own.txt'].map((at) => ask(server, at)));
    expect(answers.map(({ status }) => status)).toEqual([200, 404, 200, 404]);
  });
});
