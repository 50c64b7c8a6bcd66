// Pelican's slugs, which spell any text in ASCII.
import he from 'he';
import { inAscii } from '../../addresses/ascii.ts';
import type { OldSite } from '../../read/site.ts';
import { isTooSlow } from '../../read/slow-patterns.ts';
import { regExpOf } from './settings/python-patterns.ts';
import { isUnknown, noteSetting, rowsIn, setting } from './settings/settings.ts';

function substituted(site: OldSite, text: string | undefined, kind: string): string | undefined {
  const name = `${Object.hasOwn(site.config, `${kind}_REGEX_SUBSTITUTIONS`) ? kind : 'SLUG'}_REGEX_SUBSTITUTIONS`;
  // Before Pelican 4 these were plain texts.
  const plain = [...new Set([kind, 'SLUG'])].flatMap((each) => rowsIn(setting(site, `${each}_SUBSTITUTIONS`)));
  const rows = [
    ...plain.map(([from, to]) => [String(from).replace(/\W/gu, '\\$&'), to]),
    ...rowsIn(setting(site, name)),
  ];
  let result = isUnknown(site, name) ? undefined : text;
  for (const [from, to] of rows) {
    const pattern = regExpOf(String(from).normalize('NFKC'), 'gi');
    if (!pattern || isTooSlow(pattern, result ?? '')) {
      const fault = pattern ? `the pattern ${from} takes too long` : `np cannot read the pattern ${from}`;
      noteSetting(site, name, `${fault}, so slugs are unknown`);
      return undefined;
    }
    const replacement = String(to)
      .replaceAll('$', '$$$$')
      .replace(/\\(?=\d)/g, '$$');
    result = result?.replace(pattern, replacement);
  }
  return result;
}

/** `kind` is `SLUG`, `TAG`, `CATEGORY` or `AUTHOR`. Undefined, with a note, if np cannot tell. */
export function slugify(site: OldSite, name: string, kind = 'SLUG'): string | undefined {
  const words = he.decode(name.replace(/<[^<>]*>/g, '').replace(/\s+/g, ' ')).normalize('NFKC');
  const spelled = setting(site, 'SLUGIFY_USE_UNICODE') === true ? words : inAscii(words);
  if (spelled === undefined) {
    const cause =
      'Pelican spelled some titles or tags in Latin letters, which np cannot, so their addresses are unknown';
    noteSetting(site, 'SLUGIFY_USE_UNICODE', cause);
  }
  const slug = substituted(site, spelled, kind);
  return (setting(site, 'SLUGIFY_PRESERVE_CASE') === true ? slug : slug?.toLowerCase())?.trim();
}
