// The address of a template's page, and a post's id in the feed.

import { posix } from 'node:path';
import { noteUnreadIds, noteUnreadRule } from '../../javascript/notes.ts';
import { asString } from '../../javascript/values/value.ts';
import type { Entry } from '../../read/classify.ts';
import type { Data } from '../../read/data.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { type Template, templateAt, withComputed } from './cascade.ts';
import { projectOf, templatePath } from './project.ts';
import { rendered } from './templates.ts';

/** False for a template that had no page, and undefined if np cannot tell. `more` is what pagination adds. */
export function addressOf(site: OldSite, { path, data }: Template, more: Data = {}, pageNumber = 0) {
  const { permalink } = withComputed(site, { ...data, ...more });
  if (permalink === false) return false;
  if (permalink)
    return asString(permalink)
      ?.trim()
      .replace(/^(?:\.?\/)*/, '/');
  // Without its settings there is no telling where the folder of pages began.
  if (!projectOf(site).knowsInput) return undefined;
  const { dir, base } = posix.parse(path);
  const name = base === 'index' || base === posix.basename(dir) ? '' : base;
  return posix.join('/', dir, name, String(pageNumber || ''), '/');
}

export function addressesOf(site: OldSite, { file, isDraft }: Entry): string[] {
  const template = templateAt(site, file);
  const address = addressOf(site, template);
  if (address === undefined && !isDraft) {
    const rule = asString(template.data.permalink);
    const place = template.permalinkFile ?? site.configFile ?? './';
    noteUnreadRule(site, place, rule ? `the permalink "${rule}"` : 'the rule for addresses');
  }
  return address ? [address] : [];
}

export const templatesOf = perSite((site) => {
  const project = projectOf(site);
  const files = site.files.filter((file) => templatePath(project, file) && !project.isIgnored(file));
  return files.map((file) => templateAt(site, file));
});

const FEED = /<(?:feed|rss)\s[^<>]*(?:xmlns|version)/;

export const isFeed = ({ file, bodies }: Template) => !file.endsWith('.md') && bodies.some((text) => FEED.test(text));

/** A post as a template has it from a collection. */
export function itemOf(site: OldSite, file: string): Data {
  const template = templateAt(site, file);
  const page = { ...(template.data.page as Data), url: addressOf(site, template) };
  return { ...page, page, data: template.data };
}

const LOOP = /\{%-?\s*for (\w+) in .*?%\}((?:(?!\{%-?\s*for ).)*?)<(?:id|guid)\b[^<>]*>(.*?)<\/(?:id|guid)>/s;
const SETTING = /\{%-?\s*(?:set|assign) \w+\s*=.*?%\}/gs;
const TEXT_SETTING = /\{%-?\s*(?:set|capture) (\w+)\s*-?%\}(.*?)\{%-?\s*end(?:set|capture)/gs;

/** The shortest name is that of the main feed. */
const mainFeedOf = perSite((site) =>
  templatesOf(site)
    .filter(isFeed)
    .sort((a, b) => a.file.length - b.file.length)
    .slice(0, 1),
);

export function feedIdOf(site: OldSite, { file, isPage, isDraft }: Entry): string | undefined {
  const [feed] = mainFeedOf(site);
  const [, name, before = '', id = ''] = LOOP.exec(feed?.bodies.join('\n') ?? '') ?? [];
  if (!feed || !name) return undefined;
  const texts = new Map([...before.matchAll(TEXT_SETTING)].map(([, variable, text]) => [variable, text]));
  const whole = id.replace(/\{\{\s*(\w+)\s*\}\}/g, (typed, variable) => texts.get(variable) ?? typed);
  const template = [...(before.match(SETTING) ?? []), whole].join('');
  const known = rendered(template, { ...feed.data, [name]: itemOf(site, file) }, projectOf(site).filters)?.trim();
  if (known === undefined && !isPage && !isDraft && addressOf(site, templateAt(site, file)))
    noteUnreadIds(site, feed.file);
  return known;
}
