import { folded } from '../base/folded.ts';
import type { Problem } from '../base/problem.ts';
import { isSafeAddress } from '../post/address.ts';
import { layoutOf } from './layout.ts';
import { baseOf } from './links.ts';
import { navigationOf } from './navigation.ts';
import type { Copied, Output } from './output.ts';
import { homePage } from './pages/home-page.ts';
import { archivePages, notFoundPage, tagPages } from './pages/list-pages.ts';
import { postPages, standalonePages } from './pages/post-pages.ts';
import { hostFile } from './redirects/host-file.ts';
import { HOST_FILE, type RedirectLine } from './redirects/lines.ts';
import { lineRedirects } from './redirects/outputs.ts';
import { aliasRedirects } from './redirects/pages.ts';
import { searchOutputs } from './search/outputs.ts';
import type { Site } from './site.ts';
import { feeds } from './xml/feeds.ts';
import { isForSitemap, robots, sitemaps } from './xml/sitemap.ts';

export interface Plan {
  /** By address. */
  outputs: Map<string, Output>;
  problems: Problem[];
  warnings: Problem[];
  /** The lines of the redirects file whose target the site does not have. */
  idleLines: RedirectLine[];
}

export interface Contents {
  copies: Copied[];
  lines: RedirectLine[];
  /** The text of the author's own `_redirects`, if np is to write that file. */
  ownRules?: string;
}

/**
 * Every file of the site, with nothing rendered yet.
 * `servedAt` is the site's path on its host, if that is not the one in its url.
 */
export function planSite(
  site: Site,
  { copies, lines, ownRules }: Contents,
  servedAt = new URL(baseOf(site.settings)).pathname,
): Plan {
  const navigation = navigationOf(site, copies);
  const layout = layoutOf(site, navigation);
  const lists = [homePage(site, layout), ...archivePages(site, layout), ...tagPages(site, layout)];
  const pages = standalonePages(site, layout, servedAt);
  const documents = copies.filter(({ copyOf, unlisted }) => !unlisted && /^published\/pages\/.*\.html$/.test(copyOf));
  const mapped = pages.filter(({ shows }) => shows.every((page) => isForSitemap(site, page)));
  const undated = new Set([...lists, ...mapped, ...documents].map(({ address }) => address));
  undated.delete('404.html');

  const plan: Plan = { outputs: new Map(), problems: [], warnings: navigation.warnings, idleLines: [] };
  // A Mac, Windows and some hosts take two names that differ only in case or in how accents are composed for one file.
  const unfolded = new Map<string, Output>();
  const add = (output: Output, quietly = output.yields) => {
    const { address, origin } = output;
    const key = folded(address);
    const first = plan.outputs.get(key) ?? unfolded.get(key);
    if (first && first.address !== address) {
      const way = first.address.normalize() === address.normalize() ? 'how its accents are composed' : 'case';
      const cause = `${address} is left out, as it differs only in ${way} from ${first.address}, and many disks take the two for one`;
      if (quietly) plan.warnings.push({ file: origin, cause, fix: 'Remove it, or give it another name' });
      else plan.problems.push({ file: origin, cause, fix: `Rename it or ${first.origin}` });
    } else if (first && !quietly) {
      const cause = `${first.origin} and ${origin} both want the address ${address}`;
      plan.problems.push({ file: origin, cause, fix: 'Rename one of them' });
    } else if (!first && !isSafeAddress(address)) {
      plan.problems.push({ file: origin, cause: 'this name cannot be an address', fix: 'Rename the file' });
    } else if (!first) {
      plan.outputs.set(address, output);
      if (key !== address) unfolded.set(key, output);
    }
  };
  const generated = [lists, feeds(site), sitemaps(site, [...undated]), postPages(site, layout), pages];
  const givingWay = [copies.filter(({ yields }) => yields), [robots(site), notFoundPage(site, layout, servedAt)]];
  for (const outputs of [...generated, copies.filter(({ yields }) => !yields), ...givingWay]) {
    for (const output of outputs) add(output);
  }
  for (const output of searchOutputs(site, layout)) add(output);
  const aliases = aliasRedirects(site);
  for (const { output } of aliases) add(output, true);
  const { redirects, idle } = lineRedirects(site, navigation, plan.outputs, lines);
  for (const { output } of redirects) plan.outputs.set(output.address, output);
  if (site.settings.redirects_file) {
    const served = aliases.filter(({ output }) => plan.outputs.get(output.address) === output);
    plan.outputs.set(HOST_FILE, hostFile(site, [...served, ...redirects], plan.outputs, ownRules));
  }
  return { ...plan, idleLines: idle };
}
