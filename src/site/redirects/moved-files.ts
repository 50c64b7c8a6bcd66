import { groupBy } from '../../base/group-by.ts';
import { once } from '../../base/once.ts';
import { aliasAddress, decodeAddress } from '../../post/address.ts';
import type { Post } from '../../post/post.ts';

/**
 * Gives the function that finds the file which a path names. A post's folder is renamed with the post, so it is found
 * by the post's old names too.
 */
export function fileFinder<T>(posts: () => Post[], at: (address: string) => T | undefined) {
  const byAlias = once(() =>
    groupBy(posts(), ({ place, aliases = [] }) =>
      place === 'pages' ? [] : aliases.flatMap((alias) => aliasAddress(alias) ?? []),
    ),
  );
  return (path: string): T | undefined => {
    const address = decodeAddress(path)
      .normalize('NFC')
      .replace(/^\.?\//, '');
    const [found, slash] = [at(address), address.indexOf('/')];
    if (found || slash === -1) return found;
    const slugs = (byAlias().get(`${address.slice(0, slash)}.html`) ?? []).map(({ slug }) => slug);
    return slugs
      .sort()
      .map((slug) => at(slug + address.slice(slash)))
      .find(Boolean);
  };
}
