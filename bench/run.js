// Times whole processes of np and its peers, in turn. docs/performance.md has the method and the options.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, constants, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHROMIUM } from '../test/support/programs.js';
import { timeCards } from './cards.js';
import { openYear, timeCommands } from './commands.js';
import { timeInteractive } from './interactive.js';
import { availableMemory, killGuarded, NotMeasured, setMemoryFloor } from './memory.js';
import { readOptions } from './options.js';
import { findPeers, installPeers } from './peers.js';
import { measurePhotos } from './photos/measure.js';
import { photoSupply } from './photos/supply.js';
import { corpusTexts, makePosts } from './posts.js';
import { figuresTable, photosTable, searchTable, targetsTable } from './report.js';
import { timeSaves } from './saving.js';
import { timeSearch, weighSearch } from './search/measure.js';
import { timeSessions } from './session.js';
import { eleventySite, hugoSite, npSite, zolaSite } from './sites.js';
import { attempt, firstBuild, inTurn, timed } from './timing.js';

const { sizes, rounds, parts, np, memoryFloor, corpus, photos, photoCounts, installsPeers } = readOptions();
setMemoryFloor(memoryFloor);
if (installsPeers) installPeers();

const peers = findPeers();
const partsAtEachSize = parts.filter((part) => !['search', 'photos'].includes(part));
const texts = (format) => (corpus ? corpusTexts(corpus, format) : []);

/** The sites that the chosen parts need. */
function makeSites(size, work) {
  const [adoc, md] = ['adoc', 'md'].map((format) => makePosts(size, format, texts(format)));
  const average = (posts) => Math.round(posts.reduce((sum, { body }) => sum + Buffer.byteLength(body), 0) / size);
  console.error(`\nTiming ${size} posts of ${average(adoc)} bytes in AsciiDoc and ${average(md)} in Markdown…`);
  const { Hugo, Zola, Eleventy } = peers;
  const [builds, saves] = ['builds', 'saves'].map((part) => parts.includes(part));
  const folder = (name) => join(work, name);
  return {
    npAdoc: npSite(folder('np-adoc'), adoc, np, 'adoc'),
    eleventy: builds && Eleventy && size === sizes[0] && eleventySite(folder('eleventy'), adoc, Eleventy.command),
    npMd: builds && npSite(folder('np-md'), md, np, 'md'),
    hugo: (builds || saves) && Hugo && hugoSite(folder('hugo'), md, Hugo.command, 'hugo'),
    bareHugo: builds && Hugo && hugoSite(folder('bare-hugo'), md, Hugo.command, 'bare-hugo'),
    zola: builds && Zola && zolaSite(folder('zola'), md, Zola.command),
  };
}

/** Another version of a peer may refuse its settings or a post, which must not cost the other figures. */
const peerBuild = (site) =>
  firstBuild(site).catch((error) => {
    if (error instanceof NotMeasured) throw error;
    console.error(error.message);
    throw new NotMeasured('its build failed');
  });

function timeBuilds(sites) {
  const present = Object.entries(sites).filter(([, site]) => site);
  const jobs = present.map(([name, site]) => [name, () => (name.startsWith('np') ? firstBuild : peerBuild)(site)]);
  return inTurn(rounds, Object.fromEntries(jobs));
}

async function timeServers({ npAdoc, hugo }) {
  const saves = (site, command, pathOf) => attempt(() => timeSaves(site, command, pathOf, rounds * 5));
  return {
    npSave: await saves(npAdoc, [...np, 's', '--no-open', '--port', '0'], ({ slug }) => `${slug}.html`),
    hugoSave: hugo && (await saves(hugo, [...peers.Hugo.command, 'server'], ({ slug }) => `posts/${slug}.html`)),
  };
}

async function measure(sites) {
  const blog = sites.npAdoc;
  const results = parts.includes('builds') ? await timeBuilds(sites) : {};
  if (partsAtEachSize.every((part) => part === 'builds')) return results;
  const { reason } = await attempt(async () => {
    await timed(blog.command, blog.folder);
    await openYear(blog, np);
    if (parts.includes('commands')) Object.assign(results, await timeCommands(blog, np, rounds * 5));
    if (parts.includes('session')) Object.assign(results, await timeSessions(blog, np, rounds * 3));
    if (parts.includes('interactive')) Object.assign(results, await timeInteractive(blog, np, rounds));
    if (parts.includes('saves') && CHROMIUM) Object.assign(results, await timeServers(sites));
    return {};
  });
  return reason ? { ...results, rest: { reason } } : results;
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [name, peer] of Object.entries(peers))
  console.log(`${name}: ${peer?.version ?? 'not installed, so not measured'}`);
if (!CHROMIUM) console.log('Chromium: not installed, so saves and the weight of a photo or a search are not measured');
if (availableMemory() === undefined) console.log('Available memory: unknown, so no program is stopped for lack of it');
for (const format of corpus ? ['adoc', 'md'] : []) {
  const { length } = texts(format);
  console.log(`Corpus: ${length} ${format} posts${length > 0 ? '' : ', so generated ones stand in'}`);
}

const work = mkdtempSync(join(tmpdir(), 'np-bench-'));
const remove = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
process.on('exit', () => {
  killGuarded();
  remove(work);
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

const results = Object.fromEntries([...sizes, 'search', 'photos'].map((key) => [key, {}]));
for (const size of partsAtEachSize.length > 0 ? sizes : []) {
  const folder = join(work, String(size));
  results[size] = await measure(makeSites(size, folder));
  console.log(`\n${figuresTable(results[size], size)}`);
  remove(folder);
}
if (parts.includes('search')) {
  console.error(`\nSearching ${sizes[0]} posts, and timing ${sizes[1]} with and without search…`);
  const [folder, [few, many]] = [join(work, 'search'), sizes.map((size) => makePosts(size, 'adoc', texts('adoc')))];
  const weight = await attempt(() => weighSearch(join(folder, 'few'), few, np));
  results.search = { weight, ...(await timeSearch(folder, many, np, rounds)) };
  console.log(`\n${figuresTable(results.search, sizes[1])}\n\n${searchTable(weight, sizes[0])}`);
  remove(folder);
}
if (parts.includes('photos')) {
  console.error(`\nTiming ${photoCounts.join(' and ')} photos…`);
  const [folder, supply] = [join(work, 'photos'), photoSupply(photos, photoCounts[0])];
  results.photos = await measurePhotos(folder, { np, hugo: peers.Hugo?.command, supply, counts: photoCounts, rounds });
  console.log(`\n${photosTable(results.photos, photoCounts)}`);
  remove(folder);
  console.error(`\nTiming ${sizes[0]} posts with and without cards…`);
  const cards = await timeCards(join(work, 'cards'), makePosts(sizes[0], 'adoc', texts('adoc')), np, rounds);
  console.log(`\n${figuresTable(cards, sizes[0])}`);
}
console.log(`\n${targetsTable(results, sizes, photoCounts, parts)}`);
