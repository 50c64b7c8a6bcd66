// What a site says of itself, among the constants and data files in which themes keep that.
import type { MenuEntry } from '../../site/settings.ts';
import { type Data, isData } from '../read/data.ts';

const KEYS = {
  title: ['sitetitle', 'sitename', 'title', 'name', 'blogtitle'],
  description: ['sitedescription', 'description', 'desc', 'sitedesc', 'subtitle', 'tagline'],
  author: ['author', 'authorname', 'siteauthor', 'profileconfigname', 'profilename'],
  url: ['siteurl', 'url', 'website', 'baseurl', 'base'],
  language: ['language', 'lang', 'sitelang', 'sitelanguage', 'locale', 'localelang', 'defaultlocale'],
  timezone: ['timezone'],
};
/** A table of such a name is about the whole site. */
const ABOUT_THE_SITE = /^(?:default|site|(?:site|theme|blog)?(?:config|meta|metadata|data|info|settings)|global)$/;
const MENU = /^(?:main|header|site|top)?(?:nav|navbar|navigation|menu|header)(?:links|items|config|data)?$/;

const plain = (key: string) => key.toLowerCase().replace(/[_-]/g, '');

/** The values by their plain names, with those of the site's tables among them. */
function flattened(data: Data): [string, unknown][] {
  const entries = Object.entries(data).map(([key, value]): [string, unknown] => [plain(key), value]);
  const inner = entries.flatMap(([key, value]) => {
    if (!isData(value)) return [];
    if (ABOUT_THE_SITE.test(key)) return flattened(value);
    return Object.entries(value).map(([name, each]): [string, unknown] => [key + plain(name), each]);
  });
  return [...entries, ...inner];
}

function menuIn(value: unknown): MenuEntry[] {
  const items = isData(value) ? Object.values(value).find(Array.isArray) : value;
  return (Array.isArray(items) ? items : []).filter(isData).flatMap((item) => {
    const title = item.title ?? item.text ?? item.label ?? item.name;
    const url = item.url ?? item.href ?? item.path ?? item.link;
    return typeof title === 'string' && typeof url === 'string' ? { title, url } : [];
  });
}

/** Under the keys that most generators' settings have. `tables` are by the name of their constant or file. */
export function settingsAmong(tables: Data): Data & { menu?: MenuEntry[] } {
  const values = flattened(tables);
  const details = Object.entries(KEYS).flatMap(([meaning, keys]) => {
    const texts = keys.flatMap((key) =>
      values.flatMap(([name, value]) => (name === key && typeof value === 'string' ? value : [])),
    );
    const text = texts.find((each) => (meaning === 'url' ? /^https?:\/\/(?!localhost|127\.)/.test(each) : each.trim()));
    return text ? [[meaning, text]] : [];
  });
  const menu = values.map(([name, value]) => (MENU.test(name) ? menuIn(value) : [])).find(({ length }) => length > 0);
  return { ...Object.fromEntries(details), ...(menu && { menu }) };
}
