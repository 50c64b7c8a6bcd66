import { type Body, CUT } from '../../markup/body.ts';
import { withCover } from '../../markup/pictures/cover.ts';
import { withLazyImages } from '../../markup/pictures/lazy-loading.ts';
import { addressOf, type DatedPost, isDated, type Post } from '../../post/post.ts';
import { tagKey, UNTAGGED } from '../../post/tags.ts';
import type { Content, Layout } from '../layout.ts';
import { canonicalOf } from '../links.ts';
import { type Rendered, versionOf } from '../output.ts';
import type { Site } from '../site.ts';
import { Html } from '../theme.ts';
import { linkView, postView } from '../views.ts';
import { framed } from './frame-ids.ts';
import { seriesFinder, seriesView } from './series.ts';

function replyLink(email: string, title: string): string {
  if (!email) return '';
  return `mailto:${encodeURIComponent(email).replace('%40', '@')}?subject=${encodeURIComponent(`Re: ${title}`)}`;
}

const articleView = ({ published, modified, tags }: ReturnType<typeof postView>) => ({
  published,
  modified,
  tags: tags.filter(({ untagged }) => !untagged),
});

interface Details {
  inputs: string;
  viewsOf(body: Body): Pick<Content, 'view' | 'article'>;
  root?: string;
}

function pageOf(site: Site, layout: Layout, post: Post, { inputs, viewsOf, root }: Details): Rendered {
  const address = addressOf(post);
  return {
    address,
    origin: post.file,
    shows: [post],
    inputs: layout.version + inputs,
    render(bodyOf) {
      const body = bodyOf(post);
      const { view, article } = viewsOf(body);
      const content = withLazyImages([withCover(body, body.html.replace(CUT, ''))]).join('');
      return framed(content, layout.ids(), (html) =>
        layout.wrap({
          address,
          root,
          kind: post.place === 'pages' ? 'page' : 'post',
          view: { ...view, content: new Html(html) },
          title: post.title,
          description: post.summary ?? body.description,
          keywords: post.tags.filter((name) => tagKey(name) !== UNTAGGED).join(', '),
          canonical: canonicalOf(site.settings, post),
          article,
          noindex: post.unlisted,
          bodies: [body],
        }),
      );
    },
  };
}

export function postPages(site: Site, layout: Layout): Rendered[] {
  const seriesOf = seriesFinder(site);
  function postPage(post: DatedPost, newer?: DatedPost, older?: DatedPost): Rendered {
    const series = seriesOf(post);
    let inputs = versionOf([post, newer, older]) + (series?.version ?? '');
    // A tag's spelling and address come from other posts.
    for (const name of post.tags) {
      const tag = site.tags.get(tagKey(name));
      inputs += `${tag?.name},${tag?.path},`;
    }
    const viewsOf = (body: Body) => {
      const own = postView(site, post, body);
      const view = {
        ...own,
        newer: newer ? linkView(site, newer) : false,
        older: older ? linkView(site, older) : false,
        series: series ? seriesView(site, series, post) : false,
        reply: replyLink(site.settings.email, post.title),
      };
      return { view, article: articleView(own) };
    };
    return pageOf(site, layout, post, { inputs, viewsOf });
  }
  const unlisted = site.unlisted.filter((post) => post.place !== 'pages').filter(isDated);
  return [
    ...site.timeline.map((post, index, timeline) =>
      postPage(post, index > 0 ? timeline[index - 1] : undefined, timeline[index + 1]),
    ),
    ...unlisted.map((post) => postPage(post)),
  ];
}

export function standalonePages(site: Site, layout: Layout, notFoundRoot: string): Rendered[] {
  return [...site.pages, ...site.unlisted.filter((post) => post.place === 'pages')].map((page) =>
    pageOf(site, layout, page, {
      inputs: versionOf([page]),
      viewsOf: () => ({ view: linkView(site, page) }),
      root: page.slug === '404' ? notFoundRoot : undefined,
    }),
  );
}
