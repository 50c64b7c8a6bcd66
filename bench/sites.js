// The same posts as a site of each generator.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ELEVENTY_MODULES } from './peers.js';

export const copyTemplates = (name, folder) =>
  cpSync(new URL(`peers/${name}`, import.meta.url), folder, { recursive: true });

export function write(folder, file, text) {
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), text);
}

export const withFrontMatter = ({ title, date, tags, body }) =>
  `---\ntitle: ${title}\ndate: ${date}\ntags: [${tags.join(', ')}]\n---\n\n${body}`;

const withToml = ({ title, date, tags, body }) =>
  `+++\ntitle = "${title}"\ndate = ${date}\n[taxonomies]\ntags = ${JSON.stringify(tags)}\n+++\n\n${body}`;

const withComments = ({ title, date, tags, body }) =>
  `//title: ${title}\n//tags: ${tags.join(', ')}\n//published: ${date}\n//modified: ${date}\n\n${body}`;

/** `made` are the folders that a first build starts without, the site itself first. */
export function siteOf(folder, posts, fileOf, textOf, command, made) {
  for (const post of posts) write(folder, fileOf(post), textOf(post));
  return { folder, posts, command, made, textOf, pathOf: (post) => join(folder, fileOf(post)) };
}

/** The settings are not those of `np init`, so a blog has cards only if `settings` asks for them. */
export function npSite(folder, posts, np, format, settings = '') {
  write(folder, 'misc/site.toml', `title = "Benchmark"\nurl = "https://example.org"\n${settings}`);
  const fileOf = ({ slug }) => `published/${format}/${slug}.${format}`;
  const textOf = format === 'adoc' ? withComments : withFrontMatter;
  return siteOf(folder, posts, fileOf, textOf, [...np, 'r'], ['published/docroot', '.np']);
}

export function hugoSite(folder, posts, hugo, templates) {
  copyTemplates(templates, folder);
  const fileOf = ({ slug }) => `content/posts/${slug}.md`;
  return siteOf(folder, posts, fileOf, withFrontMatter, [...hugo, '--quiet'], ['public', 'resources']);
}

/** Zola cannot cache a part of a page. Made by a template, this column would go through all posts for every page. */
function sideColumn(posts) {
  const counts = new Map();
  for (const tag of posts.flatMap(({ tags }) => tags)) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  const tags = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a)).slice(0, 24);
  const years = [...new Set(posts.map(({ date }) => date.slice(0, 4)))].reverse();
  const list = (names, pathOf) =>
    `<ul>${names.map((name) => `<li><a href="${pathOf(name)}">${name}</a></li>`).join('')}</ul>\n`;
  return list(tags, (tag) => `/tags/${tag}/`) + list(years, () => '/posts/');
}

export function zolaSite(folder, posts, zola) {
  copyTemplates('zola', folder);
  write(folder, 'templates/column.html', sideColumn(posts));
  const fileOf = ({ slug }) => `content/posts/${slug}.md`;
  return siteOf(folder, posts, fileOf, withToml, [...zola, 'build'], ['public']);
}

export function eleventySite(folder, posts, eleventy) {
  copyTemplates('eleventy', folder);
  symlinkSync(ELEVENTY_MODULES, join(folder, 'node_modules'));
  const fileOf = ({ slug }) => `posts/${slug}.adoc`;
  return siteOf(folder, posts, fileOf, withFrontMatter, [...eleventy, '--quiet'], ['_site']);
}
