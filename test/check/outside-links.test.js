import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Cache } from '../../src/blog/cache/cache.ts';
import { placeFinder } from '../../src/check/external/places.ts';
import { draft, makeBlog, PROJECT, post } from '../support/blog.js';
import { killEdit, markdown } from '../support/in-process.js';
import { describeWith } from '../support/needs.js';
import { atTerminal, CTRL_C } from '../support/terminal.js';
import { byPath, serve } from './servers.js';

const TEA = 'published/md/tea.md';
const DAY = 24 * 60 * 60 * 1000;

/** The first of the paragraphs is on line 7, and each further one two lines below. */
const tea = (...paragraphs) => ({ [TEA]: markdown('Tea', { body: paragraphs.join('\n\n') }) });

/** Not `blog.run`, which would block this process and so its servers. */
async function check(blog, env = {}, args = ['--external']) {
  const running = blog.start(['check', '--json', ...args], env);
  let json = '';
  running.child.stdout.on('data', (chunk) => {
    json += chunk;
  });
  const [status] = await once(running.child, 'close');
  const findings = JSON.parse(json).filter(({ kind }) => kind === 'external');
  const places = findings.map(({ severity, file, line }) => `${severity} ${file}:${line}`);
  return { status, findings, places, output: running.output };
}

test('a link that is gone is an error at each place, and its address is asked once', async () => {
  const { url, asked } = await serve();
  const blog = makeBlog({
    ...tea(`[a](${url}/404)`, `[b](${url}/404#part)`, `![cup](${url}/410/cup.png)`, `${url}/404`, `[c](${url}/fine)`),
    'published/adoc/milk.adoc': post('Milk', { body: `${url}/404[a]` }),
  });
  const { status, findings, places, output } = await check(blog);
  expect(places).toEqual(['error published/adoc/milk.adoc:6', ...[7, 9, 11, 13].map((n) => `error ${TEA}:${n}`)]);
  expect(findings[3]).toEqual({
    file: TEA,
    line: 11,
    kind: 'external',
    severity: 'error',
    cause: `the image ${url}/410/cup.png is gone: its host answers 410 Gone`,
    fix: 'Correct the address, use an archived copy, or remove it',
  });
  expect(asked.sort()).toEqual(['GET /404', 'GET /410/cup.png', 'HEAD /404', 'HEAD /410/cup.png', 'HEAD /fine']);
  expect(output).toContain('3 outside links: 1 good, 2 gone, 0 unreachable.\nChecked 2 sources: 5 problems');
  expect(status).toBe(1);
});

test('an unreachable link is a hint, and np says who asks', async () => {
  const { url } = await serve(({ headers }, response) =>
    response.writeHead(/^np\/\d/.test(headers['user-agent']) ? 503 : 200).end(),
  );
  const { status, places, findings } = await check(makeBlog(tea(url)));
  expect([status, places]).toEqual([0, [`hint ${TEA}:7`]]);
  expect(findings[0].cause).toContain('is unreachable: its host answers 503');
});

test('a plain check asks nothing, and does not load the code that would', async () => {
  const { url, asked } = await serve();
  const blog = makeBlog(tea(`${url}/404`));
  const env = { NODE_OPTIONS: `--require "${PROJECT}/test/support/files-read.cjs"` };
  const loadsClient = ({ output }) =>
    /Loaded: (.*)/
      .exec(output)[1]
      .split('\t')
      .some((path) => path.endsWith('.js') && readFileSync(path, 'utf8').includes('(link check)'));
  const plain = await check(blog, env, []);
  expect([plain.status, asked, loadsClient(plain)]).toEqual([0, [], false]);
  expect(loadsClient(await check(blog, env))).toBe(true);
});

test('nothing that readers cannot see is sent to a host', async () => {
  const { url, asked } = await serve();
  const blog = makeBlog({
    ...tea(`${url}/shown`, `%%${url}/comment%%`),
    'drafts/adoc/plan.adoc': draft('Plan', { body: `${url}/draft` }),
    'published/adoc/later.adoc': post('Later', { date: '2999-01-01T10:00:00+00:00', body: `${url}/waiting` }),
    'published/md/flagged.md': markdown('Flagged', { more: 'draft: true\n', body: `${url}/flagged` }),
    'published/pages/toy.html': `<!DOCTYPE html><html><body><a href="${url}/document">a</a></body></html>`,
    'misc/byline.html': `{{! <a href="${url}/note">a</a> }}`,
  });
  killEdit(blog, TEA, 'Tea', tea(`${url}/unfinished`)[TEA]);
  await check(blog);
  expect(asked.sort()).toEqual(['HEAD /document', 'HEAD /shown']);
});

test("code, other schemes, forms and the blog's own address are no outside links", async () => {
  const { url, asked } = await serve();
  const blog = makeBlog({
    'misc/site.toml': `title = "Tea"\nurl = "${url}/blog"\n`,
    ...tea(
      `\`${url}/code\` [a](mailto:a@example.org) [b](tel:123)`,
      `\`\`\`html\n<a href="${url}/listing">\n\`\`\``,
      `<form action="${url}/form"></form><link rel="preconnect" href="${url}/early">`,
      `[c](${url}/blog/tea.html) [d](${url}/blog) [e](${url}/blogroll) [f](${url.slice('http:'.length)}/no-scheme)`,
    ),
  });
  expect((await check(blog)).status).toBe(0);
  expect(asked.sort()).toEqual(['HEAD /blogroll', 'HEAD /no-scheme']);
});

