// Pelican's slugs, which spell any text in ASCII.
import he from 'he';
import { inAscii } from '../../addresses/ascii.ts';
import type { OldSite } from '../../read/site.ts';
import { regExpOf } from './settings/python-patterns.ts';
import { isUnknown, noteSetting, rowsIn, setting } from './settings/settings.ts';

function substitutionsOf(site: OldSite, kind: string): [RegExp | undefined, string][] {
  const name = Object.hasOwn(site.config, `${kind}_REGEX_SUBSTITUTIONS`) ? kind : 'SLUG';
  // Before Pelican 4 these were plain texts.
  const plain = [...new Set([kind, 'SLUG'])].flatMap((each) => rowsIn(setting(site, `${each}_SUBSTITUTIONS`)));
  const rows = [
    ...plain.map(([from, to]) => [String(from).replace(/\W/gu, '\\$&'), to]),
    ...rowsIn(setting(site, `${name}_REGEX_SUBSTITUTIONS`)),
  ];
  if (isUnknown(site, `${name}_REGEX_SUBSTITUTIONS`)) return [[undefined, '']];
  return rows.map(([from, to]) => {
    const pattern = regExpOf(String(from).normalize('NFKC'), 'gi');
    if (!pattern)
      noteSetting(site, `${name}_REGEX_SUBSTITUTIONS`, `np cannot read the pattern ${from}, so slugs are unknown`);
    return [
      pattern,
      String(to)
        .replaceAll('$', '$$$$')
        .replace(/\\(?=\d)/g, '$$'),
    ];
  });
}

/** `kind` is `SLUG`, `TAG`, `CATEGORY` or `AUTHOR`. Undefined, with a note, if np cannot tell. */
export function slugify(site: OldSite, name: string, kind = 'SLUG'): string | undefined {
  const words = he.decode(name.replace(/<[^<>]*>/g, '').replace(/\s+/g, ' ')).normalize('NFKC');
  let slug = setting(site, 'SLUGIFY_USE_UNICODE') === true ? words : inAscii(words);
  if (slug === undefined) {
    const cause =
      'Pelican spelled some titles or tags in Latin letters, which np cannot, so their addresses are unknown';
    noteSetting(site, 'SLUGIFY_USE_UNICODE', cause);
  }
  for (const [pattern, replacement] of substitutionsOf(site, kind))
    slug = pattern && slug?.replace(pattern, replacement);
  return (setting(site, 'SLUGIFY_PRESERVE_CASE') === true ? slug : slug?.toLowerCase())?.trim();
}
