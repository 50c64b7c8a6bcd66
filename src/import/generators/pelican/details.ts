import type { OldMenuEntry, SiteDetails } from '../../generator.ts';
import { textAt } from '../../read/data.ts';
import { textIfThere } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';
import { roleOf } from './settings/paths.ts';
import { rowsIn } from './settings/settings.ts';

/** A site with more had a theme that did not list them all. */
const MAX_PAGES = 6;
const NOT_IN_MENU = /^:?(?:status: *(?!\s|published)|save_as: *(?:index|404)\.html|translation: *true)/im;

/** Most themes list the pages after `MENUITEMS`. */
function pagesInMenu(site: OldSite): OldMenuEntry[] {
  if (site.config.DISPLAY_PAGES_ON_MENU === false) return [];
  const pages = site.files.filter(
    (file) => roleOf(site, file) === 'page' && !NOT_IN_MENU.test(textIfThere(site.root, file) ?? ''),
  );
  return pages.length > MAX_PAGES ? [] : pages.map((file) => ({ url: `/${file}`, source: file }));
}

export function details(site: OldSite): SiteDetails {
  const { config } = site;
  const items = rowsIn(config.MENUITEMS).flatMap(([title, url]) =>
    typeof title === 'string' && typeof url === 'string' ? { title, url } : [],
  );
  const menu = [...items, ...pagesInMenu(site)];
  return {
    title: textAt(config, 'sitename'),
    author: textAt(config, 'author'),
    description: textAt(config, 'sitedescription', 'site_description', 'sitesubtitle', 'tagline'),
    menu: menu.length > 0 ? menu : undefined,
  };
}
