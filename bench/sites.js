// The same posts as a site of each generator.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const NP = [process.execPath, here('../dist/np.js')];
const ELEVENTY_HOME = here('../node_modules/.cache/eleventy');
const ELEVENTY = join(ELEVENTY_HOME, 'node_modules/@11ty/eleventy/cmd.cjs');

const versionOf = (program, ...args) =>
  /\d+\.\d+\.\d+/.exec(spawnSync(program, args, { encoding: 'utf8' }).stdout ?? '')?.[0];

/** Undefined for a peer that is not installed. */
export const peerVersions = () => ({
  Hugo: versionOf('hugo', 'version'),
  Eleventy: existsSync(ELEVENTY) ? versionOf(process.execPath, ELEVENTY, '--version') : undefined,
});

export function installEleventy() {
  const packages = ['@11ty/eleventy@3.1', 'eleventy-plugin-asciidoc@4'];
  mkdirSync(ELEVENTY_HOME, { recursive: true });
  spawnSync('npm', ['install', '--prefix', ELEVENTY_HOME, '--no-audit', '--no-fund', ...packages], {
    stdio: 'inherit',
  });
}

function write(folder, file, text) {
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), text);
}

const withFrontMatter = ({ title, date, tags, body }) =>
  `---\ntitle: ${title}\ndate: ${date}\ntags: [${tags.join(', ')}]\n---\n\n${body}`;

const withComments = ({ title, date, tags, body }) =>
  `//title: ${title}\n//tags: ${tags.join(', ')}\n//published: ${date}\n//modified: ${date}\n\n${body}`;

/** `made` are the folders that a first build starts without, the site itself first. */
function siteOf(folder, posts, fileOf, textOf, command, made) {
  for (const post of posts) write(folder, fileOf(post), textOf(post));
  return { folder, posts, command, made, textOf, pathOf: (post) => join(folder, fileOf(post)) };
}

export function npSite(folder, posts, format) {
  write(folder, 'misc/site.toml', 'title = "Benchmark"\nurl = "https://example.org"\n');
  const fileOf = ({ slug }) => `published/${format}/${slug}.${format}`;
  const textOf = format === 'adoc' ? withComments : withFrontMatter;
  return siteOf(folder, posts, fileOf, textOf, [...NP, 'r'], ['published/docroot', '.np']);
}

export function hugoSite(folder, posts) {
  cpSync(here('peers/hugo'), folder, { recursive: true });
  const fileOf = ({ slug }) => `content/posts/${slug}.md`;
  return siteOf(folder, posts, fileOf, withFrontMatter, ['hugo', '--quiet'], ['public', 'resources']);
}

export function eleventySite(folder, posts) {
  cpSync(here('peers/eleventy'), folder, { recursive: true });
  symlinkSync(join(ELEVENTY_HOME, 'node_modules'), join(folder, 'node_modules'));
  const fileOf = ({ slug }) => `posts/${slug}.adoc`;
  return siteOf(folder, posts, fileOf, withFrontMatter, [process.execPath, ELEVENTY, '--quiet'], ['_site']);
}
