import { dayOf, readDate, type Stamp } from '../../post/dates.ts';
import { textAt } from './data.ts';
import { type Document, note } from './document.ts';
import type { OldSite } from './site.ts';

export interface Dates {
  published?: Stamp;
  modified?: Stamp;
  /** The date and time as the author wrote them, with no offset: old addresses are made from these. */
  localTime?: string;
  /** Why the date that the document gives cannot be trusted. */
  doubt?: { written: string; reason: string };
}

export const DATE_IN_NAME = /^(\d{4})[-_](\d\d?)[-_](\d\d?)(?:T[\d:.]+(?:Z|[+-][\d:]+))?(?:[-_ ]+|$)/;
const DATE_IN_PATH = /(?:^|\/)((?:19|20)\d\d)(?:[-/_](\d\d?)[-/_](\d\d?)|(\d\d)(\d\d))(?![^-/_. ])/;

/** A time of day is in the old site's zone. A bare day is in the blog's, so that it stays the same day. */
function read(written: string, site: OldSite, blogZone: string) {
  const text = written.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3').replace(/(?<=[+-]\d\d:?\d\d) +[A-Z]{3,5}$/, '');
  const date = readDate(text, text.includes(':') ? (site.timezone ?? blogZone) : blogZone);
  if ('doubt' in date) return date;
  const localTime = readDate(text.replace(/(?<=:\d\d(?:\.\d+)? ?(?:[ap]m)?) ?(?:z|utc|gmt)? ?[+-][\d:]+$/i, ''), 'UTC');
  return { stamp: date.stamp, localTime: 'stamp' in localTime ? localTime.stamp : date.stamp };
}

function dayIn(path: string | undefined): string | undefined {
  return DATE_IN_PATH.exec(path ?? '')
    ?.slice(1)
    .filter(Boolean)
    .join('-');
}

export function datesOf(site: OldSite, document: Document, blogZone: string): Dates {
  const { data, path } = document;
  const { names } = site.conventions;
  const given = (keys: string[]) => keys.flatMap((key) => textAt(data, key) ?? []);
  const stampOf = (written: string | undefined) => {
    const date = written ? read(written, site, blogZone) : undefined;
    return date && 'stamp' in date ? date.stamp : undefined;
  };
  const [written] = given(names.published).filter((text) => !/^(?:true|false|yes|no|draft)$/i.test(text));
  const [changed] = given(names.modified);
  const modified = stampOf(changed);
  const days = [/^\d{4}-\d\d?-\d\d?(?=[T ])/.exec(written ?? '')?.[0], dayIn(document.name), dayIn(path)];
  const addresses = given(['path', 'url', 'permalink']).map(dayIn);
  const last = site.generator.content?.datesByLastChange && !written ? changed : undefined;

  let doubt: Dates['doubt'];
  const named =
    site.generator.content?.datesByName?.(site) && !written?.startsWith(dayIn(document.name) ?? '')
      ? dayIn(document.name)
      : undefined;
  for (const candidate of [named, written, ...days, ...addresses, last]) {
    if (!candidate) continue;
    const date = read(candidate, site, blogZone);
    if ('doubt' in date) {
      doubt ??= { written: candidate, reason: date.doubt };
      continue;
    }
    if (doubt) note(document, doubt.written, `${doubt.reason}, so the post is dated ${dayOf(date.stamp, blogZone)}`);
    if (changed && !modified) note(document, changed, `"${changed}" is not a date, and is left out`);
    const due = stampOf(textAt(data, ...names.embargo));
    const published = due && due > date.stamp && Date.parse(due) > Date.now() ? due : date.stamp;
    return { published, modified, localTime: date.localTime };
  }
  return { modified, doubt };
}
