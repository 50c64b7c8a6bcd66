import type { Body } from '../markup/body.ts';
import { feedHtmlOf } from '../markup/excerpt.ts';
import { withStandaloneMathml } from '../markup/math/mathml.ts';
import { withCover } from '../markup/pictures/cover.ts';
import { encodeAddress } from '../post/address.ts';
import { addressOf, type DatedPost, lastChange } from '../post/post.ts';
import { tagKey } from '../post/tags.ts';
import { absoluteUrl, baseOf, withRoot } from './links.ts';
import { type Rendered, versionOf } from './output.ts';
import type { Site } from './site.ts';
import { element, escaped, lines, XML_DECLARATION } from './xml.ts';

/** Atom requires a date even of a feed with no entries, and the output must not depend on the clock. */
const NEVER = '1970-01-01T00:00:00+00:00';

function idFinder({ settings, timeline }: Site): (post: DatedPost) => string {
  const base = baseOf(settings);
  const given = (id: string) =>
    (/^[a-z][\w+.-]*:\S+$/i.test(id) ? id : URL.parse(id, base)?.href) ?? base + encodeAddress(id);
  // A source copied to start a new post brings its id along. The oldest, which comes last here, keeps it.
  const claimed = new Map<string, DatedPost>();
  for (const post of timeline) if (post.id) claimed.set(given(post.id), post);
  return (post) => {
    if (post.id && claimed.get(given(post.id)) === post) return given(post.id);
    // A renamed post keeps its old address as its id, so a later post at that address needs another.
    const id = absoluteUrl(settings, addressOf(post));
    return claimed.has(id) ? `${id}#${post.published.stamp}` : id;
  };
}

function entryOf(site: Site, post: DatedPost, id: string, tags: string[], body: Body): string {
  const url = escaped(absoluteUrl(site.settings, addressOf(post)));
  const { html, cut } = feedHtmlOf(withStandaloneMathml(body.html), addressOf(post));
  const readMore = cut ? `\n<p><a href="${url}">Read more…</a></p>` : '';
  return lines(
    '<entry>',
    element('title', post.title),
    `<link href="${url}" />`,
    element('id', id),
    element('published', post.published.stamp),
    element('updated', lastChange(post).stamp),
    ...tags.map((name) => `<category term="${escaped(name)}" />`),
    post.summary && element('summary', post.summary),
    `<content type="html">${escaped(withRoot(withCover(body, html), escaped(baseOf(site.settings))) + readMore)}</content>`,
    '</entry>',
  );
}

/** The site's Atom feed, and one for each tag. */
export function feeds(site: Site): Rendered[] {
  const { settings } = site;
  const idOf = idFinder(site);
  const tagsOf = (post: DatedPost) => post.tags.map((name) => site.tags.get(tagKey(name))?.name ?? name);
  // One post is in several feeds. The key is its body, which a preview replaces on each save.
  const entries = new WeakMap<Body, string>();
  const entry = (post: DatedPost, body: Body) => {
    if (!entries.has(body)) entries.set(body, entryOf(site, post, idOf(post), tagsOf(post), body));
    return entries.get(body);
  };

  function feed(address: string, page: string, id: string, title: string, all: DatedPost[]): Rendered {
    const posts = all.slice(0, settings.recent);
    const render: Rendered['render'] = (bodyOf) =>
      lines(
        XML_DECLARATION,
        `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${settings.language}">`,
        element('title', title),
        settings.description && element('subtitle', settings.description),
        `<link href="${escaped(absoluteUrl(settings, address))}" rel="self" />`,
        `<link href="${escaped(absoluteUrl(settings, page))}" />`,
        `<author>${element('name', settings.author || settings.title)}</author>`,
        element('id', id),
        element(
          'updated',
          posts
            .map((post) => lastChange(post).stamp)
            .sort()
            .at(-1) ?? NEVER,
        ),
        element('generator', 'np'),
        ...posts.map((post) => entry(post, bodyOf(post))),
        '</feed>\n',
      );
    const inputs = title + versionOf(posts) + posts.map((post) => `${idOf(post)},${tagsOf(post)}`).join();
    return { address, origin: `the feed "${title}"`, shows: posts, inputs, render };
  }

  return [
    feed('feed.xml', 'index.html', settings.nopressFeedId || baseOf(settings), settings.title, site.posts),
    ...[...site.tags.values()].map(({ name, path, posts }) =>
      feed(`${path}.xml`, `${path}.html`, absoluteUrl(settings, `${path}.xml`), `${settings.title}: ${name}`, posts),
    ),
  ];
}
