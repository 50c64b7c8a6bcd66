// An export's posts and pages, and who could read each.
import { oneLine } from '../../../base/encoding.ts';
import { groupBy } from '../../../base/group-by.ts';
import { stampOf } from '../../../post/dates.ts';
import type { ExportedItem } from '../../exports/format.ts';
import { asTag } from '../../exports/lists.ts';
import { type GhostContent, ghostMarkdown } from './content/index.ts';
import { isInternal, type Post } from './routes.ts';
import type { Row, Tables } from './tables.ts';

export const isOn = (value: string | undefined) => value === '1' || value === 'true';

/** Since version 4 an export has this in place of the site's URL. */
export const withoutPlaceholder = (text: string) => text.replace(/__GHOST_URL__\/?/g, '/');

/** Early versions count milliseconds, and some leave out that a time is in UTC. */
function timeOf(written: string | undefined): string | undefined {
  const time = /^\d+$/.test(written ?? '')
    ? Number(written)
    : Date.parse(written?.replace(/ (\d\d:[\d:.]+)$/, 'T$1Z') ?? '');
  return time > 0 && time < Date.UTC(9999) ? stampOf(time) : undefined;
}

/** Joins each post with its rows of the other tables. */
export function postsIn(tables: Tables): (Post & { content(): GhostContent })[] {
  const metas = new Map(tables.posts_meta.map((row) => [row.post_id, row]));
  const relation = (links: Row[], key: string, rows: Row[]) => {
    const byId = new Map(rows.map((row) => [row.id, row]));
    const ordered = links.toSorted((a, b) => Number(a.sort_order ?? 0) - Number(b.sort_order ?? 0));
    const byPost = groupBy(ordered, ({ post_id = '' }) => [post_id]);
    // Early versions have the one author in the post's own row.
    return (post: Row): Row[] =>
      (byPost.get(post.id ?? '') ?? [post]).map((link) => byId.get(link[key] ?? '')).filter((row) => row !== undefined);
  };
  const tagsOf = relation(tables.posts_tags, 'tag_id', tables.tags);
  const authorsOf = relation(tables.posts_authors, 'author_id', tables.users);
  return [...tables.contents].map(([row, content]) => ({
    row: { ...metas.get(row.id), ...row },
    published: timeOf(row.published_at),
    tags: tagsOf(row),
    authors: authorsOf(row),
    content,
  }));
}

export const isPage = ({ type, page }: Row) => type === 'page' || isOn(page);

function withheldBy({ status, visibility = 'public', email_only }: Row): string | undefined {
  if (status === 'sent' || isOn(email_only)) return '"email only" setting';
  return visibility === 'public' ? undefined : `access setting, "${visibility}",`;
}

function bodyOf(content: GhostContent, caption: string | undefined): ReturnType<ExportedItem['body']> {
  const local = Object.entries(content).map(([key, text]) => [key, withoutPlaceholder(text)]);
  const { markdown, notes } = ghostMarkdown(Object.fromEntries(local));
  // np's cover has no caption, and this one is often the photographer's credit. At the top it would be the excerpt.
  const credit = caption ? `\n\n${ghostMarkdown({ html: `<p>${withoutPlaceholder(caption)}</p>` }).markdown}` : '';
  return { markdown: markdown.trimEnd() + credit, notes };
}

export function itemOf(post: Post & { content(): GhostContent }, address: string | undefined): ExportedItem {
  const { row, published, tags, content } = post;
  const { id = '', uuid, slug = '', status = 'draft' } = row;
  const cover = row.feature_image ?? row.image;
  return {
    id: id || slug,
    slug,
    title: oneLine(row.title ?? ''),
    isPage: isPage(row),
    // A page has no date to wait for.
    isDraft: !(status === 'published' || status === 'sent' || (status === 'scheduled' && !isPage(row))),
    isScheduled: status === 'scheduled',
    withheldBy: withheldBy(row),
    published,
    modified: timeOf(row.updated_at),
    addresses: address && status !== 'draft' && status !== 'sent' ? [address] : [],
    // Until version 1 an id was a serial number, and the feed had the UUID.
    feedId: /^\d{0,12}$/.test(id) ? uuid : id,
    tags: tags.filter((tag) => !isInternal(tag)).map(({ name = '' }) => asTag(name)),
    summary: oneLine(row.custom_excerpt ?? row.meta_description ?? ''),
    cover: cover ? { url: withoutPlaceholder(cover), alt: oneLine(row.feature_image_alt ?? '') } : undefined,
    header: { canonical: row.canonical_url && withoutPlaceholder(row.canonical_url) },
    body: () => bodyOf(content(), cover && row.feature_image_caption),
  };
}
