// What the packages with which sites spell their addresses would give.
import { posix } from 'node:path';
import { MONTHS } from '../../post/dates.ts';
import type { Data } from '../read/data.ts';
import { isTooSlow } from '../read/slow-patterns.ts';
import { asString, ofText, UNKNOWN } from './values/value.ts';

const pairs = (text: string) =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => [pair.charAt(0), pair.slice(1)] as const);

const LETTERS = `ßss æae øo þth ðd łl ıi аa бb вv гg дd еe ёyo жzh зz иi кk лl мm нn оo пp рr сs тt уu фf чch шsh ыy ь
  эe юyu яya іi єye їyi ґg`;
const LOOSE_SPELLINGS = new Map(
  pairs(`${LETTERS} đdj œoe йj хh цc щsh ъu $dollar %percent &and <less >greater |or €euro £pound ¢cent ¥yen ©(c) ®(r) ™tm
    ♥love ∞infinity “" ”" ‘' ’' …... –-`),
);
const STRICT_SPELLINGS = new Map(pairs(`${LETTERS} äae öoe üue đd йy хkh цts щsch ъ €e ¢c ¥y`));
/** The packages spell other scripts from tables that np does not have. These they leave out. */
const UNSPELLED = /[^\P{L}a-zA-Z\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]/u;

function inLatin(text: string, spellings: Map<string, string>): string | undefined {
  const letters = [...text.normalize()].map((sign) => {
    const spelled = spellings.get(sign.toLowerCase());
    if (spelled === undefined) return sign.normalize('NFD').replace(/(?<=^[a-z])\p{M}+/iu, '');
    return sign === sign.toLowerCase() ? spelled : spelled.charAt(0).toUpperCase() + spelled.slice(1);
  });
  return UNSPELLED.test(letters.join('')) ? undefined : letters.join('');
}

/** As the package `slugify`, which keeps some punctuation. */
export function looseSlug(
  text: string,
  { lower, strict, remove, replacement = '-', locale }: Data,
): string | undefined {
  const latin = locale ? undefined : inLatin(text, LOOSE_SPELLINGS);
  if (latin === undefined || typeof replacement !== 'string' || [lower, strict, remove].includes(UNKNOWN))
    return undefined;
  if (remove instanceof RegExp && isTooSlow(remove, latin)) return undefined;
  const unwanted = remove instanceof RegExp ? remove : /[^\w\s$*_+~.()'"!\-:@]/;
  const kept = [...latin].map((sign) => (sign === replacement ? ' ' : sign.replace(unwanted, ''))).join('');
  const slug = (strict ? kept.replace(/[^a-z\d\s]/gi, '') : kept).trim().replace(/\s+/g, () => replacement);
  return lower ? slug.toLowerCase() : slug;
}

const partedAtCapitals = (text: string) =>
  text.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z]{2})(?=\d)|(?<=[A-Z])(?=[A-Z][a-rt-z])/g, ' ');

/** As the package `@sindresorhus/slugify`. */
export function strictSlug(text: string, { decamelize = true, ...others }: Data): string | undefined {
  const latin = inLatin(text.replaceAll('&', ' and ').replaceAll('♥', ' love ').replace(/œ/gi, ' '), STRICT_SPELLINGS);
  if (latin === undefined || Object.keys(others).length > 0) return undefined;
  return (decamelize ? partedAtCapitals(latin) : latin)
    .toLowerCase()
    .replace(/(?<=[a-z\d])'(?=[ts](?:\s|$))/g, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');
}

/** As the package `github-slugger`. */
export const githubSlug = (text: string) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc} -]/gu, '')
    .replaceAll(' ', '-');

const LODASH_WORD = /\d*(?:1st|2nd|3rd|\dth)\b|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\d+/gu;

