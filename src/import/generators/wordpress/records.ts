// What np needs of an export's files. Nothing else is kept: no comment, password or e-mail address.
import { oneLine } from '../../../base/encoding.ts';
import { decodeText } from '../../../markup/html/characters.ts';
import { type ExportInput, type Remark, severalSites } from '../../exports/format.ts';
import { pathBelowUrl } from '../../exports/urls.ts';
import { childrenOf, readChannel, textOf, type XmlElement } from './xml.ts';

export interface Term {
  taxonomy: string;
  slug: string;
  name: string;
  id?: string;
  /** Its slug. */
  parent?: string;
}

export type Item = ReturnType<typeof itemOf>;

export interface Records {
  /** The channel's plain fields, by name. */
  channel: Map<string, string>;
  /** Display names by login. */
  authors: Map<string, string>;
  terms: Term[];
  /** By id. */
  items: Map<string, Item>;
  notes: Remark[];
}

const USED_META =
  /^(?:_thumbnail_id|_wp_old_(?:slug|date)|_wp_attach(?:ed_file|ment_image_alt)|_menu_item_\w+|_jetpack_newsletter_access|footnotes)$/;
const HTML_TAG =
  /<\/?(?:a|b|i|u|s|p|em|strong|span|div|small|code|su[bp]|del|ins|mark|abbr|cite|img)(?:\s[^<>]*)?\/?>|<!--.*?-->/gis;

/** Titles, names and excerpts are HTML. */
export const plainText = (html: string) =>
  oneLine(decodeText(html.replace(/<br\s*\/?>|<\/p>/gi, ' ').replace(HTML_TAG, '')));

function itemOf(element: XmlElement, setAside: ExportInput['setAside']) {
  const field = (name: string) => textOf(element, `wp:${name}`);
  const meta = childrenOf(element, 'wp:postmeta')
    .map((each) => ({ key: textOf(each, 'wp:meta_key'), value: textOf(each, 'wp:meta_value') }))
    .filter(({ key }) => USED_META.test(key));
  const terms = childrenOf(element, 'category').map(
    ({ attributes: { domain = 'category', nicename = '' }, text }): Term => ({
      taxonomy: domain === 'tag' ? 'post_tag' : domain,
      slug: nicename,
      name: plainText(text),
    }),
  );
  return {
    id: field('post_id'),
    type: field('post_type') || 'post',
    status: field('status'),
    slug: field('post_name'),
    parent: field('post_parent').replace(/^0$/, ''),
    order: Number(field('menu_order')),
    hasPassword: childrenOf(element, 'wp:post_password').some(({ text }) => text !== ''),
    isSticky: field('is_sticky') === '1',
    published: { local: field('post_date'), utc: field('post_date_gmt') },
    modified: { local: field('post_modified'), utc: field('post_modified_gmt') },
    feedDate: textOf(element, 'pubDate'),
    fileUrl: field('attachment_url'),
    title: plainText(textOf(element, 'title')),
    link: textOf(element, 'link'),
    guid: textOf(element, 'guid'),
    author: textOf(element, 'dc:creator'),
    excerpt: textOf(element, 'excerpt:encoded'),
    content: setAside(textOf(element, 'content:encoded')),
    terms,
    meta,
  };
}

export const metaOf = ({ meta }: Item, key: string) =>
  meta.filter((each) => each.key === key).map(({ value }) => value);

function termOf(element: XmlElement): Term {
  const field = (...names: string[]) => names.map((name) => textOf(element, `wp:${name}`)).find(Boolean) ?? '';
  return {
    taxonomy: field('term_taxonomy') || (element.name === 'wp:tag' ? 'post_tag' : 'category'),
    slug: field('category_nicename', 'tag_slug', 'term_slug'),
    name: plainText(field('cat_name', 'tag_name', 'term_name')),
    id: field('term_id'),
    parent: field('category_parent', 'term_parent'),
  };
}

/** A large site's export comes in several files, each with the same channel. */
export async function readRecords({ files, chunksOf, setAside }: ExportInput): Promise<Records> {
  const records: Records = { channel: new Map(), authors: new Map(), terms: [], items: new Map(), notes: [] };
  const { channel, authors, terms, items, notes } = records;
  function take(element: XmlElement): void {
    const { name, text } = element;
    if (name === 'item') {
      const item = itemOf(element, setAside);
      // An export that another program wrote may repeat an id, or give none.
      const earlier = items.get(item.id);
      const isOther =
        !item.id || (earlier && (earlier.type !== item.type || earlier.guid + earlier.link !== item.guid + item.link));
      const id = isOther ? `item ${items.size}` : item.id;
      items.set(id, { ...item, id });
    } else if (/^wp:(?:category|tag|term)$/.test(name)) terms.push(termOf(element));
    else if (/^wp:(?:wp_)?author$/.test(name))
      authors.set(textOf(element, 'wp:author_login'), plainText(textOf(element, 'wp:author_display_name')));
    else if (!channel.get(name)) channel.set(name, text.trim());
    else if (name === 'link' && pathBelowUrl(channel.get(name)?.replace(/\/$/, '') ?? '', text.trim()) !== '/')
      throw severalSites(files);
  }
  for (const file of files) {
    if (await readChannel(chunksOf(file), take)) continue;
    const cause = `${files.length > 1 ? file.name : 'the export'} ends too early, so posts may be missing`;
    notes.push({ cause, fix: 'Export the site again' });
  }
  return records;
}
