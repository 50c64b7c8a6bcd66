/** The keys that say how and where a post is shown. */
export const PRESENTATION_KEYS = {
  language: ['lang', 'language'],
  series: ['series'],
  part: ['part', 'series_order', 'series_weight'],
  pinned: ['pinned', 'pin', 'sticky'],
  canonical: ['canonical', 'canonical_url', 'canonicalurl'],
  unlisted: ['unlisted'],
} as const;

/** The header's keys in the order np writes them, each with the names it goes by, the preferred one first. */
export const KEYS = {
  title: ['title'],
  tags: ['tags', 'filetags'],
  published: ['published', 'date'],
  modified: ['modified', 'updated', 'lastmod'],
  id: ['id'],
  feed_id: ['feed_id'],
  aliases: ['aliases'],
  formerly: ['formerly'],
  summary: ['summary', 'description'],
  files: ['files'],
  ...PRESENTATION_KEYS,
  draft: ['draft'],
} as const;

export type Key = keyof typeof KEYS;

export const KEY_NAMES: ReadonlySet<string> = new Set(Object.values(KEYS).flat());

/** Another generator may have had its own use for these, so no shape or repetition of them is an error. */
export const LENIENT_KEYS: ReadonlySet<string> = new Set([
  'feed_id',
  'files',
  'formerly',
  ...Object.values(PRESENTATION_KEYS).flat(),
]);

/** Those that an import writes anew. */
export const REWRITTEN_KEYS: ReadonlySet<string> = new Set([...KEY_NAMES].filter((name) => !LENIENT_KEYS.has(name)));

/** The keys in which np writes a cover. They are not among `KEYS`, as no shape or repetition of them is an error. */
export const COVER_KEYS = { shown: 'image', hidden: 'og_image', alt: 'image_alt' } as const;

export const COVER_KEY_NAMES: ReadonlySet<string> = new Set(Object.values(COVER_KEYS));
