import { byText, momentIn } from '../post/post.ts';
import { tagKey } from '../post/tags.ts';
import { linkTo } from './links.ts';
import { byYearAndMonth, type Site, type Tag } from './site.ts';
import { linkView, tagView, yearAddress, yearView } from './views.ts';

const MOST_TAGS = 24;
const FEWEST_COUNTED = 100;

/**
 * The most used tags, not counting the posts of the latest year. Any change to the column rewrites every page, so
 * this way it changes when the list of years does, and not each time that one tag overtakes another.
 */
function mainTags(site: Site): Tag[] {
  const inLatestYear = site.years[0]?.months.reduce((sum, { posts }) => sum + posts.length, 0) ?? 0;
  const counted = site.timeline.slice(-Math.max(site.timeline.length - inLatestYear, FEWEST_COUNTED));
  const uses = new Map<string, number>();
  for (const post of counted) for (const key of post.tags.map(tagKey)) uses.set(key, (uses.get(key) ?? 0) + 1);
  return [...uses]
    .sort((a, b) => b[1] - a[1] || byText(a[0], b[0]))
    .slice(0, MOST_TAGS)
    .map(([key]) => key)
    .sort(byText)
    .flatMap((key) => site.tags.get(key) ?? []);
}

export function columnView(site: Site) {
  const listed = site.fullHistory ? [...site.tags.values()] : mainTags(site);
  const tags = site.hasTags ? listed.map((tag) => tagView(site, tag)) : [];
  const years = site.fullHistory
    ? byYearAndMonth(site.posts, (post) => momentIn(site.settings.order, post)).map((year) => ({
        ...yearView(site, year, (post) => linkView(site, post)),
        url: '',
      }))
    : site.years.map(({ year }) => ({ year, url: linkTo(yearAddress(year)), months: [] }));
  return { tags, years, more: !site.fullHistory, hasTags: site.hasTags, hasPosts: years.length > 0 };
}
