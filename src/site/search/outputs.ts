import { escapeHtml } from '../../markup/html/characters.ts';
import { isDraft } from '../../post/post.ts';
import type { Layout } from '../layout.ts';
import { linkTo } from '../links.ts';
import { type Output, type Rendered, SEARCH_PAGE, THEME_FOLDER } from '../output.ts';
import type { Site } from '../site.ts';
import { Html } from '../theme.ts';
import { FORMAT, PAGE_WORDS } from './format.ts';
import { indexFiles } from './index-files.ts';

const ASSETS = `${THEME_FOLDER}/search`;

/** The script depends on this markup, so no template has it: one that was copied out would fall behind. */
function resultsMarkup({ words }: Site): Html {
  const phrases = Object.fromEntries(PAGE_WORDS.map((key) => [key, words.phrase(key)]));
  const json = JSON.stringify({ language: words.pluralLanguageOf('results'), words: phrases });
  return new Html(
    [
      '<p id="search-status" role="status"></p>',
      `<ol id="search-results" data-settings="${escapeHtml(json)}"></ol>`,
      `<button id="search-more" type="button" hidden>${escapeHtml(words.say('more_results'))}</button>`,
      `<script src="${linkTo(`${ASSETS}/search.js`)}?v=${FORMAT}" defer></script>`,
    ].join('\n'),
  );
}

function searchPage(site: Site, layout: Layout): Rendered {
  const render = () =>
    layout.wrap({
      address: SEARCH_PAGE,
      kind: 'search',
      title: site.words.say('search'),
      view: { content: resultsMarkup(site) },
      styles: [`${ASSETS}/search.css`],
      noindex: true,
    });
  return { address: SEARCH_PAGE, origin: 'the search page', shows: [], inputs: layout.version, render };
}

/** The search page and its index. */
export function searchOutputs(site: Site, layout: Layout): Output[] {
  if (site.settings.search !== 'site') return [];
  const pages = site.pages.filter(({ slug }) => slug !== '404');
  // A preview's site has drafts among its posts.
  const posts = [...site.timeline, ...pages].filter((post) => !isDraft(post));
  return [...indexFiles(site, posts), searchPage(site, layout)];
}