const kebabCase = ofText((text) => {
  const plain = text.normalize('NFD').replace(/(?<=[a-z])\p{M}+|['’]/giu, '');
  return (plain.normalize().replaceAll('ß', 'ss').match(LODASH_WORD) ?? []).join('-').toLowerCase();
});

const TOOLKIT_WORD = /\p{Lu}?\p{Ll}+|\d+|\p{Lu}+(?!\p{Ll})|\p{Emoji_Presentation}|\p{Extended_Pictographic}|\p{L}+/gu;

/** In UTC. The pattern is strftime's, or that of Luxon, Moment, Day.js or date-fns, which agree on these. */
export function formattedDate(date: unknown, pattern: unknown): unknown {
  const time = typeof date === 'string' ? new Date(date) : date;
  if (!(time instanceof Date) || Number.isNaN(time.getTime()) || typeof pattern !== 'string') return UNKNOWN;
  const [year = '', month = '', day = '', hour, minute, second] = time.toISOString().split(/\D/);
  const name = MONTHS[Number(month) - 1];
  const tokens: [RegExp, string | undefined][] = [
    [/^(?:%Y|yyyy|YYYY|y)$/, year],
    [/^(?:%y|yy|YY)$/, year.slice(2)],
    [/^(?:%m|MM|LL)$/, month],
    [/^(?:%-m|M|L)$/, String(Number(month))],
    [/^(?:%B|MMMM|LLLL)$/, name],
    [/^(?:%b|MMM|LLL)$/, name?.slice(0, 3)],
    [/^(?:%d|dd|DD)$/, day],
    [/^(?:%-d|d|D)$/, String(Number(day))],
    [/^(?:%H|HH)$/, hour],
    [/^(?:%M|mm)$/, minute],
    [/^(?:%S|ss)$/, second],
    [/^%F$/, `${year}-${month}-${day}`],
  ];
  const token = pattern.includes('%') ? /%-?\w/g : /([a-z])\1*/gi;
  const text = pattern.replace(token, (typed) => tokens.find(([form]) => form.test(typed))?.[1] ?? '\0');
  return text.includes('\0') ? UNKNOWN : text;
}

function dateObject(date: unknown, options?: unknown): unknown {
  if (!/^utc$/i.test(asString(Object(options).zone) ?? 'utc')) return UNKNOWN;
  // With this option, a date stays in the zone that it is written in.
  const isLocal = Object(options).setZone === true && typeof date === 'string';
  const format = (pattern: unknown) => formattedDate(isLocal ? date.replace(/[+-]\d\d:\d\d$/, 'Z') : date, pattern);
  const inUtc = () => dateObject(date);
  const setZone = (zone: unknown) => dateObject(date, { zone });
  return { format, toFormat: format, toISODate: () => format('%F'), utc: inUtc, toUTC: inUtc, setZone };
}

const moment = Object.assign((date: unknown) => dateObject(date), { utc: (date: unknown) => dateObject(date) });

export const LIBRARIES: Data = {
  slugify: ofText(looseSlug),
  '@sindresorhus/slugify': ofText(strictSlug),
  'github-slugger': { slug: ofText(githubSlug) },
  'lodash.kebabcase': kebabCase,
  'lodash/kebabCase': kebabCase,
  lodash: { kebabCase },
  'lodash-es': { kebabCase },
  luxon: { DateTime: { fromJSDate: dateObject, fromISO: dateObject } },
  'date-fns': { format: formattedDate },
  'es-toolkit': { kebabCase: ofText((text) => (text.match(TOOLKIT_WORD) ?? []).join('-').toLowerCase()) },
  dayjs: moment,
  moment,
  path: {
    join: (...parts: unknown[]) => (parts.every((part) => typeof part === 'string') ? posix.join(...parts) : UNKNOWN),
    dirname: ofText(posix.dirname),
    basename: (path: unknown, ending: unknown = '') =>
      typeof path === 'string' && typeof ending === 'string' ? posix.basename(path, ending) : UNKNOWN,
  },
};
