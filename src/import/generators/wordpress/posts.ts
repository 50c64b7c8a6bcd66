// Which of an export's items are an author's writing, and who could read each.
import { groupBy } from '../../../base/group-by.ts';
import { decodeAddress } from '../../../post/address.ts';
import type { ExportedItem, ExportedSite, Remark } from '../../exports/format.ts';
import { PAYWALL } from './content/blocks.ts';
import { type Attachment, wordpressMarkdown } from './content/index.ts';
import { stampOf } from './dates.ts';
import { tagsOf } from './lists.ts';
import { type Item, metaOf, plainText } from './records.ts';
import { addressesOf, addressOf, fileUrlOf } from './urls.ts';

/** These are read as parts of posts and of the menu. */
const PARTS = /^(?:attachment|nav_menu_item|wp_navigation|wp_block)$/;
/** What visitors wrote, such as forms, orders and forums, and what themes and plugins keep for themselves. */
const NO_WRITING =
  /^(?:revision|feedback|reply|topic|comment)$|^(?:wp|acf|shop|flamingo|elementor|et)[_-]|form|order|submission|entry|message|subscri|member|user|customer|booking|ticket|testimonial|css|cache|log$/;

const isStandard = ({ type }: Item) => type === 'post' || type === 'page';

/** A plugin's own kind of post counts if it had a page and a text. */
function isWriting(item: Item, pathOf: ExportedSite['pathOf']): boolean {
  if (isStandard(item)) return item.status !== 'auto-draft' && item.status !== 'inherit';
  const isOpen = item.status === 'publish' && addressOf(item, pathOf) !== undefined;
  return isOpen && !PARTS.test(item.type) && !NO_WRITING.test(item.type) && item.content() !== '';
}

function withheldBy(item: Item): string | undefined {
  if (item.hasPassword) return 'password';
  const [access] = metaOf(item, '_jetpack_newsletter_access');
  if (access && access !== 'everybody' && !PAYWALL.test(item.content())) return `access setting, "${access}",`;
  if (!item.status) return 'lack of a status';
  return /^(?:publish|future|draft)$/.test(item.status) ? undefined : `status, "${item.status}",`;
}

function leftOutNotes(items: Item[]): Remark[] {
  const kinds = groupBy(items, (item) => (PARTS.test(item.type) ? [] : [isStandard(item) ? item.status : item.type]));
  const counts = [...kinds].map(([kind, { length }]) => `${kind} (${length})`);
  return counts.length > 0 ? [{ cause: `these are no posts or pages, and are left out: ${counts.join(', ')}` }] : [];
}

export function postsAmong(
  byId: Map<string, Item>,
  pathOf: ExportedSite['pathOf'],
): { items: ExportedItem[]; notes: Remark[] } {
  const all = [...byId.values()];
  const ofType = (type: string, id = '') => (byId.get(id)?.type === type ? byId.get(id) : undefined);
  const attached = groupBy(
    all.filter(({ type }) => type === 'attachment').sort((a, b) => a.order - b.order || Number(a.id) - Number(b.id)),
    ({ parent }) => [parent],
  );

  function attachment(id: string | undefined): Attachment | undefined {
    const item = ofType('attachment', id);
    return (
      item && {
        url: fileUrlOf(item),
        alt: metaOf(item, '_wp_attachment_image_alt')[0],
        caption: item.excerpt || undefined,
      }
    );
  }

  function bodyOf(item: Item): ReturnType<ExportedItem['body']> {
    const own = (attached.get(item.id) ?? []).map(({ id }) => id);
    const { markdown, notes } = wordpressMarkdown(item.content(), attachment, own, {
      footnotes: metaOf(item, 'footnotes')[0],
      reusableBlock(id) {
        const block = ofType('wp_block', id);
        return block?.status === 'publish' && !block.hasPassword ? block.content() : undefined;
      },
    });
    const [coverId] = metaOf(item, '_thumbnail_id');
    if (Number(coverId) > 0 && !attachment(coverId)) notes.push('its featured image is not in the export');
    if (!isStandard(item)) notes.push(`np cannot tell who could read a "${item.type}", so it is a draft`);
    return { markdown, notes };
  }

  function exported(item: Item): ExportedItem {
    const { id, title, status, feedDate } = item;
    const isUndated = /^(?:draft|pending)$/.test(status) && !/^[1-9]/.test(item.published.utc);
    const cover = attachment(metaOf(item, '_thumbnail_id')[0]);
    return {
      id,
      title,
      slug: decodeAddress(item.slug).replace(/__trashed.*/, ''),
      isPage: item.type === 'page',
      // A page has no date to wait for.
      isDraft: status === 'draft' || !isStandard(item) || (status === 'future' && item.type === 'page'),
      isScheduled: status === 'future',
      withheldBy: withheldBy(item),
      skipped: status === 'trash' ? 'in the trash' : undefined,
      published: isUndated ? undefined : (stampOf(item.published) ?? (feedDate || undefined)),
      modified: stampOf(item.modified),
      addresses: addressesOf(item, pathOf),
      feedId: item.guid || undefined,
      tags: tagsOf(item),
      summary: plainText(item.excerpt),
      cover: cover && { url: cover.url, alt: plainText(cover.alt ?? '') },
      header: { pinned: item.isSticky ? 'true' : undefined },
      body: () => bodyOf(item),
    };
  }

  const writing = new Set(all.filter((item) => isWriting(item, pathOf)));
  return { items: [...writing].map(exported), notes: leftOutNotes(all.filter((item) => !writing.has(item))) };
}
