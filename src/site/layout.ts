import he from 'he';
import { hashOf } from '../base/hash.ts';
import { once } from '../base/once.ts';
import { type Body, type LibraryStyle, ROOT } from '../markup/body.ts';
import { columnView } from './column.ts';
import { absoluteUrl, linkTo, rootFrom, withRoot } from './links.ts';
import type { Navigation } from './navigation.ts';
import { THEME_FOLDER } from './output.ts';
import { frameIdsOf } from './pages/frame-ids.ts';
import type { Site } from './site.ts';
import { Html } from './theme.ts';
import { siteView } from './views.ts';
import { wordsView } from './words.ts';

/** What a page puts into the layout. */
export interface Content {
  address: string;
  /** Also the name of the template that `view` fills in, but that `search` is the box, and `search-page` the page. */
  kind: 'home' | 'post' | 'page' | 'tag' | 'tags' | 'archive' | '404' | 'search';
  view: object;
  /** Empty for the home page. */
  title: string;
  description?: string;
  keywords?: string;
  /** The converted texts on the page, for the styles that they need and the picture to share. */
  bodies?: Pick<Body, 'needs' | 'image'>[];
  feeds?: { title: string; url: string }[];
  /** The addresses of its own stylesheets, which load before the theme's. */
  styles?: string[];
  /** Of the original, if the page is a copy of another. */
  canonical?: string;
  /** A post's dates and tags, for the metadata. */
  article?: object;
  /** Search engines are asked to leave it out. */
  noindex?: boolean;
  /** Where links start from, if not the way up from `address`. */
  root?: string;
}

export interface Layout {
  /** Changes when the part that all pages share does. */
  version: string;
  /** The ids that the templates put around a post. */
  ids(): string[];
  wrap(content: Content): string;
}

const NOINDEX = '<meta name="robots" content="noindex">\n';

const stylesheetFor = (need: LibraryStyle) => `${THEME_FOLDER}/${need}/${need}.css`;

/** Those who show a shared link take only a whole URL. */
function withScheme(url: string, siteUrl: string): string {
  if (url.startsWith('//')) return `${siteUrl.startsWith('http:') ? 'http' : 'https'}:${url}`;
  return url.startsWith(ROOT) ? siteUrl + url.slice(ROOT.length) : url;
}

export function layoutOf(site: Site, navigation: Navigation): Layout {
  const { settings, theme, render } = site;
  const shared = { site: siteView(site), words: wordsView(site), ...navigation.view };
  const history = columnView(site);
  const column = once((): Html => render('column', { ...shared, ...history }));

  function wrap({ address, kind, view, title, bodies = [], ...content }: Content): string {
    const needs = [...new Set(bodies.flatMap((body) => body.needs))].sort();
    const image = kind === 'home' ? undefined : bodies[0]?.image;
    const hasOwnAddress = settings.url !== '' && kind !== '404';
    const permalink = hasOwnAddress ? absoluteUrl(settings, address) : '';
    const page = {
      ...shared,
      kind,
      title,
      pageTitle: title || settings.title,
      type: kind === 'post' ? 'article' : 'website',
      description: content.description || settings.description,
      keywords: content.keywords || settings.keywords,
      permalink,
      canonical: content.canonical ?? permalink,
      article: content.article ?? false,
      image: hasOwnAddress && image ? withScheme(image, settings.url) : '',
      styles: [...needs.map(stylesheetFor), ...(content.styles ?? []), ...theme.styles].map(linkTo),
      icon: theme.icon ? linkTo(theme.icon) : '',
      feeds: content.feeds ?? [],
    };
    // No template has a say in this, as one that was copied out earlier would lack it.
    const head = new Html(`${content.noindex ? NOINDEX : ''}${render('head', page)}`);
    const main = render(kind === 'search' ? 'search-page' : kind, { ...shared, ...view });
    const parts = { head, content: main, column: column() };
    const html = String(render('layout', { ...page, ...parts }));
    return withRoot(html, he.escape(content.root ?? rootFrom(address)));
  }
  return { version: hashOf(JSON.stringify([shared, history])), ids: once(() => frameIdsOf(theme)), wrap };
}
