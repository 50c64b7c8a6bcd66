import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { Downloader } from '../../../src/import/exports/media/download.ts';
import { makeBlog, scratchFolder } from '../../support/blog.js';
import { oldSite } from '../old-sites.js';
import { filesWith, ghostExport, ghostPost, item, wxr } from './samples.js';

/** A host on this machine. `answers` are by a file's name, and any other file is missing. */
async function oldHost(answers = {}) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    const answer = answers[request.url.split('/').at(-1)] ?? ((response) => response.writeHead(404).end());
    if (typeof answer === 'string') response.end(answer);
    else answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { server, asked, url: `http://127.0.0.1:${server.address().port}` };
}

async function importing(blog, text, ...options) {
  const running = blog.start(['import', oldSite({ 'old.export': text }).path('old.export'), '--download', ...options]);
  await once(running.child, 'close');
  return running.output;
}

const linksTo = (urls) => urls.map((url) => `<p><a href="${url}">x</a></p>`).join('');
const redirectTo = (location) => (response) => response.writeHead(302, { location }).end();

test('files come from the old host and no other, and each failure is named', async () => {
  const other = await oldHost({ 'a.pdf': 'foreign' });
  const host = await oldHost({
    'pot.gif': 'pot',
    'moved.pdf': redirectTo('/new/here.pdf'),
    'here.pdf': 'moved',
    'away.pdf': redirectTo(`${other.url}/a.pdf`),
    'loop.pdf': redirectTo('loop.pdf'),
    'page.pdf': (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('For sale'),
    'huge.pdf': (response) => response.writeHead(200, { 'content-length': 2 ** 31 }).write('x'),
    'cut.pdf': (response) => response.writeHead(200, { 'content-length': 9 }).write('x', () => response.destroy()),
    'private.pdf': 'hidden file',
  });
  const uploads = `${host.url}/wp-content/uploads`;
  const names = [
    'pot-9x9.gif?w=9',
    'pot.gif',
    ...'moved away loop page huge cut gone'.split(' ').map((name) => `${name}.pdf`),
  ];
  const body = linksTo([...names.map((name) => `${uploads}/${name}`), `${other.url}/wp-content/uploads/a.pdf`]);
  const draft = item(2, 'cake', { site: host.url, status: 'draft', body: linksTo([`${uploads}/private.pdf`]) });
  const [blog, text] = [makeBlog(), wxr([item(1, 'tea', { site: host.url, body }), draft], host.url)];

  expect(await importing(blog, text, '--dry-run')).toContain(
    `10 of the old site's files would be fetched from ${host.url}`,
  );
  expect(host.asked).toEqual([]);

  const output = await importing(blog, text);
  expect(other.asked).toEqual([]);
  expect(host.asked.filter((url) => url.endsWith('/pot.gif'))).toHaveLength(1);
  expect(readdirSync(blog.path('published/pages/wp-content/uploads')).sort()).toEqual(['moved.pdf', 'pot.gif']);
  expect(blog.page('wp-content/uploads/moved.pdf')).toBe('moved');
  expect(filesWith(blog.root, /hidden file/).filter((file) => !file.startsWith('.np'))).toEqual([
    'drafts/md/cake/private.pdf',
  ]);
  expect(blog.read('published/md/tea.md')).toContain(`(${uploads}/gone.pdf)`);
  const reasons = {
    away: 'not the old site',
    loop: 'too often',
    page: 'with a page',
    huge: '1024 MB',
    gone: '404',
    cut: 'dropped the connection',
  };
  for (const [name, reason] of Object.entries(reasons)) expect(output).toMatch(new RegExp(`${reason}.*/${name}\\.pdf`));
});

test("an export with no address of its own is fetched from the blog's", async () => {
  const host = await oldHost({ 'a.pdf': 'leaflet' });
  const text = ghostExport({ posts: [ghostPost('tea', { html: linksTo(['__GHOST_URL__/content/files/a.pdf']) })] });
  const blog = makeBlog({ 'misc/site.toml': '' });
  expect(await importing(blog, text)).toContain('does not say where to download from. Set url in misc/site.toml');
  expect(await importing(blog.write('misc/site.toml', `url = "${host.url}"`), text)).toContain(
    `takes the blog's url, ${host.url}`,
  );
  expect(blog.page('content/files/a.pdf')).toBe('leaflet');
});

test('Ctrl+C leaves nothing of the export behind', async () => {
  const host = await oldHost({ 'slow.pdf': () => {} });
  const post = item(1, 'tea', { site: host.url, body: linksTo([`${host.url}/slow.pdf`]) });
  const [site, blog, temporary] = [oldSite({ 'old.xml': wxr([post], host.url) }), makeBlog(), scratchFolder()];
  const ofImport = () => readdirSync(temporary).filter((name) => name.startsWith('np-import'));
  const { child, exited } = blog.start(['import', site.path('old.xml'), '--download'], { TMPDIR: temporary });
  await once(host.server, 'request');
  expect(ofImport()).toHaveLength(1);
  child.kill('SIGINT');
  expect(await exited).toBe(130);
  expect(ofImport()).toEqual([]);
  expect(Object.keys(blog.sources())).toEqual(['misc/site.toml']);
});

test('a host that falls silent, never ends or hangs up leaves no file, and is not asked for ever', async () => {
  const host = await oldHost({
    mute: () => {},
    stalled: (response) => response.write('x'),
    dropped: (response) => response.write('x', () => response.destroy()),
    reset: (response) => response.socket.resetAndDestroy(),
  });
  const folder = scratchFolder();
  const saver = (limits) => {
    const downloader = new Downloader([host.url], limits);
    return (name) => downloader.save(new URL(`${host.url}/${name}`), `${folder}/${name}`);
  };
  for (const name of ['mute', 'stalled']) {
    expect(await saver({ silentSeconds: 0.2, minutes: 30 })(name)).toBe('no answer for 0.2 seconds');
    expect(await saver({ silentSeconds: 30, minutes: 0.003 })(name)).toBe('it took more than 0.003 minutes');
  }
  const save = saver();
  expect(await save('dropped')).toBe('the host dropped the connection');
  for (let count = 0; count < 8; count++) expect(await save('reset')).toBe('the host dropped the connection');
  expect(await save('reset')).toMatch(/has stopped answering$/);
  expect(readdirSync(folder)).toEqual([]);
});
