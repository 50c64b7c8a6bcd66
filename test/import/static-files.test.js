import { expect, test } from 'vitest';
import { Cache } from '../../src/blog/cache/cache.ts';
import { readCatalog } from '../../src/blog/catalog/catalog.ts';
import { applyChange } from '../../src/blog/changes/change.ts';
import { readSettings } from '../../src/blog/settings/settings.ts';
import { Attachments } from '../../src/import/attachments.ts';
import { makeBlog, post } from '../support/blog.js';
import { oldSite } from './old-sites.js';

async function attachmentsFor({ root }, files) {
  const blog = { root, settings: await readSettings(root), cache: new Cache(root) };
  return new Attachments(blog, await readCatalog(blog), oldSite(files), []);
}

test('a static file gets its address if that is free, or has its bytes already', async () => {
  const blog = makeBlog({
    'published/adoc/tea.adoc': post('Tea'),
    'published/adoc/tea/a.txt': 'Other',
    'published/pages/same.txt': 'Leaves',
    'published/pages/other.txt': 'Other',
    'published/docroot/kept.txt': 'Leaves',
  });
  const attachments = await attachmentsFor(blog, { a: 'Leaves' });
  const served = ['new.txt', 'same.txt', 'kept.txt'];
  const refused = ['other.txt', 'Same.txt', 'NEW.txt', 'new.txt/a', 'tea/a.txt', 'feed.xml', 'a.md', 'a.bak', '../a'];
  expect([...served, ...refused].filter((address) => attachments.copyStatic(address, 'a'))).toEqual(served);
  expect(attachments.copyStatic('gone.txt', 'gone')).toBe(false);
  expect(attachments.steps().map(({ file }) => file)).toEqual(['published/pages/new.txt']);
});

test('an HTML file is copied only if the site will serve it as it is', async () => {
  const served = { 'demo/index.html': '<!doctype html><p>{{ a }}', 'google1.html': 'google-site-verification: 1' };
  const refused = {
    'part.html': '<p>Part</p>',
    'held.html': '<html><head><meta name="draft" content="true"></head></html>',
    'index.html': '<!doctype html>',
  };
  const [blog, files] = [makeBlog(), { ...served, ...refused }];
  const attachments = await attachmentsFor(blog, files);
  expect(Object.keys(files).filter((file) => attachments.copyStatic(file, file))).toEqual(Object.keys(served));
  applyChange(blog.root, { label: 'import', steps: attachments.steps() });
  blog.np('r');
  for (const [file, text] of Object.entries(served)) expect(blog.read(`published/docroot/${file}`)).toBe(text);
});

test('a file is for drafts only until another post uses it', async () => {
  const files = { a: 'A', b: 'B', c: 'C', unused: 'D' };
  const attachments = await attachmentsFor(makeBlog(), files);
  const draft = { place: 'drafts', slug: 'soon', to: 'drafts/md/soon.md' };
  attachments.copyToAddress('c', 'c', { place: 'published', slug: 'tea', to: 'published/md/tea.md' });
  for (const file of ['a', 'b', 'c']) attachments.copyToPost(draft, file, file);
  attachments.copyToPost({ place: 'published', slug: 'tea', to: 'published/md/tea.md' }, 'b', 'b');
  expect(Object.keys(files).filter((file) => attachments.isForDraftsOnly(file))).toEqual(['a']);
});
