// Tells when the feeds' ids are no longer those that subscribers may hold. The last feed says which those are, and as
// a rebuild replaces it, a note in `.np/` goes on saying so until the author has kept them or accepted the new ones.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { lineAt, type Problem } from '../base/problem.ts';
import { assignmentsOf } from '../base/toml.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { ifPossible, readIfThere, readJson, writeDurably } from '../blog/disk.ts';
import { SETTINGS_FILE } from '../blog/settings/settings.ts';
import { encodeAddress } from '../post/address.ts';
import { addressOf, isDated, newestFirst, type Post } from '../post/post.ts';
import { entryIds, idBaseOf } from '../site/xml/feed-ids.ts';

const NOTE = '.np/feed-ids';

/** Nobody subscribes to such an address. */
const PRIVATE_URL = /^(?:file:|https?:\/\/(?:(?:[^/]+\.)?localhost|127[.\d]+|0\.0\.0\.0|\[::1\])[:/])/;

interface HeldIds {
  /** What they start with. */
  base: string;
  /** The feed's date. No subscriber has seen a later post. */
  updated: string;
}

interface Note {
  /** Null if the docroot's feed is not to be believed, and no other is known. */
  held?: HeldIds | null;
  /** The start of the ids that the author has accepted. */
  accepted?: string;
}

function readNote({ root }: Blog): Note {
  const { held, accepted } = readJson<Note>(join(root, NOTE)) ?? {};
  const isWhole = held === null || (typeof held?.base === 'string' && typeof held.updated === 'string');
  return { held: isWhole ? held : undefined, accepted };
}

const writeNote = ({ root }: Blog, note: Note) =>
  ifPossible(() => writeDurably(join(root, NOTE), `${JSON.stringify(note)}\n`));

/** The ids have gone out, or are the old ones again. */
export const forgetHeldIds = ({ root }: Blog) => ifPossible(() => rmSync(join(root, NOTE), { force: true }));

export const acceptIds = (blog: Blog) => writeNote(blog, { accepted: idBaseOf(blog.settings) });

/** The only characters that XML escapes and a URL does not. */
const found = (xml: string, pattern: RegExp) =>
  (pattern.exec(xml)?.[1] ?? '').trim().replaceAll('&#x27;', "'").replaceAll('&amp;', '&');

/** np's feed has the start of all ids as its own id. That of a NoPress blog has another, so there the entries tell. */
function idsIn(feed: string, { settings }: Blog, due: Post[]): HeldIds | undefined {
  const [head = '', ...entries] = feed.split(/<entry[ >]/);
  if (entries.length === 0) return undefined;
  const [id, updated] = [found(head, /<id>([^<]*)/), found(head, /<updated>([^<]*)/)];
  const isNps = head.includes('<generator>np<');
  const isBase = isNps && id !== settings.nopressFeedId;
  if (isBase && id === idBaseOf(settings)) return { base: id, updated };

  const names = new Set(due.filter((post) => !post.id && !post.feedId).map((post) => encodeAddress(addressOf(post))));
  const bases = entries.flatMap((entry) => {
    const [, base = '', name = ''] = /^(\w+:\/\/.*\/)(.*)$/.exec(found(entry, /<id>([^<]*)/)) ?? [];
    return names.has(name) && found(entry, /<link href="([^"]*)/).endsWith(`/${name}`) ? base : [];
  });
  const own = isBase ? id : isNps && found(head, /<link href="([^"]*)feed\.xml" rel="self"/);
  const base = bases.find((each) => each === own) ?? bases[0] ?? own;
  return base ? { base, updated } : undefined;
}

function idsInDocroot(blog: Blog, due: Post[]): HeldIds | undefined {
  let feed = '';
  // The rebuild names a feed that cannot be read.
  ifPossible(() => {
    feed = readIfThere(join(blog.root, DOCROOT, 'feed.xml'))?.toString() ?? '';
  });
  return idsIn(feed, blog, due);
}

function lineOf({ root }: Blog, key: string): number | undefined {
  const toml = readIfThere(join(root, SETTINGS_FILE))?.toString() ?? '';
  const start = assignmentsOf(toml).find(({ path }) => path.replace(/^markdown\./, '') === key)?.start;
  return start === undefined ? undefined : lineAt(toml, start);
}

function changeFrom(held: HeldIds | null | undefined, blog: Blog, due: Post[], canAccept = true): Problem | undefined {
  const base = idBaseOf(blog.settings);
  if (!held || held.base === base || PRIVATE_URL.test(held.base)) return undefined;
  const timeline = newestFirst(due.filter(({ place }) => place !== 'pages').filter(isDated), 'published');
  const [before, after] = [entryIds(held.base, timeline), entryIds(base, timeline)];
  const lastSeen = Date.parse(held.updated);
  const changes = timeline.some(
    (post) => !(Date.parse(post.published.stamp) > lastSeen) && before(post) !== after(post),
  );
  if (!changes) return undefined;
  const line = `id_url = ${JSON.stringify(held.base)}`;
  const keep = blog.settings.id_url ? `change the line to ${line}` : `add ${line} below url`;
  return {
    file: SETTINGS_FILE,
    line: lineOf(blog, blog.settings.id_url ? 'id_url' : 'url'),
    cause: `the feeds' ids change from ${held.base} to ${base}, so subscribers would get old posts again`,
    fix: `To keep the ids, ${keep}${canAccept ? '. To accept the new ones, run np r --new-ids' : ''}`,
  };
}

function heldIds(blog: Blog, due: Post[], { held, accepted }: Note): Note['held'] {
  if (held !== undefined) return held;
  return accepted === idBaseOf(blog.settings) ? undefined : idsInDocroot(blog, due);
}

/** Writes nothing. `due` are the posts that belong in the site. */
export const changedIds = (blog: Blog, due: Post[]) => changeFrom(heldIds(blog, due, readNote(blog)), blog, due);

/** A host's feed is what subscribers have really read. */
export function changedIdsAtHost(blog: Blog, due: Post[], feed: string): Problem | undefined {
  const isAccepted = readNote(blog).accepted === idBaseOf(blog.settings);
  return isAccepted ? undefined : changeFrom(idsIn(feed, blog, due), blog, due);
}

/** For a docroot that is up to date, whose feed can tell nothing new. */
export const notedChangeOfIds = (blog: Blog, due: Post[]) => changeFrom(readNote(blog).held, blog, due);

/** To be called before a rebuild writes the docroot. The caller holds the lock. */
export function noteHeldIds(blog: Blog, due: Post[], hasOtherUrl = false): Problem | undefined {
  const note = readNote(blog);
  const held = hasOtherUrl ? idsInDocroot(blog, due) : heldIds(blog, due, note);
  const change = changeFrom(held, blog, due, !hasOtherUrl);
  if (note.held === undefined && (change || hasOtherUrl)) writeNote(blog, { ...note, held: held ?? null });
  return change;
}

/** After a rebuild that changed no ids, the docroot's feed can speak for itself again, if it was written. */
export function dropNotedIds(blog: Blog, due: Post[]): void {
  const { held, accepted } = readNote(blog);
  const base = idBaseOf(blog.settings);
  if (held === undefined || (idsInDocroot(blog, due)?.base ?? base) !== base) return;
  if (accepted) writeNote(blog, { accepted });
  else forgetHeldIds(blog);
}
