import type { Content, Layout } from './layout.ts';
import { linkTo } from './links.ts';
import { type Rendered, versionOf } from './output.ts';
import type { Site, Year } from './site.ts';
import { datedLinkView, tagView, yearAddress, yearView } from './views.ts';

type Described = Omit<Content, 'address'>;

function listPage(layout: Layout, address: string, origin: string, inputs: string, content: () => Described): Rendered {
  const render = () => layout.wrap({ address, ...content() });
  return { address, origin, shows: [], inputs: layout.version + inputs, render };
}

export function tagPages(site: Site, layout: Layout): Rendered[] {
  const { order } = site.settings;
  const tags = [...site.tags.values()];
  const counted = tags.map((tag) => ({ ...tagView(tag), count: tag.posts.length }));
  return [
    listPage(layout, 'tags/index.html', 'the list of tags', JSON.stringify(counted), () => ({
      kind: 'tags',
      title: 'Tags',
      view: { tags: counted, hasTags: counted.length > 0 },
    })),
    ...tags.map(({ name, path, posts }) =>
      listPage(layout, `${path}.html`, `the page of the tag "${name}"`, name + versionOf(posts), () => {
        const feed = linkTo(`${path}.xml`);
        return {
          kind: 'tag',
          title: name,
          keywords: name,
          feeds: [{ title: `${site.settings.title}: ${name}`, url: feed }],
          view: { name, feed, count: posts.length, posts: posts.map((post) => datedLinkView(site, post, order)) },
        };
      }),
    ),
  ];
}

/** A page for each year, and one for all years, which in a long history gives only each month's count. */
export function archivePages(site: Site, layout: Layout): Rendered[] {
  const page = (address: string, title: string, years: Year[], listed: boolean) => {
    const months = years.flatMap((year) => year.months);
    const inputs = months.map(({ month, posts }) => month + (listed ? versionOf(posts) : posts.length)).join();
    return listPage(layout, address, 'the archive', inputs, () => ({
      kind: 'archive',
      title,
      view: {
        title,
        hasPosts: years.length > 0,
        more: !listed,
        years: years.map((year) => ({
          ...yearView(site, year, (post) => (listed ? datedLinkView(site, post, 'published') : undefined)),
          url: linkTo(yearAddress(year.year)),
        })),
      },
    }));
  };
  return [
    page('archive/index.html', 'Archive', site.years, site.fullHistory),
    ...site.years.map((year) => page(yearAddress(year.year), `Archive for ${year.year}`, [year], true)),
  ];
}

/** A server shows this page at any depth, so its links start from the site's path on the host. */
export function notFoundPage(layout: Layout, root: string): Rendered {
  const content = () => ({ kind: '404' as const, title: 'Page not found', view: {}, root });
  return { ...listPage(layout, '404.html', 'the 404 page', '', content), yields: true };
}
