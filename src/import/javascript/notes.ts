// What the account says of the parts of a site that only running it could tell.
import { GIVE_ADDRESSES, noteUnknownAddresses } from '../addresses/address.ts';
import type { OldSite } from '../read/site.ts';

const GIVE_BUILT_FEED = "Name the old site's built output with --addresses";

/** Leaves one note for a file whose rule for addresses only running it could tell. */
export function noteUnreadRule({ notes }: OldSite, file: string, rule: string): void {
  const cause = `np cannot read ${rule}, so those old addresses are unknown`;
  if (notes.some((note) => note.file === file && note.cause === cause)) return;
  notes.push({ file, cause, fix: GIVE_ADDRESSES });
}

export const PROGRAM_PAGE = 'the page is made by a program, which np does not run. Write it anew in published/pages/';

/** Leaves one note for a feed whose ids only running it could tell. */
export function noteUnreadIds(site: OldSite, file: string): undefined {
  const cause = "np cannot read this feed's ids, and takes each post's address. Subscribers may see posts again";
  noteUnknownAddresses(site, cause, { file, fix: GIVE_BUILT_FEED });
}
