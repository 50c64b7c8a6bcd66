// The lines that the blog's redirects gain: one for each old address that no post or file has taken over.
import { folded } from '../../base/folded.ts';
import { redirectAddress, targetFor } from '../../blog/redirects.ts';
import { aliasAddress, foldersAbove } from '../../post/address.ts';
import type { ImportedPost } from '../destinations.ts';
import { addressKey } from './address.ts';
import type { KnownSite } from './known.ts';
import type { ListIndex } from './list-index.ts';
import { type OldList, TARGETS } from './lists.ts';

const isPublic = ({ place }: ImportedPost) => place !== 'drafts';

/** What the rules make, less what a built site shows that they did not. One that lacks a post may lack its tags too. */
function listsOf({ lists }: ListIndex, posts: ImportedPost[], known: KnownSite | undefined): OldList[] {
  const built = new Set(known?.addresses.map(({ address }) => addressKey(address)));
  const isBuilt = ({ oldAddresses: [own = ''], isDraft }: ImportedPost) => isDraft || built.has(addressKey(own));
  return known?.isBuilt && posts.every(isBuilt) ? lists.filter(({ address }) => built.has(addressKey(address))) : lists;
}

/** Every old list and feed, and each address of a post that an earlier import did not know. */
export function oldListsOf(index: ListIndex, posts: ImportedPost[], known: KnownSite | undefined): OldList[] {
  const targetOfPost = (post?: ImportedPost) => (post && isPublic(post) ? targetFor(`${post.slug}.html`) : undefined);
  const byFile = new Map(posts.map((post) => [TARGETS.post(post.file), post]));
  const byAddress = new Map(posts.flatMap((post) => post.oldAddresses.map((address) => [addressKey(address), post])));
  const at = (address: string, isFeed?: boolean) =>
    byAddress.has(addressKey(address))
      ? targetOfPost(byAddress.get(addressKey(address)))
      : index.targetOf(address, isFeed);
  const leadingTo = (target: string) => (target.startsWith('/') ? (at(target) ?? target) : target);

  const ofPosts = posts
    .filter(({ isAlreadyImported }) => isAlreadyImported)
    .flatMap((post) => post.oldAddresses.map((address) => ({ address, target: targetOfPost(post) })));
  const ofKnown = (known?.addresses ?? [])
    .filter(({ kind }) => kind !== 'file')
    .map(({ address, kind, redirect }) => ({ address, target: at(address, kind === 'feed') ?? redirect }));
  return [...ofPosts, ...listsOf(index, posts, known), ...ofKnown].flatMap(({ address, target }) => {
    const found = target?.startsWith('post:') ? targetOfPost(byFile.get(target)) : target && leadingTo(target);
    return found ? { address, target: found } : [];
  });
}

/** The files of the site that the new posts make. */
export const addressesOfPosts = (posts: ImportedPost[]) =>
  posts
    .filter((post) => isPublic(post) && !post.isAlreadyImported)
    .flatMap(({ slug, aliases }) => [`${slug}.html`, ...aliases.flatMap((alias) => aliasAddress(alias) ?? [])]);

/** The first line for each address that is not among the `served` files, which gain it. */
export function redirectLines(lists: OldList[], served: Set<string>): [from: string, to: string][] {
  const taken = new Set([...served].map(folded));
  return lists.flatMap(({ address, target }): [string, string][] => {
    const from = address.replaceAll('%', '%25');
    const file = redirectAddress(from, target);
    if (!file || [file, ...foldersAbove(file)].some((path) => taken.has(folded(path)))) return [];
    taken.add(folded(file));
    served.add(file);
    return [[from, target]];
  });
}
