import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LinkClient } from '../../src/check/external/client.ts';
import { classify, resolveHost } from '../../src/check/external/resolve.ts';
import { byPath, redirect, serve } from './servers.js';

const GOOD = { state: 'good' };
const gone = (reason) => ({ state: 'gone', reason: expect.stringMatching(reason) });
const unreachable = (reason) => ({ state: 'unreachable', reason: expect.stringMatching(reason) });
const many = (count, base) => Array.from({ length: count }, (_, index) => `${base}/${index}`);

function verdicts(addresses, options) {
  const client = new LinkClient({ leastPause: 5, ...options });
  return Promise.all(addresses.map((address) => client.verdictOn(address)));
}

/** Stands in for the DNS: each name leads to loopback, and passes for public. */
const resolve = async (name) => {
  if (name === 'unknown.test') throw Object.assign(new Error(name), { code: 'ENOTFOUND' });
  return { ...(await resolveHost('127.0.0.1')), ...(name.endsWith('.test') && { isPrivate: false }) };
};

describe('answers', () => {
  test('404 and 410 are gone, and any other refusal is unreachable', async () => {
    const { url } = await serve();
    const statuses = [200, 204, 404, 410, 401, 403, 429, 500, 503];
    expect(await verdicts(statuses.map((status) => `${url}/${status}`))).toEqual([
      GOOD,
      GOOD,
      gone('404 Not Found'),
      gone('410 Gone'),
      ...statuses.slice(4).map((status) => unreachable(`answers ${status}`)),
    ]);
  });

  test.each([400, 403, 404, 405, 501, 'reset', 'hang'])('a HEAD met with %s is followed by a GET', async (how) => {
    const { url, asked } = await serve(({ method, socket }, response) => {
      if (method === 'GET') response.end();
      else if (how === 'reset') socket.destroy();
      else if (how !== 'hang') response.writeHead(how).end();
    });
    expect(await verdicts([`${url}/a`], how === 'hang' && { timeout: 500 })).toEqual([GOOD]);
    expect(asked).toEqual(['HEAD /a', 'GET /a']);
  });

  test('np hangs up on a body that never ends', async () => {
    let closed;
    const { url } = await serve(({ method }, response) => {
      if (method === 'HEAD') return response.writeHead(405).end();
      closed = once(response, 'close');
      response.write('x');
    });
    expect(await verdicts([url])).toEqual([GOOD]);
    await closed;
  });

  test('long headers are no fault', async () => {
    const { url } = await serve((_, response) => response.writeHead(200, { policy: 'x'.repeat(40_000) }).end());
    expect(await verdicts([url])).toEqual([GOOD]);
  });

  test('each way of failing is named', async () => {
    const { url, port } = await serve(({ url, socket }) =>
      url === '/reset' ? socket.destroy() : socket.end('hello\n'),
    );
    // The near end of a connection is a port of this test's own on which nothing listens.
    const socket = connect({ port, host: '127.0.0.1', localAddress: '127.0.0.1' });
    onTestFinished(() => socket.destroy());
    await once(socket, 'connect');
    const addresses = [
      `${url}/reset`,
      `${url}/babble`,
      `https://127.0.0.1:${port}/`,
      `http://127.0.0.1:${socket.localPort}/`,
      `http://unknown.test:${port}/`,
    ];
    const reasons = ['resets', 'no valid HTTP', 'TLS', 'refuses the connection', 'not found in the DNS'];
    expect(await verdicts(addresses, { resolve })).toEqual(reasons.map(unreachable));
  });
});

describe('redirects', () => {
  test('are followed to their end, and an address where they meet is asked once', async () => {
    const end = await serve();
    const targets = {
      '/a': 'b',
      '/b': `${end.url}/200#part`,
      '/c': `${end.url}/410`,
      '/d': Buffer.from(`${end.url}/thé`).toString('latin1'),
    };
    const { url } = await serve(({ url }, response) => redirect(response, targets[url]));
    const found = await verdicts([...Object.keys(targets).map((path) => url + path), `${end.url}/200`]);
    expect(found).toEqual([GOOD, GOOD, gone(`redirects to ${end.url}/410`), GOOD, GOOD]);
    expect(end.asked.sort()).toEqual(['GET /410', 'HEAD /200', 'HEAD /410', 'HEAD /th%C3%A9']);
  });

  test('that lead nowhere are unreachable', async () => {
    const targets = { '/a': '/b', '/b': '/a', '/mail': 'mailto:a@example.org', '/none': '' };
    const { url } = await serve(({ url }, response) => redirect(response, targets[url] ?? `${url}x`));
    expect(await verdicts(['a', 'endless', 'mail', 'none'].map((path) => `${url}/${path}`))).toEqual(
      ['in a loop', 'more than 10 times', 'no web address', 'no web address'].map(unreachable),
    );
  });

  test('carry no password on', async () => {
    const end = await serve(({ headers }, response) => response.writeHead(headers.authorization ? 200 : 401).end());
    const { url } = await serve((_, response) => redirect(response, end.url.replace('//', '//me:secret@')));
    expect(await verdicts([url])).toEqual([unreachable(`to ${end.url}/, whose host answers 401`)]);
  });

  test('do not lead from a public host to a private one', async () => {
    const inside = await serve();
    const { url, port } = await serve(({ url }, response) => redirect(response, url.slice('/?'.length)));
    const outside = `http://public.test:${port}`;
    const refused = [
      `${outside}/?${inside.url}/a`,
      `${outside}/?http://intranet:${inside.port}/b`,
      `${url}/?${outside}/?${inside.url}/c`,
    ];
    const followed = [`${url}/?${inside.url}/d`, `${outside}/?http://other.test:${inside.port}/e`];
    expect(await verdicts([...refused, ...followed], { resolve })).toEqual([
      ...refused.map(() => unreachable('is private')),
      GOOD,
      GOOD,
    ]);
    expect(inside.asked.sort()).toEqual(['HEAD /d', 'HEAD /e']);
  });

  test('addresses are told to be private by their numbers alone', () => {
    const classified = (...addresses) => classify(addresses.map((address) => ({ address })));
    const inside = '0.0.0.0 127.9.9.9 10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1 100.64.0.1 :: ::1 fd00::1 fe80::1';
    const outside = ['172.32.0.1', '203.0.113.5', '2001:db8::1', '::ffff:203.0.113.5'];
    const all = [...inside.split(' '), '::ffff:7f00:1', ...outside];
    expect(all.filter((address) => !classified(address).isPrivate)).toEqual(outside);
    expect(classified('10.0.0.1', '203.0.113.5')).toEqual({
      addresses: [{ address: '203.0.113.5' }],
      isPrivate: false,
    });
  });
});

