import he from 'he';
import { aliasAddress } from '../../post/address.ts';
import { addressOf } from '../../post/post.ts';
import { absoluteUrl, rootFrom, withRoot } from '../links.ts';
import type { Link } from '../navigation.ts';
import type { Output, Rendered } from '../output.ts';
import type { Site } from '../site.ts';
import { Html } from '../theme.ts';
import { linkView, siteView } from '../views.ts';
import { phraseView, wordsView } from '../words.ts';

/** An old address, with the file that serves it. */
export interface Redirect {
  output: Output;
  /** The whole URL that takes its place, if any does. */
  url?: string;
}

/** `link` gives the title and the URL to show, and `version` changes whenever that does. */
export function redirectPage(
  site: Site,
  { address, origin }: Pick<Output, 'address' | 'origin'>,
  { link, version, canonical }: { link(): Link; version: string; canonical: string },
): Rendered {
  function render(): string {
    const { title, url, languageAttributes } = link();
    const anchor = new Html(`<a href="${he.escape(url)}"${languageAttributes}>${he.escape(title)}</a>`);
    const text = phraseView(site, 'moved', { title: anchor });
    const view = { site: siteView(site), words: wordsView(site), title, url, canonical, text };
    return withRoot(String(site.render('redirect', view)), rootFrom(address));
  }
  return { address, origin, shows: [], inputs: `redirect${version}`, render };
}

/** An alias is kept on the post itself, so a redirect always leads straight to a live page. */
export function aliasRedirects(site: Site): Redirect[] {
  return [...site.timeline, ...site.pages, ...site.unlisted]
    .filter((post) => post.aliases)
    .flatMap((post) => {
      const url = absoluteUrl(site.settings, addressOf(post));
      const leads = {
        link: () => linkView(site, post),
        version: post.hash + post.slug,
        canonical: site.settings.url && url,
      };
      return (post.aliases ?? [])
        .flatMap((alias) => aliasAddress(alias) ?? [])
        .map((address) => ({ output: redirectPage(site, { address, origin: post.file }, leads), url }));
    });
}
