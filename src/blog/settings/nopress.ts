import { Parser } from 'htmlparser2';
import { oneLine } from '../../base/encoding.ts';
import type { SiteSettings } from '../../site/settings.ts';
import { siteUrl } from './validation.ts';

/** NoPress has no settings file: the blog's name and address are in the opening lines of its feed. */
export function nopressSettings(feedHeader: string): Partial<SiteSettings> {
  const found = new Map<string, string>();
  let open = '';
  const parser = new Parser(
    {
      onopentag(name, { rel = 'alternate', href = '' }) {
        open = name;
        if (name === 'link') found.set(rel, href);
      },
      ontext: (text) => found.set(open, (found.get(open) ?? '') + text),
      onclosetag() {
        open = '';
      },
    },
    { xmlMode: true },
  );
  parser.end(feedHeader);

  const text = (name: string) => oneLine(found.get(name) ?? '');
  const url = siteUrl(text('alternate')) ?? siteUrl(text('self').replace(/[^/]*$/, '')) ?? siteUrl(text('id'));
  const settings = { title: text('title'), url, author: text('name'), description: text('subtitle') };
  return { ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value)), nopressFeedId: text('id') };
}
