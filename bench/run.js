// Times whole processes of np and its peers, in turn. docs/performance.md has the method and the options.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CHROMIUM } from '../test/support/programs.js';
import { corpusTexts, makePosts } from './posts.js';
import { report } from './report.js';
import { timeSaves } from './saving.js';
import { eleventySite, hugoSite, installEleventy, NP, npSite, peerVersions } from './sites.js';
import { filesIn, firstBuild, inTurn, timed } from './timing.js';

const { values: options } = parseArgs({
  options: {
    sizes: { type: 'string', default: '1000,10000' },
    rounds: { type: 'string', default: '3' },
    corpus: { type: 'string' },
    'install-eleventy': { type: 'boolean' },
  },
});
const [sizes, rounds] = [options.sizes.split(',').map(Number), Number(options.rounds)];
if (sizes.length !== 2 || !sizes.every((size) => size > 0) || !(rounds > 0)) {
  throw new Error('Give two sizes and a number of rounds, as in --sizes 1000,10000 --rounds 3');
}
if (options['install-eleventy']) installEleventy();

const peers = peerVersions();
const texts = (format) => (options.corpus ? corpusTexts(options.corpus, format) : []);

/** Counts what a command writes by looking at the docroot, and not by np's own account. */
function changing({ folder }, args, input) {
  const docroot = join(folder, 'published/docroot');
  const before = filesIn(docroot);
  const run = timed([...NP, ...args], folder, input);
  const written = [...filesIn(docroot)].filter(([name, { ctimeMs }]) => before.get(name)?.ctimeMs !== ctimeMs);
  return { ...run, written: written.length };
}

function timeCommands(site) {
  const { folder, posts } = site;
  const publish = (title, { body }) =>
    changing(site, ['n', title, '--tags', 'topic0, topic1', '--body', '-', '--publish'], body);
  // The first post of a year changes the list of years on every page, so that one is not among the timed.
  publish('The first of this year', posts[0]);
  const pick = (round) => posts[(round * 37 + 11) % posts.length];
  return inTurn(rounds * 5, {
    node: () => timed([process.execPath, '-e', '0']),
    publish: (round) => publish(`A new post ${round}`, pick(round)),
    edit: (round) => changing(site, ['E', pick(round).title, '--body', '-'], `${pick(round).body}\nEdit ${round}.\n`),
    idle: () => timed([...NP, 'r'], folder),
    list: () => timed([...NP, 'l', 'p'], folder),
  });
}

async function measure(size, work) {
  const [adoc, md] = ['adoc', 'md'].map((format) => makePosts(size, format, texts(format)));
  const folder = (name) => join(work, `${name}-${size}`);
  const sites = {
    npAdoc: npSite(folder('np-adoc'), adoc, 'adoc'),
    eleventy: peers.Eleventy && size === sizes[0] && eleventySite(folder('eleventy'), adoc),
    npMd: npSite(folder('np-md'), md, 'md'),
    hugo: peers.Hugo && hugoSite(folder('hugo'), md),
  };
  const average = (posts) => Math.round(posts.reduce((sum, { body }) => sum + Buffer.byteLength(body), 0) / size);
  console.error(`Timing ${size} posts of ${average(adoc)} bytes in AsciiDoc and ${average(md)} in Markdown…`);
  const builds = Object.entries(sites).map(([name, site]) => [name, site && (() => firstBuild(site))]);
  const results = { ...inTurn(rounds, Object.fromEntries(builds)), ...timeCommands(sites.npAdoc) };
  if (!CHROMIUM) return results;
  const saves = rounds * 5;
  results.npSave = await timeSaves(
    sites.npAdoc,
    [...NP, 's', '--no-open', '--port', '0'],
    ({ slug }) => `${slug}.html`,
    saves,
  );
  if (sites.hugo)
    results.hugoSave = await timeSaves(sites.hugo, ['hugo', 'server'], ({ slug }) => `posts/${slug}.html`, saves);
  return results;
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [name, version] of Object.entries(peers))
  console.log(`${name}: ${version ?? 'not installed, so not measured'}`);
if (!CHROMIUM) console.log('Chromium: not installed, so saves are not measured');
for (const format of options.corpus ? ['adoc', 'md'] : []) {
  const { length } = texts(format);
  console.log(`Corpus: ${length} ${format} posts${length > 0 ? '' : ', so generated ones stand in'}`);
}

const work = mkdtempSync(join(tmpdir(), 'np-bench-'));
try {
  const results = {};
  for (const size of sizes) results[size] = await measure(size, work);
  console.log(`\n${report(results, sizes)}`);
} finally {
  rmSync(work, { recursive: true, force: true });
}
