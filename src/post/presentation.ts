// The header keys that say how and where a post is shown. Another generator may have had its own use for any of them,
// so a value in another shape is passed over.
import { oneLine } from '../base/encoding.ts';
import { attributeLeaves } from './dialects/attributes.ts';
import { leafOf } from './dialects/dialect.ts';
import type { Leaf } from './dialects/leaves.ts';
import { NO, YES } from './draft-mark.ts';
import { formatOf } from './formats.ts';
import type { Parts } from './header.ts';
import { PRESENTATION_KEYS } from './keys.ts';
import { languageTag } from './language-tag.ts';

export interface Presentation {
  /** Its own, if the header names one. */
  language?: string;
  series?: string;
  /** Its place in the series, if not that of its date. */
  part?: number;
  pinned?: true;
  /** A whole URL, or one from the site's root. */
  canonical?: string;
  /** It has its page, and nothing else in the site names it. */
  unlisted?: true;
}

type Key = keyof typeof PRESENTATION_KEYS;

/** Where Hugo and Zola have their authors keep keys. */
const TABLE = /^(?:params|extra|taxonomies)\./;

/** `series: [Tea]`, and `series: { name: Tea, part: 2 }`. */
const NESTED = { series: ['series.0', 'series.name', 'series.title'], part: ['series.part', 'series.order'] };

const NAMES = Object.entries(PRESENTATION_KEYS).flatMap(([key, names]) =>
  [...names, ...(NESTED[key as keyof typeof NESTED] ?? [])].map((name): [string, Key] => [name, key as Key]),
);

const isUrl = (value: string) =>
  /^(?:https?:\/\/[^\s/]|\/(?![/\\]))\S*$/i.test(value) && URL.canParse(value, 'http://a');

const READERS: { [K in Key]: (value: string) => Presentation[K] } = {
  language: languageTag,
  series: (value) => (/^(?:true|false|nil)$/i.test(value) ? undefined : value),
  part: (value) => (/^\d{1,6}(?:\.\d+)?$/.test(value) ? Number(value) : undefined),
  // Hexo's `sticky` is a rank.
  pinned: (value) => YES.test(value) || /^[1-9]\d?0*$/.test(value) || undefined,
  canonical: (value) => (isUrl(value) ? value : undefined),
  // What is not clearly a no keeps the post back.
  unlisted: (value) => !NO.test(value) || undefined,
};

export function presentationAmong(leaves: Leaf[]): Presentation {
  const values = new Map<string, string>();
  for (const { path, value } of leaves) {
    const name = path.join('.').toLowerCase().replace(TABLE, '');
    if (!values.get(name)) values.set(name, value);
  }
  const found: Partial<Record<Key, unknown>> = {};
  for (const [name, key] of NAMES) {
    const value = oneLine(values.get(name) ?? '');
    const read = value && !(key in found) ? READERS[key](value) : undefined;
    if (read !== undefined) found[key] = read;
  }
  return found as Presentation;
}

export function presentationIn({ fields, leaves, body }: Parts, file: string): Presentation {
  // An attribute with no value is set.
  const attributes = formatOf(file) === 'adoc' ? attributeLeaves(body) : [];
  const set = attributes.map((leaf) => ({ ...leaf, value: leaf.value || 'true' }));
  return presentationAmong([...fields.filter(({ items }) => !items).map(leafOf), ...leaves(), ...set]);
}