test('an address is asked as a browser would, and found however it is spelled', async () => {
  const { url, asked } = await serve();
  const base = `${url}/404`;
  const blog = makeBlog(
    tea(
      `[a](${base}/thé)`,
      `[b](${base}?a=1&copy=2)`,
      `<a href="${base}?b=1&amp;c=&#50;">c</a>`,
      `[d](<${base}/two words>)`,
      `[e](${base}/Tea_\\(drink\\))`,
      `<img alt="f" srcset="${base}/f.png 2x">`,
    ),
  );
  expect((await check(blog)).places).toEqual([7, 9, 11, 13, 15, 17].map((line) => `error ${TEA}:${line}`));
  const paths = ['/th%C3%A9', '?a=1&copy=2', '?b=1&c=2', '/two%20words', '/Tea_(drink)', '/f.png'];
  expect(asked.filter((line) => line.startsWith('HEAD')).sort()).toEqual(
    paths.map((path) => `HEAD /404${path}`).sort(),
  );
});

test('a host with a non-ASCII name is found at its line', () => {
  const find = placeFinder([{ file: TEA, text: 'Tea\n[a](https://bücher.test/a)' }]);
  expect(find('https://xn--bcher-kva.test/a', 1)).toEqual([{ file: TEA, line: 2 }]);
});

test('the place is that of the link, in whichever file it was written', async () => {
  const gone = `${(await serve()).url}/404`;
  const blog = makeBlog({
    ...tea(`\`[a](${gone})\``, `[a](${gone}.html) [b][ref] [c][ref]`, '----', `[ref]: ${gone}`, '----'),
    'published/adoc/milk.adoc': post('Milk', {
      body: `:base: ${gone}\n\n----\n${gone}\n----\n\n{base}/cream[a]\n\ninclude::part.adoc[]`,
    }),
    'published/adoc/milk/part.adoc': `Part\n\n${gone}/part[a]\n`,
    'published/org/rice.org': `#+title: Rice\n#+date: 2024-01-01\n\n# ${gone}\n[[${gone}][a]]\n`,
    'published/pages/toy.html': `<!DOCTYPE html><html><body>\n<a href="${gone}">a</a></body></html>`,
    'misc/byline.html': `<a href="${gone}/{{title}}">a</a>\n<a href="${gone}">b</a>`,
  });
  expect((await check(blog)).places.map((place) => place.replace('error ', ''))).toEqual([
    'misc/byline.html:2',
    'published/adoc/milk.adoc:12',
    'published/adoc/milk/part.adoc:3',
    `${TEA}:9`,
    `${TEA}:13`,
    'published/org/rice.org:5',
    'published/pages/toy.html:2',
  ]);
});

test('a password is neither sent, printed nor cached, and an invalid address is an error', async () => {
  const { url, asked } = await serve();
  const withLogin = url.replace('//', '//me:hunter2@');
  const blog = makeBlog(tea(`[a](${withLogin}/a)`, `<a href="${withLogin}x/">b</a>`));
  const { places, findings, output } = await check(blog);
  expect([places, asked]).toEqual([[`hint ${TEA}:7`, `error ${TEA}:9`], []]);
  expect(findings.map(({ cause }) => cause).join()).toMatch(/holds a user name or password.*no valid address/);
  expect(output).not.toContain('hunter2');
  expect(new Cache(blog.root).table('outside-links', 'http').size).toBe(0);
});

test('only good answers are cached, for a week, and apart from the build of np', async () => {
  const { url, asked } = await serve();
  const blog = makeBlog(tea(...['recent', 'old', 'future', '404', '500'].map((path) => `${url}/${path}`)));
  await check(blog);
  const cache = new Cache(blog.root);
  const table = cache.table('outside-links', 'http');
  const ages = { [`${url}/recent`]: 6, [`${url}/old`]: 8, [`${url}/future`]: -1 };
  for (const [address, key, time] of table.all()) table.set(address, key, time - ages[address] * DAY);
  cache.save();
  blog.np('r');

  asked.length = 0;
  expect((await check(blog)).output).toContain('5 outside links: 3 good (1 from the cache), 1 gone, 1 unreachable.');
  expect(asked.sort()).toEqual(['GET /404', 'GET /500', 'HEAD /404', 'HEAD /500', 'HEAD /future', 'HEAD /old']);
});

test('a terminal shows progress, and Ctrl+C keeps the good answers so far', async () => {
  const quick = await serve();
  let isBusy = true;
  const slow = await serve((request, response) =>
    isBusy ? response.writeHead(429, { 'retry-after': '60' }).end() : byPath(request, response),
  );
  const blog = makeBlog(tea(`${quick.url}/a`, `${slow.url}/b`));
  const terminal = atTerminal(blog, ['check', '--external']);
  await terminal.answer(/Trying outside links \(127\.0\.0\.1:\d+ asks for a pause\) 1 of 2…/, CTRL_C);
  expect(await terminal.exited).toBe(130);

  isBusy = false;
  expect((await check(blog)).output).toContain('2 good (1 from the cache)');
  expect(quick.asked).toEqual(['HEAD /a']);
});

describeWith('openssl')('over TLS', () => {
  test('a certificate counts only if it is trusted', async () => {
    const blog = makeBlog();
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=np -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', `${request} -keyout key -out cert`.split(' '), { cwd: blog.root, stdio: 'ignore' });
    const { url } = await serve(byPath, { key: blog.read('key'), cert: blog.read('cert') });
    blog.write(TEA, tea(`[a](${url.slice('https:'.length)}/a)`)[TEA]);
    expect((await check(blog)).findings).toMatchObject([{ line: 7, cause: expect.stringContaining('SELF_SIGNED') }]);
    expect((await check(blog, { NODE_EXTRA_CA_CERTS: blog.path('cert') })).output).toContain('1 good');
  });
});
