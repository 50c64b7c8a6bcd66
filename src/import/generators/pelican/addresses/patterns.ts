import { textsIn } from '../../../read/data.ts';
import type { OldSite } from '../../../read/site.ts';
import { type Fields, fillPattern } from '../settings/python-patterns.ts';
import { noteSetting, textSetting } from '../settings/settings.ts';

/** Of the locales that the settings offer, the first was the one meant. */
const isEnglish = ({ config }: OldSite) => /^(?:en|us|C\b|POSIX|$)/i.test(textsIn(config.LOCALE)[0] ?? '');

/** The address that a setting such as `TAG_SAVE_AS` gives. Undefined if it is off, or unknown, which gets a note. */
export function filledSetting(site: OldSite, name: string, fields: Fields, usual?: string): string | undefined {
  const pattern = Object.hasOwn(site.config, name) ? textSetting(site, name) : (textSetting(site, name) ?? usual);
  // Before Pelican 4, a feed's setting had `%s` for its one field.
  const spelled = pattern?.replace(/(?<!\{[^{}]*)%s/, name.startsWith('TRANSLATION') ? '{lang}' : '{slug}');
  const filled = spelled && fillPattern(spelled, { ...fields, isEnglish: isEnglish(site) });
  if (typeof filled !== 'object') return filled;
  noteSetting(site, name, `np cannot work out ${filled.unknown} in ${name}, so some old addresses are unknown`);
  return undefined;
}
