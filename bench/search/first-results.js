// The gzipped bytes that search.html has asked for when its first result shows, the page and its styles included.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };

function noteFirstResult() {
  new MutationObserver(() => {
    if (document.querySelector('#search-results li')) window.firstResultAt ??= performance.now();
  }).observe(document, { childList: true, subtree: true });
}

function requests() {
  const entries = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type));
  return entries.map(({ name, startTime }) => ({ name, isEarly: !(startTime > window.firstResultAt) }));
}

/** For each query, with an empty cache: `first` and `all` in bytes, and the addresses of the `results` shown. */
export async function bytesToResults(docroot, queries, newPage) {
  const fileAt = (url) => join(docroot, new URL(url, 'http://host').pathname);
  const server = createServer(({ url }, response) => {
    if (!existsSync(fileAt(url))) return response.writeHead(404).end();
    const headers = { 'content-type': TYPES[extname(fileAt(url))] ?? 'text/plain', 'cache-control': 'no-store' };
    response.writeHead(200, headers).end(readFileSync(fileAt(url)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const bytesOf = (files) =>
    files.reduce(
      (sum, { name }) => sum + (existsSync(fileAt(name)) ? gzipSync(readFileSync(fileAt(name))).length : 0),
      0,
    );
  const page = await newPage();
  await page.addInitScript(noteFirstResult);
  try {
    const measured = [];
    for (const query of queries) {
      await page.goto(`http://127.0.0.1:${server.address().port}/search.html?${new URLSearchParams({ q: query })}`);
      await page.locator('#search-status', { hasText: /result|found/ }).waitFor();
      const files = await page.evaluate(requests);
      const results = await page.$$eval('#search-results a', (links) => links.map(({ pathname }) => pathname.slice(1)));
      measured.push({ query, results, first: bytesOf(files.filter(({ isEarly }) => isEarly)), all: bytesOf(files) });
    }
    return measured;
  } finally {
    server.close().closeAllConnections();
  }
}
