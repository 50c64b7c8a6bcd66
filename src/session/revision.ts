import { Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { listBlog, placeOf, slugIn } from '../blog/catalog/listing.ts';
import { textOf } from '../blog/catalog/text-search.ts';
import { fileIn, publishEdits, redirectEdits, refuseTakenSlug } from '../blog/changes/post-changes.ts';
import { type Stamp, stampOf } from '../post/dates.ts';
import { isDraftPage } from '../post/draft-mark.ts';
import { editHeader, type HeaderEdits, removeFields } from '../post/edit-header.ts';
import { type Header, readHeader } from '../post/header.ts';
import { earlierNamesOf, foldedTitle, mayLinkTo } from '../post/names.ts';
import { slugOf } from '../post/slug.ts';

/** What finishing makes of a saved post. */
export interface Revision {
  header: Header;
  bytes: Buffer;
  /** Where it goes. */
  to: string;
  renamed: boolean;
  published: boolean;
}

export interface Decision {
  /** The title that the post had before: only a change of it changes the address. */
  oldTitle: string;
  publish: boolean;
  /** Update the modified date. */
  stamp: boolean;
  at?: Stamp;
  /** Only to see whether it would be refused. */
  isTrial?: boolean;
}

/**
 * Keeps the names that a retitling takes from a post, if a link uses them. No redirect is made for these, as a draft's
 * working title is not for readers.
 */
function formerNames(blog: Blog, file: string, header: Header, kept: string[], decision: Decision): HeaderEdits {
  if (decision.isTrial || foldedTitle(header.title) === foldedTitle(decision.oldTitle)) return {};
  const known = [...kept.map(slugOf), ...earlierNamesOf(header)];
  const lost = [...new Set([decision.oldTitle, slugIn(file)].map(slugOf))].filter((name) => !known.includes(name));
  const isLinked =
    lost.length > 0 && listBlog(blog).sources.some((source) => mayLinkTo(textOf(blog.root, source), lost));
  return isLinked ? { formerly: [...(header.formerly ?? []), ...lost] } : {};
}

/** A post among the drafts, or a page that is marked as one. */
export function isDraftSource(bytes: Buffer, file: string): boolean {
  return placeOf(file) === 'pages'
    ? readHeader(bytes, file, 'pages', 'UTC').draft === true
    : placeOf(file) === 'drafts';
}

function withoutDraftMarks(page: Buffer, file: string): Buffer {
  const bytes = removeFields(page, file, (field) => isDraftPage([field]));
  if (!isDraftSource(bytes, file)) return bytes;
  throw new Refusal({ file, cause: 'an AsciiDoc attribute marks the page as a draft', fix: 'Take that line away' });
}

/** Changes nothing on disk. Refuses a broken header and a name that is taken. */
export function revise(blog: Blog, file: string, saved: Buffer, decision: Decision): Revision {
  const place = placeOf(file);
  const { timezone } = blog.settings;
  const header = readHeader(saved, file, place, timezone);
  // A page's path is its author's choice, and it has no dates.
  if (place === 'pages') {
    const names = formerNames(blog, file, header, [slugIn(file)], decision);
    const named = names.formerly ? editHeader(saved, file, names) : saved;
    const published = decision.publish && header.draft === true;
    const bytes = published ? withoutDraftMarks(named, file) : named;
    return {
      header: { ...header, draft: published ? undefined : header.draft },
      bytes,
      to: file,
      renamed: false,
      published,
    };
  }

  const [oldSlug, slug] = [slugIn(file), slugOf(header.title)];
  const renamed = slug !== oldSlug && slug !== slugOf(decision.oldTitle);
  const published = decision.publish && place === 'drafts';
  if (renamed) refuseTakenSlug(blog, slug, ['drafts', 'published'], file);
  else if (published) refuseTakenSlug(blog, oldSlug, ['published']);

  const redirects = renamed && place === 'published';
  const now = stampOf(Date.now());
  const edits: HeaderEdits = {
    ...(decision.stamp && { modified: now }),
    ...(published && publishEdits(saved, file, header, now, decision.at)),
    ...(redirects && redirectEdits(blog, header, oldSlug, slug)),
    ...formerNames(blog, file, header, [renamed ? slug : oldSlug, ...(redirects ? [oldSlug] : [])], decision),
  };
  const bytes = editHeader(saved, file, edits);
  const tree = published ? 'published' : place;
  const to = fileIn(tree, file, renamed ? slug : undefined);
  return { header: readHeader(bytes, file, tree, timezone), bytes, to, renamed, published };
}
