import { nearest } from '../../base/nearest.ts';
import { lineAt, Refusal } from '../../base/problem.ts';
import { type Assignment, assignmentsOf, parseToml, type Table } from '../../base/toml.ts';
import { DEFAULT_MATH_PATTERN } from '../../markup/body.ts';
import { FORMATS, formatNamed } from '../../post/formats.ts';
import { menu } from './menu.ts';
import {
  isTable,
  keys,
  mapOf,
  oneOf,
  type Refuse,
  type Rule,
  shaped,
  tableIn,
  text,
  verbatim,
  whole,
  within,
  yesOrNo,
} from './rules.ts';
import { words } from './words.ts';

/** The address with exactly one last slash, or undefined if it is not the address of a site. */
export function siteUrl(given: string): string | undefined {
  if (!/^(?:https?|file):\/\/[^\s?#]+$/i.test(given) || !URL.canParse(given)) return undefined;
  return new URL(given).href.replace(/\/*$/, '/');
}

const url: Rule = (value, refuse) => {
  const given = text(value, refuse);
  return given && (siteUrl(given) ?? refuse(`cannot be "${given}"`, 'Write it like "https://example.org/notes"'));
};

const timezone: Rule = (value, refuse) => {
  const given = text(value, refuse);
  try {
    // Asking Intl takes longer than a rebuild with nothing to do, so the usual zone is let through unasked.
    if (given !== 'UTC') new Intl.DateTimeFormat('en', { timeZone: given });
    return given;
  } catch {
    return refuse(`cannot be "${given}"`, `Did you mean "${nearest(given, Intl.supportedValuesOf('timeZone'))}"?`);
  }
};

const pattern: Rule = (value, refuse) => {
  const given = verbatim(value, refuse);
  const fix = "Write it in single quotes with the formula as its one group, like 'm#([^#]+)#'";
  let groups = 0;
  try {
    if (!new RegExp(given).test('')) groups = (new RegExp(`${given}|`).exec('')?.length ?? 1) - 1;
  } catch {
    refuse('is not a regular expression', fix);
  }
  return groups > 0 ? given : refuse('must capture a formula, and must not match empty text', fix);
};

const attribute: Rule = (value, refuse) => (/number|boolean/.test(typeof value) ? value : verbatim(value, refuse));

const widths: Rule = (value, refuse) => {
  if (!Array.isArray(value) || value.length === 0) refuse('must list widths in pixels', 'Write it like [720, 1440]');
  const checked = (value as unknown[]).map((width) => whole(16, 16_000)(width, refuse) as number);
  return [...new Set(checked)].sort((a, b) => a - b);
};

const redirectsFile: Rule = (value, refuse) => {
  if (value === 'netlify' || value === 'cloudflare') return value;
  return yesOrNo(value, (cause) => refuse(cause, 'Write true or false with no quotes, or "netlify" or "cloudflare"'));
};

export const DEFAULT_IMAGES = { widths: [400, 720, 1080, 1440], quality: 75, resize: true, keep_location: false };

const RULES: Record<string, Rule> = {
  title: (value, refuse) => text(value, refuse) || refuse('cannot be empty', 'Name the blog, or remove the line'),
  url,
  author: text,
  email: shaped(/^(?:[^\s@<>]+@[^\s@<>]+)?$/, 'me@example.org'),
  description: text,
  keywords: (value, refuse) =>
    [value]
      .flat()
      .map((word) => text(word, refuse))
      .join(', '),
  language: shaped(/^[a-z]{2,3}(?:-[a-z0-9]{2,8})*$/i, 'en-GB'),
  timezone,
  recent: whole(1, 10_000),
  order: oneOf('modified', 'published'),
  history: oneOf('auto', 'full', 'years'),
  excerpt: oneOf('auto', 'manual'),
  feed: oneOf('excerpt', 'full'),
  id_url: url,
  search: oneOf('duckduckgo', 'site'),
  words,
  menu,
  format: (value, refuse) => formatNamed(text(value, refuse)),
  editor: text,
  browser: text,
  port: whole(0, 65_535),
  deploy: text,
  deploy_command: verbatim,
  attachments: oneOf('used', 'all'),
  redirects_file: redirectsFile,
  html_filter: verbatim,
  command_timeout: whole(1, 3600),
  math: keys(
    { pattern, macros: mapOf(verbatim, (name) => name.replace(/^\\?/, '\\')) },
    { pattern: DEFAULT_MATH_PATTERN, macros: {} },
  ),
  markdown: keys({ smart: yesOrNo }, { smart: false }),
  cards: yesOrNo,
  images: keys(
    { widths, quality: whole(1, 100), resize: yesOrNo, keep_location: yesOrNo, cards: yesOrNo },
    DEFAULT_IMAGES,
  ),
  fences(value, refuse) {
    const odd = Object.keys(tableIn(value, refuse)).find((key) => !/^[\w+-]+$/.test(key));
    if (odd !== undefined) refuse('is not the name of a language', 'Write it like d2 = "d2 - -"', odd);
    return mapOf(verbatim, (language) => language.toLowerCase())(value, refuse);
  },
  asciidoc(value, refuse) {
    const { attributes = {}, ...direct } = tableIn(value, refuse);
    return mapOf(attribute)({ ...direct, ...tableIn(attributes, within('attributes', refuse)) }, refuse);
  },
  converters(value, refuse) {
    const odd = Object.keys(tableIn(value, refuse)).find((key) => !/^\.?(?!pages$|docroot$)[a-z0-9]+$/i.test(key));
    if (odd !== undefined) refuse('is not a file extension', 'Write it like rst = "pandoc -f rst"', odd);
    return mapOf(verbatim, (extension) => extension.replace('.', '').toLowerCase())(value, refuse);
  },
};

/** `np init` ends the file with `[markdown]`, so a setting that is added as a last line stands in that table. */
function withAppendedKeys(given: Table): Table {
  if (!isTable(given.markdown)) return given;
  const entries = Object.entries(given.markdown);
  const isOwn = ([key]: [string, unknown]) => key === 'markdown' || !Object.hasOwn(RULES, key.toLowerCase());
  const appended = Object.fromEntries(entries.filter((entry) => !isOwn(entry)));
  return { ...given, ...appended, markdown: Object.fromEntries(entries.filter(isOwn)) };
}

/** Each `[[menu]]` gets its place into its path, and into those of its keys. */
function numberedAssignments(toml: string): Assignment[] {
  let count = 0;
  return assignmentsOf(toml).map((assignment) => {
    if (assignment.path === 'menu' && toml.startsWith('[[', assignment.start)) count++;
    return count > 0 ? { ...assignment, path: assignment.path.replace(/^menu\b/, `menu.${count}`) } : assignment;
  });
}

/** The settings that a `site.toml` gives, each checked and in its usual form. */
export function checkedSettings(toml: string, file: string): Table {
  const refuse: Refuse = (cause, fix, path = '') => {
    const found = numberedAssignments(toml).findLast((assignment) =>
      [assignment.path, assignment.path.replace(/^markdown\./, '')].some((start) => `${path}.`.startsWith(`${start}.`)),
    );
    const [table, key = ''] = path.replace(/^menu\.\d+/, '[menu]').split('.');
    const misplaced = cause === 'is not a setting' && Object.hasOwn(RULES, key);
    const advice = misplaced ? `Move the line above [${table}]` : fix;
    throw new Refusal({ file, line: lineAt(toml, found?.start ?? 0), cause: `"${path}" ${cause}`, fix: advice });
  };
  const settings = keys(RULES)(withAppendedKeys(parseToml(toml, file)), refuse);
  if (settings.format !== undefined) {
    oneOf(...FORMATS, ...Object.keys(settings.converters ?? {}))(settings.format, within('format', refuse));
  }
  // Many would look for it among the images' settings, so it counts there too.
  return isTable(settings.images) && 'cards' in settings.images
    ? { ...settings, cards: settings.images.cards }
    : settings;
}
