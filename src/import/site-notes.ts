// What the account says of the old site as a whole.
import type { Problem } from '../base/problem.ts';
import { SETTINGS_FILE } from '../blog/settings/settings.ts';
import { dayOf } from '../post/dates.ts';
import { GIVE_ADDRESSES } from './addresses/address.ts';
import type { KnownSite } from './addresses/known.ts';
import type { ImportedPost } from './destinations.ts';
import type { OldSite } from './read/site.ts';

function generatorNotes({ generator: { name, recognise }, configFile, configDamaged, files }: OldSite): Problem[] {
  if (configFile) {
    return configDamaged
      ? [{ file: configFile, cause: 'these settings are not valid, and were read line by line' }]
      : [];
  }
  const file = files.find((each) => recognise.marker?.test(each)) ?? '.';
  const cause = name
    ? `np found no settings, and took the generator for ${name}, with its usual addresses`
    : "np does not know this site's generator, so only addresses that a post gives itself redirect";
  return !name || recognise.configFiles ? [{ file, cause, fix: GIVE_ADDRESSES }] : [];
}

function zoneNotes({ timezone }: OldSite, posts: ImportedPost[], zone: string): Problem[] {
  const [shifted, ...others] = posts.filter(
    ({ published, localTime, isPage }) => published && !isPage && dayOf(published, zone) !== localTime?.slice(0, 10),
  );
  if (!shifted || timezone === zone) return [];
  const which = others.length > 0 ? `this date and ${others.length} more fall` : 'this date falls';
  const fix = `Set timezone ${timezone ? `= "${timezone}" ` : ''}in ${SETTINGS_FILE}`;
  return [{ file: shifted.file, cause: `${which} on another day in ${zone}, the blog's zone`, fix }];
}

/** `posts` are the new ones. Where the true addresses are known, the account names the dead ones in place of doubts. */
export function siteNotes(site: OldSite, posts: ImportedPost[], zone: string, known?: KnownSite): Problem[] {
  const notes = [...generatorNotes(site), ...site.notes, ...zoneNotes(site, posts, zone)];
  return known ? notes.filter(({ fix }) => fix !== GIVE_ADDRESSES) : notes;
}
