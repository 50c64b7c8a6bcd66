// What a site's home page says of it, for a site whose name or menu stands only in its templates.
import { DomUtils, parseDocument } from 'htmlparser2';
import type { OldMenuEntry } from '../generator.ts';
import type { Data } from '../read/data.ts';

type Element = ReturnType<typeof DomUtils.findAll>[number];

const NAVIGATION = /^(?:(?:site|main|top|header|primary)[-_])?(?:nav(?:igation|bar(?:-nav)?)?|menu)$/i;
const OTHER_LINKS = /pagina|pager|social|footer|breadcrumb|brand|logo|skip|\btoc\b|\blang/i;
const HOME = '(?:home|index|blog)';
const SEPARATOR = String.raw`[\s|·•:–—-]*[|·•:–—-]\s*`;
const AROUND_THE_NAME = new RegExp(`^${HOME} ${SEPARATOR}|^${SEPARATOR}| ${SEPARATOR}${HOME}$|${SEPARATOR}$`, 'gi');
/** More links than this are a list of posts or of tags. */
const LONGEST_MENU = 12;

const namesOf = ({ name, attribs }: Element) =>
  [name, attribs.id, attribs.class, attribs.role, attribs['aria-label']].join(' ');

/** Whether it is, or stands in, a part of the page that has links of another kind. */
function isAside(element: Element | null): boolean {
  if (!element?.attribs || /^(?:body|html)$/.test(element.name)) return false;
  return element.name === 'article' || OTHER_LINKS.test(namesOf(element)) || isAside(element.parent as Element);
}

function linksIn(navigation: Element): OldMenuEntry[] {
  return DomUtils.getElementsByTagName('a', navigation.children).flatMap((link) => {
    const { href: url, rel } = link.attribs;
    const title = DomUtils.innerText(link).trim();
    return title && url && !url.startsWith('#') && !isAside(link) ? { title, url, rel } : [];
  });
}

/** As a table of settings would have it. */
export function settingsInPage(html: string): Data {
  const { children } = parseDocument(html);
  const all = (name: string) => DomUtils.getElementsByTagName(name, children);
  const meta = (key: string) =>
    all('meta').find(({ attribs }) => (attribs.name ?? attribs.property) === key)?.attribs.content;
  // One that only redirects, as to a language's folder, is named after its target.
  if (all('meta').some(({ attribs }) => attribs['http-equiv']?.toLowerCase() === 'refresh')) return {};
  const title = DomUtils.textContent(all('title').slice(0, 1)).replace(/\s+/g, ' ').trim();
  const isNavigation = (element: Element) =>
    namesOf(element)
      .split(/\s+/)
      .some((name) => NAVIGATION.test(name));
  const menus = DomUtils.findAll(isNavigation, children).map(linksIn);
  return {
    title: meta('og:site_name') || title.replace(AROUND_THE_NAME, ''),
    author: meta('author'),
    description: meta('description') || meta('og:description'),
    language: all('html')[0]?.attribs.lang,
    menu: menus.find(({ length }) => length > 1 && length <= LONGEST_MENU),
  };
}
