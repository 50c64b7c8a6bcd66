import { type Body, CUT, type LibraryStyle } from '../../markup/body.ts';
import { automaticExcerptOf, type Excerpt, excerptOf } from '../../markup/excerpt.ts';
import { escapeHtml } from '../../markup/html/characters.ts';
import { withCover } from '../../markup/pictures/cover.ts';
import { withLazyImages } from '../../markup/pictures/lazy-loading.ts';
import { addressOf, type Post } from '../../post/post.ts';
import type { Layout } from '../layout.ts';
import { type Rendered, versionOf } from '../output.ts';
import type { Site } from '../site.ts';
import { Html } from '../theme.ts';
import { postView, tagViewsOf } from '../views.ts';

/** An excerpt may end before the part of its post that needs a stylesheet. */
const SIGN_OF: Record<LibraryStyle, RegExp> = { math: /\bkatex\b/, icons: /\bfa-/ };

interface Entry extends Excerpt {
  needs: LibraryStyle[];
}

function summaryEntry({ language }: Post, text: string): Entry {
  const lang = language ? ` lang="${escapeHtml(language)}"` : '';
  return { html: text && `<p class="summary" dir="auto"${lang}>${escapeHtml(text)}</p>`, cut: true, needs: [] };
}

function entryOf({ settings }: Site, post: Post, { html, description, needs }: Body): Entry {
  const shown = (excerpt: Excerpt) => ({ ...excerpt, needs: needs.filter((need) => SIGN_OF[need].test(excerpt.html)) });
  if (settings.excerpt === 'manual' || html.includes(CUT)) return shown(excerptOf(html, addressOf(post)));
  const { isLong, excerpt } = automaticExcerptOf(html, addressOf(post));
  if (isLong && post.summary) return summaryEntry(post, post.summary);
  return excerpt ? shown(excerpt) : summaryEntry(post, description.replace(/\s*[:：]$/, '…'));
}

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
      const entries = recent.map((post) => ({ post, ...entryOf(site, post, bodyOf(post)) }));
      const contents = withLazyImages(entries.map(({ post, html }) => withCover(bodyOf(post), html)));
      const posts = entries.map(({ post, cut }, index) => {
        return {
          ...postView(site, post, bodyOf(post)),
          pinned: post.pinned ?? false,
          content: new Html(contents[index] ?? ''),
          cut,
        };
      });
      const bodies = entries.map(({ needs }) => ({ needs }));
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
