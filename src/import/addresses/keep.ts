// Keeps the old addresses that are no post's: those of files, lists and feeds.
import { type Blog, PAGES } from '../../blog/blog.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import type { Step } from '../../blog/changes/steps.ts';
import { addRedirectsStep, readRedirects } from '../../blog/redirects.ts';
import { isPageAddress } from '../../site/redirects/lines.ts';
import type { Attachments } from '../attachments.ts';
import { addressesInBlog, type ImportedPost } from '../destinations.ts';
import type { Entry } from '../read/classify.ts';
import type { OldSite } from '../read/site.ts';
import { type AddressAccount, addressAccount } from './account.ts';
import { addressFinder, keepFileAddresses, type ServedFile, servedFiles } from './files.ts';
import { type KnownSite, outputFolderOf } from './known.ts';
import type { ListIndex } from './list-index.ts';
import { addressesOfPosts, oldListsOf, redirectLines } from './redirects.ts';

const IN_EVERY_SITE = ['index.html', '404.html', 'feed.xml', 'archive/index.html', 'tags/index.html'];

export interface OldAddresses {
  site: OldSite;
  lists: ListIndex;
  known?: KnownSite;
  /** The sources that only list or redirect. */
  indexes: Entry[];
  /** The files that a post shows or links to. */
  used: Set<string>;
  /** The files that the old site did not publish. */
  withheld: Set<string>;
}

export interface KeptAddresses {
  step?: Step;
  /** How many lines the blog's redirects gain. */
  redirects: number;
  /** The files that the site will have. */
  served: Set<string>;
  account?: AddressAccount;
}

/** The name of a host, which tells some of them to serve the site there, is wrong for a blog that lives elsewhere. */
function keepDomain({ settings }: Blog, { domainFile, url }: OldSite, attachments: Attachments): void {
  const isElsewhere = settings.url && URL.parse(settings.url)?.host !== URL.parse(url)?.host;
  if (domainFile && isElsewhere) attachments.skipped.set(domainFile, 'the blog has another url');
  else if (domainFile) attachments.copyStatic('CNAME', domainFile);
}

/** Less the pages that the generator wrote, which some sites keep among their sources. */
function authorsFilesOf(
  { site, lists, known, indexes, used, withheld }: OldAddresses,
  posts: ImportedPost[],
): ServedFile[] {
  const output = outputFolderOf(site);
  const documents = new Set([...posts, ...indexes].map(({ file }) => file));
  const isOutside = (file: string) => file.startsWith('../') || (output && file.startsWith(`${output}/`));
  const files = site.files.filter(
    (file) => !documents.has(file) && !withheld.has(file) && !isOutside(file) && !file.endsWith('/'),
  );
  const ofPosts = new Set(posts.flatMap(({ oldAddresses }) => oldAddresses));
  const isGenerated = (address: string) =>
    (isPageAddress(address) || address.endsWith('/')) &&
    (ofPosts.has(address) || (output === '' && lists.targetOf(address)));
  return servedFiles(site, posts, files, used, known).filter(({ address }) => !isGenerated(address));
}

/** One of them may lead away from a new page, which then leads back. */
function noteHostRules({ notes }: OldSite, { copies }: Attachments): void {
  const file = copies.get(`${PAGES}/_redirects`)?.from;
  const fix = "Take out any that starts at a page's new address";
  if (file) notes.push({ file, cause: 'these rules come along as they are', fix });
}

export function keepAddresses(
  blog: Blog,
  catalog: Catalog,
  old: OldAddresses,
  posts: ImportedPost[],
  attachments: Attachments,
): KeptAddresses {
  const { site, lists, known } = old;
  const oldFiles = authorsFilesOf(old, posts);
  const moved = keepFileAddresses(
    blog,
    site,
    oldFiles.filter(({ address }) => address !== '/CNAME'),
    posts,
    attachments,
  );
  keepDomain(blog, site, attachments);
  noteHostRules(site, attachments);
  const served = new Set([
    ...IN_EVERY_SITE,
    ...addressesInBlog(blog, catalog),
    ...readRedirects(blog.root).map(({ address }) => address),
    ...addressesOfPosts(posts),
    ...[...attachments.copies.keys()].flatMap(addressFinder(posts)),
  ]);
  const lines = redirectLines([...moved, ...oldListsOf(lists, posts, known)], served);
  return {
    step: addRedirectsStep(blog.root, lines),
    redirects: lines.length,
    served,
    account: known && addressAccount(known, oldFiles),
  };
}
