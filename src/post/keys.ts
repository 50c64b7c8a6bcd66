/** The header's keys in the order np writes them, each with the names it goes by, the preferred one first. */
export const KEYS = {
  title: ['title'],
  tags: ['tags', 'filetags'],
  published: ['published', 'date'],
  modified: ['modified', 'updated', 'lastmod'],
  id: ['id'],
  aliases: ['aliases'],
  summary: ['summary', 'description'],
  draft: ['draft'],
} as const;

export type Key = keyof typeof KEYS;

export const KEY_NAMES: ReadonlySet<string> = new Set(Object.values(KEYS).flat());
