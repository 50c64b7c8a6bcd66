import type { LibraryStyle } from '../markup/body.ts';
import { excerptOf } from '../markup/excerpt.ts';
import { withCover } from '../markup/pictures/cover.ts';
import { withLazyImages } from '../markup/pictures/lazy-loading.ts';
import { addressOf } from '../post/post.ts';
import type { Layout } from './layout.ts';
import { type Rendered, versionOf } from './output.ts';
import type { Site } from './site.ts';
import { Html } from './theme.ts';
import { postView, tagViewsOf } from './views.ts';

/** An excerpt may end before the part of its post that needs a stylesheet. */
const SIGN_OF: Record<LibraryStyle, RegExp> = { math: /\bkatex\b/, icons: /\bfa-/ };

export function homePage(site: Site, layout: Layout): Rendered {
  const { recent } = site;
  const more = site.posts.length > recent.length;
  const address = 'index.html';
  return {
    address,
    origin: 'the home page',
    shows: recent,
    inputs: layout.version + versionOf(recent) + more + JSON.stringify(recent.map((post) => tagViewsOf(site, post))),
    render(bodyOf) {
      const entries = recent.map((post) => ({ post, ...excerptOf(bodyOf(post).html, addressOf(post)) }));
      const contents = withLazyImages(entries.map(({ post, html }) => withCover(bodyOf(post), html)));
      const posts = entries.map(({ post, cut }, index) => {
        return {
          ...postView(site, post, bodyOf(post)),
          pinned: post.pinned ?? false,
          content: new Html(contents[index] ?? ''),
          cut,
        };
      });
      const bodies = entries.map(({ post, html }) => ({
        needs: bodyOf(post).needs.filter((need) => SIGN_OF[need].test(html)),
      }));
      return layout.wrap({
        address,
        kind: 'home',
        title: '',
        view: { posts, more, hasPosts: posts.length > 0 },
        bodies,
      });
    },
  };
}