describe('manners', () => {
  /** Holds its answers until `full` requests are open, and a little longer to see whether more come. */
  function crowd(full) {
    const open = [];
    const counter = { most: 0 };
    counter.answer = (_, response) => {
      counter.most = Math.max(counter.most, open.push(response));
      if (open.length === full) setTimeout(() => open.splice(0).map((held) => held.end()), 30);
    };
    return counter;
  }

  test('a host gets three requests at a time, also through redirects from others', async () => {
    const counter = crowd(3);
    const end = await serve(counter.answer);
    const forward = ({ url }, response) => redirect(response, end.url + url);
    const [a, b] = [await serve(forward), await serve(forward)];
    await verdicts([...many(3, `${a.url}/a`), ...many(3, `${b.url}/b`), ...many(3, end.url)]);
    expect([counter.most, end.asked.length]).toEqual([3, 9]);
  });

  test('all hosts together get a limited number', async () => {
    const counter = crowd(4);
    const servers = await Promise.all([1, 2, 3, 4].map(() => serve(counter.answer)));
    await verdicts(
      servers.flatMap(({ url }) => many(3, url)),
      { overall: 4 },
    );
    expect(counter.most).toBe(4);
  });

  test.each([
    ['seconds', 429, { 'retry-after': '1' }],
    [
      'a date by its own clock',
      503,
      { date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2001 00:00:01 GMT' },
    ],
  ])('Retry-After as %s holds back that whole host, and no other', async (_, status, headers) => {
    const order = [];
    let opensAt;
    const busy = await serve((_, response) => {
      opensAt ??= performance.now() + 990;
      const isOpen = performance.now() >= opensAt;
      order.push(isOpen ? 'open' : 'busy');
      (isOpen ? response : response.writeHead(status, headers)).end();
    });
    const other = await serve((_, response) => response.end(void order.push('other')));
    const found = await verdicts([...many(3, busy.url), ...many(2, other.url)], { perHost: 1, overall: 1 });
    expect(found).toEqual(Array(5).fill(GOOD));
    expect(order).toEqual(['busy', 'other', 'other', 'open', 'open', 'open']);
  });

  test('a host that asks for too long a pause is left alone', async () => {
    const { url, asked } = await serve((_, response) => response.writeHead(429, { 'retry-after': '3600' }).end());
    expect(await verdicts(many(50, url))).toEqual(Array(50).fill(unreachable('429 and asks for a pause of 3600 s')));
    expect(asked).toHaveLength(3);
  });

  test('a host that is always busy gets ever longer pauses, and then no more requests', async () => {
    const { url, asked } = await serve();
    const found = await verdicts(many(100, `${url}/429`), { perHost: 1, mostWaiting: 100 });
    expect(found).toEqual(Array(100).fill(unreachable('429 and asks for fewer requests')));
    expect(asked).toHaveLength(6);
  });

  test('a silent host costs two rounds of timeouts, however many links it has', async () => {
    const { url, asked } = await serve(() => {});
    expect(await verdicts(many(300, url), { timeout: 200 })).toEqual(Array(300).fill(unreachable('times out')));
    expect(asked.length).toBeLessThanOrEqual(6);
  });

  test('a few pages that hang do not hide the others of their host', async () => {
    const { url } = await serve((request, response) => request.url.startsWith('/hang') || byPath(request, response));
    const found = await verdicts([...many(3, `${url}/hang`), `${url}/404`, ...many(9, url)], { timeout: 500 });
    expect(found).toEqual([...Array(3).fill(unreachable('times out')), gone('404'), ...Array(9).fill(GOOD)]);
  });
});
