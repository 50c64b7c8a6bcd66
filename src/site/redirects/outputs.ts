// Makes the files that the lines of the redirects file ask for.
import { folded } from '../../base/folded.ts';
import { ROOT } from '../../markup/body.ts';
import { decodeAddress, encodeAddress, foldersAbove, foldersOf } from '../../post/address.ts';
import { tagKey } from '../../post/tags.ts';
import { absoluteUrl, baseOf, linkTo } from '../links.ts';
import { type Link, linkNamed, type Navigation } from '../navigation.ts';
import type { Output } from '../output.ts';
import type { Site } from '../site.ts';
import { unlistedTest } from '../unlisted.ts';
import { emptyFeed } from '../xml/feeds.ts';
import { HOST_FILE, isPageAddress, REDIRECTS_FILE, type RedirectLine, type Target } from './lines.ts';
import { fileFinder } from './moved-files.ts';
import { type Redirect, redirectPage } from './pages.ts';

const YEAR_PAGE = /^\/?archive\/\d{4}\.html$/;

/** A page to lead to, or a feed or a file to serve. */
type Found = { link: Link; rest?: string } | { output: Output };

const addressIn = ({ url }: Link) => (url.startsWith(ROOT) ? decodeAddress(url.slice(ROOT.length)) : undefined);

function targetFinder(site: Site, navigation: Navigation, outputs: Map<string, Output>) {
  // A file that the author keeps in the docroot is in the plan only of a site that is built elsewhere.
  const planned = (address: string) => {
    const output = outputs.get(address);
    return output?.origin.startsWith('published/docroot/') ? undefined : output;
  };
  const fileAt = fileFinder(() => [...site.timeline, ...site.unlisted], planned);
  const page = (link: Link | undefined, rest?: string) => link && { link, rest };

  function atPath(path: string, rest: string): Found | undefined {
    const file = fileAt(path);
    if (file && !isPageAddress(file.address)) return { output: file };
    const link = navigation.linkAt(path) ?? (file && navigation.linkAt(encodeAddress(file.address)));
    if (link) return planned(addressIn(link) ?? '') && page(link, rest);
    return YEAR_PAGE.test(path) ? page(navigation.linkAt('archive/')) : undefined;
  }

  return (target: Target): Found | undefined => {
    if (target.kind === 'url') return page(linkNamed(site, target.url, target.url));
    if (target.kind === 'path') return atPath(target.path, target.rest);
    const tag = site.tags.get(tagKey(target.tag));
    if (target.kind === 'tag')
      return page(tag ? linkNamed(site, tag.name, linkTo(`${tag.path}.html`)) : navigation.linkAt('tags/'));
    const output = tag && outputs.get(`${tag.path}.xml`);
    return output && { output };
  };
}

/** Gives the function that takes an address if no file or folder has it, on any kind of disk. */
function addressTaker(addresses: string[]): (address: string) => boolean {
  const files = new Set(addresses.map(folded));
  const folders = foldersOf(files);
  return (address) => {
    const name = folded(address);
    const above = foldersAbove(name);
    if (files.has(name) || folders.has(name) || above.some((folder) => files.has(folder))) return false;
    files.add(name);
    for (const folder of above) folders.add(folder);
    return true;
  };
}

export interface LineRedirects {
  redirects: Redirect[];
  /** The lines whose target the site does not have. */
  idle: RedirectLine[];
}

/** `outputs` are all other files of the site, which come first. */
export function lineRedirects(
  site: Site,
  navigation: Navigation,
  outputs: Map<string, Output>,
  lines: RedirectLine[],
): LineRedirects {
  const result: LineRedirects = { redirects: [], idle: [] };
  if (lines.length === 0) return result;
  const { settings } = site;
  const [find, isUnlisted] = [targetFinder(site, navigation, outputs), unlistedTest(site)];
  const take = addressTaker([...outputs.keys(), HOST_FILE]);

  function pageTo(link: Link, rest: string, address: string): Redirect | undefined {
    const inSite = addressIn(link);
    const target = outputs.get(inSite ?? '');
    const whole = inSite === undefined ? link.url : absoluteUrl(settings, inSite);
    const isLoop = [absoluteUrl(settings, address), baseOf(settings) + address].includes(whole);
    if ((inSite === undefined && isLoop) || (target && isUnlisted(target))) return undefined;
    const leads = {
      link: () => ({ ...link, url: link.url + rest }),
      version: `${link.url}${rest} ${link.languageAttributes} ${link.title}`,
      canonical: inSite === undefined || settings.url ? whole : '',
    };
    const output = redirectPage(site, { address, origin: REDIRECTS_FILE }, leads);
    output.isOldAddress = true;
    return { output, url: whole + rest };
  }

  function redirectFor({ target, address }: RedirectLine): Redirect | undefined {
    const found = find(target);
    // A reader gives up on a feed that is missing, and the tag may come back.
    if (!found && target.kind === 'feed')
      return {
        output: { ...emptyFeed(site, address), origin: REDIRECTS_FILE, isOldAddress: true, sameAs: 'feed.xml' },
      };
    if (!found || 'link' in found) return found && pageTo(found.link, found.rest ?? '', address);
    const { output } = found;
    // A browser would show a picture's bytes as text under a page's name. A feed reader minds no name.
    if ('copyOf' in output && isPageAddress(address))
      return pageTo(linkNamed(site, output.address, linkTo(output.address)), '', address);
    const again = { address, origin: REDIRECTS_FILE, yields: false, isOldAddress: true, sameAs: output.address };
    return {
      output: { ...output, ...again, unlisted: isUnlisted(output) },
      url: absoluteUrl(settings, output.address),
    };
  }

  for (const line of lines) {
    const redirect = redirectFor(line);
    if (redirect && take(line.address)) result.redirects.push(redirect);
    else if (!redirect && !outputs.has(line.address)) result.idle.push(line);
  }
  return result;
}
