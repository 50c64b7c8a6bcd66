import { CUT } from '../markup/body.ts';
import { withCover } from '../markup/pictures/cover.ts';
import { withLazyImages } from '../markup/pictures/lazy-loading.ts';
import { aliasAddress } from '../post/address.ts';
import { addressOf, type Post } from '../post/post.ts';
import { tagKey } from '../post/tags.ts';
import { framed } from './frame-ids.ts';
import type { Layout } from './layout.ts';
import { absoluteUrl, linkTo, rootFrom, withRoot } from './links.ts';
import { type Rendered, versionOf } from './output.ts';
import type { Site } from './site.ts';
import { Html } from './theme.ts';
import { linkView, postView, siteView } from './views.ts';

function replyLink(email: string, title: string): string {
  if (!email) return '';
  return `mailto:${encodeURIComponent(email).replace('%40', '@')}?subject=${encodeURIComponent(`Re: ${title}`)}`;
}

function pageOf(layout: Layout, post: Post, inputs: string, view: () => object, root?: string): Rendered {
  const address = addressOf(post);
  return {
    address,
    origin: post.file,
    shows: [post],
    inputs: layout.version + inputs,
    render(bodyOf) {
      const body = bodyOf(post);
      const content = withLazyImages([withCover(body, body.html.replace(CUT, ''))]).join('');
      return framed(content, layout.ids(), (html) =>
        layout.wrap({
          address,
          root,
          kind: post.place === 'pages' ? 'page' : 'post',
          view: { ...view(), content: new Html(html) },
          title: post.title,
          description: post.summary ?? body.description,
          keywords: post.tags.join(', '),
          bodies: [body],
        }),
      );
    },
  };
}

export function postPages(site: Site, layout: Layout): Rendered[] {
  return site.timeline.map((post, index, timeline) => {
    const newer = index > 0 ? timeline[index - 1] : undefined;
    const older = timeline[index + 1];
    // A tag's spelling and address come from other posts.
    let tags = '';
    for (const name of post.tags) {
      const tag = site.tags.get(tagKey(name));
      tags += `${tag?.name},${tag?.path},`;
    }
    return pageOf(layout, post, versionOf([post, newer, older]) + tags, () => ({
      ...postView(site, post),
      newer: newer ? linkView(newer) : false,
      older: older ? linkView(older) : false,
      reply: replyLink(site.settings.email, post.title),
    }));
  });
}

export function standalonePages(site: Site, layout: Layout, notFoundRoot: string): Rendered[] {
  return site.pages.map((page) =>
    pageOf(layout, page, versionOf([page]), () => linkView(page), page.slug === '404' ? notFoundRoot : undefined),
  );
}

/** An alias is kept on the post itself, so a redirect always leads straight to a live page. */
export function redirectPages(site: Site): Rendered[] {
  return [...site.timeline, ...site.pages]
    .filter((post) => post.aliases)
    .flatMap((post) =>
      (post.aliases ?? [])
        .flatMap((alias) => aliasAddress(alias) ?? [])
        .map((address) => ({
          address,
          origin: post.file,
          shows: [],
          inputs: `redirect${versionOf([post])}`,
          render() {
            const canonical = site.settings.url && absoluteUrl(site.settings, addressOf(post));
            const view = { site: siteView(site), title: post.title, url: linkTo(addressOf(post)), canonical };
            return withRoot(String(site.render('redirect', view)), rootFrom(address));
          },
        })),
    );
}
