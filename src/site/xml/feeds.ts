import { isSameTag } from '../../i18n/language-tags.ts';
import { type Body, CUT } from '../../markup/body.ts';
import { feedHtmlOf } from '../../markup/excerpt.ts';
import { withStandaloneMathml } from '../../markup/math/mathml.ts';
import { withPlainSigns } from '../../markup/math/plain-signs.ts';
import { withCover } from '../../markup/pictures/cover.ts';
import { directionOf } from '../../markup/text/direction.ts';
import { forUnstyledReading } from '../../markup/unstyled.ts';
import { encodeAddress } from '../../post/address.ts';
import { addressOf, type DatedPost, lastChange } from '../../post/post.ts';
import { tagKey } from '../../post/tags.ts';
import { absoluteUrl, baseOf, withRoot } from '../links.ts';
import { type Rendered, versionOf } from '../output.ts';
import type { SiteSettings } from '../settings.ts';
import type { Site } from '../site.ts';
import { entryIds, idBaseOf } from './feed-ids.ts';
import { element, escaped, lines, XML_DECLARATION } from './xml.ts';

/** Atom requires a date even of a feed with no entries, and the output must not depend on the clock. */
const NEVER = '1970-01-01T00:00:00+00:00';

const foreignLanguageOf = ({ language }: DatedPost, settings: SiteSettings) =>
  language === undefined || isSameTag(language, settings.language) ? undefined : language;

function contentOf({ settings, words }: Site, post: DatedPost, body: Body): string {
  const whole = settings.feed === 'full' ? body.html.replace(CUT, '') : body.html;
  const { html, cut } = feedHtmlOf(withStandaloneMathml(whole), addressOf(post));
  const url = escaped(absoluteUrl(settings, addressOf(post)));
  const lang = foreignLanguageOf(post, settings) ? ` lang="${settings.language}"` : '';
  const readMore = cut ? `\n<p${lang}><a href="${url}">${escaped(words.say('read_more'))}…</a></p>` : '';
  const cover = body.cover && forUnstyledReading(body.cover);
  const content = withRoot(withCover({ ...body, cover }, withPlainSigns(html)), escaped(baseOf(settings))) + readMore;
  // A post marks only what runs the other way than its page, and a reader takes no direction from the language.
  return directionOf(settings.language) === 'rtl' ? `<div dir="rtl">\n${content}\n</div>` : content;
}

function entryOf(site: Site, post: DatedPost, id: string, tags: string[], body: Body): string {
  const url = escaped(absoluteUrl(site.settings, addressOf(post)));
  const language = foreignLanguageOf(post, site.settings);
  return lines(
    language ? `<entry xml:lang="${escaped(language)}">` : '<entry>',
    element('title', post.title),
    `<link href="${url}" />`,
    element('id', id),
    element('published', post.published.stamp),
    element('updated', lastChange(post).stamp),
    ...tags.map((name) => `<category term="${escaped(name)}" />`),
    post.summary && element('summary', post.summary),
    `<content type="html">${escaped(contentOf(site, post, body))}</content>`,
    '</entry>',
  );
}

function feedText(
  settings: SiteSettings,
  { address, page, id, title }: Record<'address' | 'page' | 'id' | 'title', string>,
  posts: DatedPost[] = [],
  entry?: (post: DatedPost) => string | undefined,
): string {
  const changes = posts.map((post) => lastChange(post).stamp);
  return lines(
    XML_DECLARATION,
    `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${settings.language}">`,
    element('title', title),
    settings.description && element('subtitle', settings.description),
    `<link href="${escaped(absoluteUrl(settings, address))}" rel="self" />`,
    `<link href="${escaped(absoluteUrl(settings, page))}" />`,
    `<author>${element('name', settings.author || settings.title)}</author>`,
    element('id', id),
    element('updated', changes.sort().at(-1) ?? NEVER),
    element('generator', 'np'),
    ...posts.map((post) => entry?.(post)),
    '</feed>\n',
  );
}

/** For a tag that no listed post has. It does not name the tag, which may now be a draft's alone. */
export function emptyFeed({ settings }: Site, address: string): Rendered {
  const head = { address, page: 'index.html', id: idBaseOf(settings) + encodeAddress(address), title: settings.title };
  return { address, origin: 'an empty feed', shows: [], inputs: 'empty feed', render: () => feedText(settings, head) };
}

/** The site's Atom feed, and one for each tag. */
export function feeds(site: Site): Rendered[] {
  const { settings } = site;
  const idBase = idBaseOf(settings);
  const idOf = entryIds(idBase, site.timeline);
  const tagsOf = (post: DatedPost) =>
    site.hasTags ? post.tags.map((name) => site.tags.get(tagKey(name))?.name ?? name) : [];
  // One post is in several feeds. The key is its body, which a preview replaces on each save.
  const entries = new WeakMap<Body, string>();
  const entry = (post: DatedPost, body: Body) => {
    if (!entries.has(body)) entries.set(body, entryOf(site, post, idOf(post), tagsOf(post), body));
    return entries.get(body);
  };

  function feed(address: string, page: string, id: string, title: string, all: DatedPost[]): Rendered {
    const posts = all.slice(0, settings.recent);
    const render: Rendered['render'] = (bodyOf) =>
      feedText(settings, { address, page, id, title }, posts, (post) => entry(post, bodyOf(post)));
    const inputs = title + versionOf(posts) + posts.map((post) => `${idOf(post)},${tagsOf(post)}`).join();
    return { address, origin: `the feed "${title}"`, shows: posts, inputs, render };
  }

  return [
    feed('feed.xml', 'index.html', settings.nopressFeedId || idBase, settings.title, site.posts),
    ...[...site.tags.values()].map(({ name, path, posts }) =>
      feed(`${path}.xml`, `${path}.html`, idBase + encodeAddress(`${path}.xml`), `${settings.title}: ${name}`, posts),
    ),
  ];
}
