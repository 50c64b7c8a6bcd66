// The time from a save to the moment its text is in the page that Chromium shows.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../test/support/programs.js';
import { guarded, peakMemoryOf } from './memory.js';
import { ENV, summary } from './timing.js';

const WARM_UP = 2;

function reportSaves() {
  const look = () => {
    const mark = /Saved-\d+/.exec(document.body?.textContent ?? '');
    if (mark) console.log(`${mark[0]} ${Date.now()}`);
  };
  new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
}

async function addressOf(server) {
  let output = '';
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
    output += chunk;
    const [address] = /http:\/\/(?:127\.0\.0\.1|localhost):\d+\//.exec(output) ?? [];
    if (address) return address;
  }
  throw new Error(`The server did not start:\n${output}`);
}

/** Real posts embed other sites' scripts and pictures. A proxy that hangs up keeps them out, at no cost to the rest. */
async function offlinePage(browser) {
  const proxy = createServer((socket) => socket.destroy());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  browser.once('disconnected', () => proxy.close());
  const server = `http://127.0.0.1:${proxy.address().port}`;
  return browser.newPage({ proxy: { server, bypass: '<-loopback>,127.0.0.1,localhost' } });
}

async function save(site, post, page, mark) {
  const seen = page.waitForEvent('console', {
    predicate: (line) => line.text().startsWith(`${mark} `),
    timeout: 60_000,
  });
  const saved = Date.now();
  writeFileSync(site.pathOf(post), site.textOf({ ...post, body: `${post.body}\n${mark}.\n` }));
  return (Number((await seen).text().split(' ')[1]) - saved) / 1000;
}

export async function timeSaves(site, [program, ...args], pathOf, rounds) {
  const post = site.posts[site.posts.length >> 1];
  const browser = await launchChromium();
  const server = spawn(program, args, {
    cwd: site.folder,
    env: ENV,
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: true,
  });
  const stopped = once(server, 'exit');
  try {
    return await guarded(server.pid, async () => {
      const address = await addressOf(server);
      server.stdout.resume();
      const page = await offlinePage(browser);
      await page.addInitScript(reportSaves);
      await page.goto(address + pathOf(post));
      const times = [];
      for (let round = 0; round < WARM_UP + rounds; round++) {
        await sleep(1000);
        if (server.signalCode) throw new Error(`${program} ended with ${server.signalCode}`);
        times.push(await save(site, post, page, `Saved-${round}`));
      }
      return { ...summary(times.slice(WARM_UP)), memory: peakMemoryOf(server.pid) };
    });
  } finally {
    await browser.close();
    server.kill();
    await stopped;
    writeFileSync(site.pathOf(post), site.textOf(post));
  }
}
