import { isInternal } from '../../markup/html/urls.ts';
import type { MenuEntry } from '../../site/settings.ts';
import { isTable, keys, type Rule, shaped, text, within } from './rules.ts';

const RUNS_CODE = /^(?:javascript|vbscript|data):/i;
const HOST_NAME = /^www\.|^[\w.-]+\.(?:com|org|net|social|io|dev)(?:\/|$)/i;

const url: Rule = (value, refuse) => {
  const given = text(value, refuse);
  if (HOST_NAME.test(given)) refuse(`cannot be "${given}"`, `Write it like "https://${given}"`);
  const isWrong =
    !isInternal(given) && (RUNS_CODE.test(given) || !URL.canParse(given, 'https://a') || /\s/.test(given));
  return isWrong ? refuse(`cannot be "${given}"`, 'Write it like "about.html" or "https://example.org/me"') : given;
};

const entry = keys({ title: text, name: text, url, rel: shaped(/^[a-z][a-z -]*$/i, 'me') });

/** An entry is named by its place, counted from 1. Hugo's `name` does for `title`. */
export const menu: Rule = (value, refuse) => {
  if (!Array.isArray(value) || !value.every(isTable)) {
    return refuse('must list entries', 'Start each with [[menu]], and write its title and url below');
  }
  return value.map((given, index): MenuEntry => {
    const refuseEntry = within(String(index + 1), refuse);
    const { name, title = name, url, rel } = entry(given, refuseEntry) as Record<string, string | undefined>;
    if (!url) return refuseEntry('has no url', 'Add a line such as url = "about.html"');
    if (!title && !isInternal(url)) refuseEntry('has no title', 'Add a line such as title = "Mastodon"');
    return { title, url, rel };
  });
};
