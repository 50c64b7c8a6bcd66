import { plainTag, writtenLanguageOf } from '../../i18n/language-tags.ts';

const DASHES: Record<string, string> = { '---': '—', '--': '–' };
const ADDRESS = String.raw`(?<!\S)\S*:\/\/\S*`;
/** Not those of an arrow or a comment, such as `-->`. */
const DASH = String.raw`(?<![-<!])(?:---(?![->])|(?<![\s-]|^)--(?![->])|--(?=\s))`;
const ADDRESS_OR_DASH = new RegExp(`${ADDRESS}|${DASH}`, 'g');

/** An `--option` or an address is spared, as authors forget to mark them as code. */
export const withDashes = (text: string) => text.replace(ADDRESS_OR_DASH, (run) => DASHES[run] ?? run);

/** The opening and closing marks of a quotation and of one within it, and the languages that use them. */
const QUOTES: [marks: string[], languages: string][] = [
  [[...'„“‚‘'], 'cs de et is ka lt sk sl'],
  [[...'„“‘’'], 'bg hr mk sr'],
  [[...'„”«»'], 'pl ro'],
  [[...'„”»«'], 'hu'],
  [[...'«»“”'], 'ca el es eu gl it pt-pt sq'],
  [[...'«»„“'], 'be ru uk'],
  [[...'«»‹›'], 'ar de-ch de-li fa fr-ch it-ch'],
  [[...'«»‘’'], 'nb'],
  [['«\u00a0', '\u00a0»', '“', '”'], 'fr'],
  [[...'””’’'], 'fi he sv'],
  [[...'「」『』'], 'ja zh-hant'],
];

export function quotesOf(language: string): string[] {
  const [main, region] = plainTag(language).split('-');
  const marksFor = (tag: string) => QUOTES.find(([, languages]) => languages.split(' ').includes(tag))?.[0];
  return marksFor(`${main}-${region}`) ?? marksFor(writtenLanguageOf(language)) ?? [...'“”‘’'];
}
