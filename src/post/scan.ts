import { comments } from './dialects/comments.ts';
import type { Dialect, Field, Layout } from './dialects/dialect.ts';
import { meta } from './dialects/meta.ts';
import { org } from './dialects/org.ts';
import { toml } from './dialects/toml.ts';
import { yaml } from './dialects/yaml.ts';
import { type Format, formatOf } from './formats.ts';
import { KEYS, type Key } from './keys.ts';

const OWN_DIALECT: Record<Format, Dialect> = { adoc: comments, md: yaml, org, html: meta };

/** The dialect that np writes in a file with no header yet. */
export function dialectFor(file: string): Dialect {
  const format = formatOf(file);
  return format ? OWN_DIALECT[format] : comments;
}

/** Finds a file's header, in its format's own dialect or in one that any format may have. */
export function scanHeader(text: string, file: string): { dialect: Dialect; layout: Layout | undefined } {
  for (const dialect of new Set([dialectFor(file), yaml, toml, comments])) {
    const layout = dialect.scan(text, file);
    if (layout) return { dialect, layout };
  }
  return { dialect: dialectFor(file), layout: undefined };
}

/** The field that holds a key, under any of its names. Jekyll's `published: true` holds no date, so it is passed over. */
export function fieldFor(fields: Field[], key: Key): Field | undefined {
  const named = KEYS[key].flatMap((name) => fields.filter((field) => field.key === name));
  return key === 'published' ? (named.find((field) => field.value !== 'true') ?? named[0]) : named[0];
}
