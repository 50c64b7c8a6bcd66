import type { WordKey } from '../../i18n/words.ts';
import type { Content, Layout } from '../layout.ts';
import { linkTo } from '../links.ts';
import { type Rendered, versionOf } from '../output.ts';
import type { Site, Year } from '../site.ts';
import { Html } from '../theme.ts';
import { datedLinkView, tagView, yearAddress, yearView } from '../views.ts';
import { isolated, phraseView } from '../words.ts';

type Described = Omit<Content, 'address'>;

function listPage(layout: Layout, address: string, origin: string, inputs: string, content: () => Described): Rendered {
  const render = () => layout.wrap({ address, ...content() });
  return { address, origin, shows: [], inputs: layout.version + inputs, render };
}

export function tagPages(site: Site, layout: Layout): Rendered[] {
  const { order } = site.settings;
  const tags = [...site.tags.values()];
  const counted = site.hasTags ? tags.map((tag) => ({ ...tagView(site, tag), count: tag.posts.length })) : [];
  return [
    listPage(layout, 'tags/index.html', 'the list of tags', JSON.stringify(counted), () => ({
      kind: 'tags',
      title: site.words.say('tags'),
      view: { tags: counted, hasTags: counted.length > 0 },
    })),
    ...tags.map(({ name, path, posts }) =>
      listPage(layout, `${path}.html`, `the page of the tag "${name}"`, name + versionOf(posts), () => {
        const feed = linkTo(`${path}.xml`);
        const headingKey = site.theme.nopress ? 'posts_with_tag' : 'posts_tagged';
        const shownName = site.theme.nopress
          ? new Html(`<span class="aqua">${isolated(site, name)}</span>`)
          : isolated(site, name);
        const heading = phraseView(site, headingKey, { name: shownName });
        return {
          kind: 'tag',
          title: name,
          keywords: name,
          feeds: [{ title: `${site.settings.title}: ${name}`, url: feed }],
          view: {
            name,
            heading,
            feed,
            count: posts.length,
            posts: posts.map((post) => datedLinkView(site, post, order)),
          },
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
    page('archive/index.html', site.words.say('archive'), site.years, site.fullHistory),
    ...site.years.map((year) =>
      page(yearAddress(year.year), site.words.say('archive_for', { year: Number(year.year) }), [year], true),
    ),
  ];
}

/** A server shows this page at any depth, so its links start from the site's path on the host. */
export function notFoundPage(site: Site, layout: Layout, root: string): Rendered {
  const link = (address: string, key: WordKey) => new Html(`<a href="${linkTo(address)}">${phraseView(site, key)}</a>`);
  const content = (): Described => {
    const links = {
      home: link('index.html', 'not_found_home'),
      archive: link('archive/index.html', 'not_found_archive'),
    };
    return {
      kind: '404',
      title: site.words.say('not_found'),
      view: { text: phraseView(site, 'not_found_text', links) },
      root,
    };
  };
  return { ...listPage(layout, '404.html', 'the 404 page', '', content), yields: true };
}
