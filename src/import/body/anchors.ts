import { HeadingIds } from '../../markup/heading-ids.ts';
import { decodePath } from '../../markup/html/urls.ts';
import type { Format } from '../../post/formats.ts';
import type { Arrival } from '../naming.ts';
import type { OldSite } from '../old/site.ts';
import { replaceInProse } from './code.ts';

const HEADING: Partial<Record<Format, RegExp>> = {
  md: /^#{1,6}[ \t]*(.+?)[ \t#]*$|^(\S.*)\n(?:=+|-+)[ \t]*$/gm,
  org: /^\*+ +(.+?)[ \t]*$/gm,
};

const known = new WeakMap<Arrival, string[]>();

const squeezed = (id: string) => id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function headingIdsOf(post: Arrival): string[] {
  const pattern = HEADING[post.format];
  let ids = known.get(post);
  if (!ids && pattern) {
    const [found, naming] = [[] as string[], new HeadingIds([])];
    replaceInProse(post.body, post.format, pattern, ([, marked, underlined]) => {
      const words = (marked ?? underlined ?? '').replace(/\]\([^)]*\)|\[\[[^\]]*\]\[|<\/?\w[^>]*>|\b_|_\b/g, '');
      if (!/\{:?\s*#/.test(words)) found.push(naming.next(words));
      return undefined;
    });
    ids = found;
    known.set(post, ids);
  }
  return ids ?? [];
}

/** Each generator spells a heading's anchor in its own way. Gives np's spelling, if the old one would not land. */
export function anchorIn(post: Arrival, fragment: string, { kind }: OldSite): string | undefined {
  if (!fragment.startsWith('#')) return undefined;
  const anchor = decodePath(fragment.slice(1));
  // shite's layout has this anchor above every post.
  if (kind === 'shite' && anchor === 'main') return '';
  const ids = headingIdsOf(post);
  const isGiven = [`"${anchor}"`, `'${anchor}'`, `#${anchor}}`, `: ${anchor}\n`].some((text) =>
    post.body.includes(text),
  );
  if (isGiven || ids.includes(anchor)) return undefined;
  // Pandoc and kramdown drop the digits that a heading starts with.
  const id = [squeezed, (id: string) => squeezed(id).replace(/^\d+/, '')]
    .map((spelled) => ids.find((id) => spelled(id) === squeezed(anchor)))
    .find(Boolean);
  return id && squeezed(anchor) ? `#${id}` : undefined;
}
