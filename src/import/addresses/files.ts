// Keeps the old site's images and other files at their addresses.
import { statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { groupBy } from '../../base/group-by.ts';
import { type Blog, PAGES } from '../../blog/blog.ts';
import { ownFolder } from '../../blog/catalog/listing.ts';
import { pathExists } from '../../blog/disk.ts';
import { targetFor } from '../../blog/redirects.ts';
import { foldersAbove } from '../../post/address.ts';
import { formatOf } from '../../post/formats.ts';
import type { Attachments } from '../attachments.ts';
import type { ImportedPost } from '../destinations.ts';
import { pathBelow } from '../read/files.ts';
import type { OldSite } from '../read/site.ts';
import { unversionedIn } from '../read/visibility.ts';
import { SKIPPED } from '../skip-reasons.ts';
import { tidyAddress } from './address.ts';
import type { KnownSite } from './known.ts';
import type { OldList } from './lists.ts';
import { isGeneratorSource, staticAddressOf } from './static-files.ts';

/** A file of the old site's sources, and one place where readers found it. */
export interface ServedFile {
  file: string;
  address: string;
  /** The post in whose own folder it lies. */
  owner?: ImportedPost;
}

/** Of the files in a post's folder that the post does not use, only these are taken to be meant for readers. */
const MEDIA = /\.(?:png|jpe?g|gif|svg|webp|avif|mp[34]|m4[av]|mov|webm|og[agv]|wav|pdf)$/i;
const IN_DRAFTS = /(?:^|\/)_?drafts?\//i;
/** A file in one of these only shares its name with an address. */
const NOT_SERVED = /\/_?(?:drafts?|templates?|layouts?|includes|partials)(?:\/|$)/i;

/** The true addresses of files, each with the source that has the longest end in common with it. */
function servedByKnown(site: OldSite, files: string[], known: KnownSite): Map<string, string> {
  const byName = groupBy(files, (file) => [posix.basename(file).normalize('NFC')]);
  const sources = known.addresses.flatMap(({ address, size }): [string, string][] => {
    const whole = address.replace(/\/$/, '/index.html');
    const named = (byName.get(posix.basename(whole)) ?? []).filter(
      (file) => site.canCopy(file) && (size === undefined || statSync(join(site.root, file)).size === size),
    );
    const endsAlike = named.filter((file) => {
      const path = `/${file.normalize('NFC')}`;
      return path.endsWith(whole) && (size !== undefined || !NOT_SERVED.test(path.slice(0, -whole.length)));
    });
    // With no size to go by, a name alone may be that of another file.
    const [file] = endsAlike.length > 0 || size === undefined ? endsAlike : named;
    return file && !isGeneratorSource(site, file) ? [[address, file]] : [];
  });
  return new Map(sources);
}

/** `files` are all but the documents. `used` are those that a post shows or links to. */
export function servedFiles(
  site: OldSite,
  posts: ImportedPost[],
  files: string[],
  used: Set<string>,
  known: KnownSite | undefined,
): ServedFile[] {
  const { ofFile = staticAddressOf, servesBundle, areGuesses } = site.generator.addresses;
  const owners = groupBy(posts, ({ bundle }) => [bundle]);
  const ownersOf = (file: string) =>
    foldersAbove(file)
      .flatMap((folder) => owners.get(folder) ?? [])
      .reverse();
  // A folder whose own document did not come along may be that of a draft that could not be read.
  const isDocument = (file: string) => /(?:^|\/)index\.[^/]+$/.test(file) && isGeneratorSource(site, file);
  const isContent = (folder: string) => site.contents.some((content) => posix.normalize(content.folder) === folder);
  const orphaned = new Set(
    files
      .filter(isDocument)
      .map((file) => posix.dirname(file))
      .filter((folder) => !isContent(folder)),
  );

  const byRules = (areGuesses ? [] : files).flatMap((file): ServedFile[] => {
    const [owner, ...others] = ownersOf(file);
    if (owner && servesBundle?.(site, owner)) {
      const isForReaders = used.has(file) || MEDIA.test(file);
      return [owner, ...others.filter(({ bundle }) => bundle === owner.bundle)].flatMap((each) => {
        const folder = each.isDraft || !isForReaders ? undefined : each.oldAddresses[0]?.replace(/\.html?$/, '');
        return folder ? { file, address: tidyAddress(`${folder}/${pathBelow(each.bundle, file)}`), owner: each } : [];
      });
    }
    const isDoubtful = owner?.isDraft || IN_DRAFTS.test(file) || orphaned.has(posix.dirname(file));
    const address = isDoubtful && !used.has(file) ? undefined : ofFile(site, file);
    return address && site.canCopy(file) ? [{ file, address: tidyAddress(address), owner }] : [];
  });
  const ruled = new Set(byRules.map(({ address }) => address));
  const further = [...(known ? servedByKnown(site, files, known) : [])].filter(([address]) => !ruled.has(address));
  return [...byRules, ...further.map(([address, file]) => ({ file, address, owner: ownersOf(file)[0] }))];
}

/** Gives the function that tells where the site has a file of the blog. It has none of a draft's. */
export function addressFinder(posts: ImportedPost[]): (file: string) => string[] {
  const byFolder = new Map(posts.map((post) => [ownFolder(post.to), post]));
  return (file) => {
    const folder = foldersAbove(file).findLast((each) => byFolder.has(each)) ?? '';
    const user = byFolder.get(folder);
    const address = user ? `${user.slug}/${pathBelow(folder, file)}` : pathBelow(PAGES, file);
    return address && user?.place !== 'drafts' ? [address] : [];
  };
}

/** Gives the function that copies a file which no post brings along, and tells where the site then has it. */
function staticCopier(site: OldSite, attachments: Attachments): (path: string, file: string) => string[] {
  const unversioned = unversionedIn(site);
  return (path, file) => {
    // Among the pages, a source would be converted.
    const name = (formatOf(path) ?? 'html') === 'html' ? path : `${path}.txt`;
    const isUnversioned = unversioned(file);
    if (!isUnversioned && attachments.copyStatic(name, file)) return [name];
    const reason = isUnversioned ? SKIPPED.unversioned : SKIPPED.taken;
    if (!attachments.skipped.has(file)) attachments.skipped.set(file, reason);
    return [];
  };
}

/**
 * Copies each file to its address, unless it came along with a post: then its address is to lead there.
 * A file that only drafts use stays out of the site with them.
 */
export function keepFileAddresses(
  blog: Blog,
  site: OldSite,
  served: ServedFile[],
  posts: ImportedPost[],
  attachments: Attachments,
): OldList[] {
  const inSite = addressFinder(posts);
  const copies = groupBy([...attachments.copies], ([, { from }]) => [from]);
  const copy = staticCopier(site, attachments);
  return served.flatMap(({ file, address, owner }) => {
    const earlier = owner?.isAlreadyImported ? [`${ownFolder(owner.to)}/${pathBelow(owner.bundle, file)}`] : [];
    const places = [
      ...(copies.get(file) ?? []).map(([to]) => to),
      ...earlier.filter((to) => pathExists(join(blog.root, to))),
    ];
    const targets = places.flatMap(inSite);
    const path = address.slice(1).replace(/\/$/, '/index.html');
    if (places.length === 0 && !attachments.isForDraftsOnly(file)) targets.push(...copy(path, file));
    return targets[0] && !targets.includes(path) ? { address, target: targetFor(targets[0]) } : [];
  });
}
