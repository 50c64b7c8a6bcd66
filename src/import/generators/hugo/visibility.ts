// What Hugo's settings and sections keep out of the site, or out of its lists.

import { posix } from 'node:path';
import picomatch from 'picomatch';
import { namesIn } from '../../../blog/disk.ts';
import { foldersAbove } from '../../../post/address.ts';
import { type Data, isData, isOn, tableAt, textAt, textsIn, valueAt } from '../../read/data.ts';
import type { Document } from '../../read/document.ts';
import { pathBelow, sourceFormatOf, textIfThere } from '../../read/files.ts';
import { readDocumentHeader } from '../../read/front-matter.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { isTooSlow } from '../../read/slow-patterns.ts';

const CASCADED = /^(?:draft|_?build|hidden|expirydate|tags|categories|series)$/i;
const NEVER = /^(?:never|false)$/;

const tablesIn = (value: unknown) => [value].flat().filter(isData);

/** Go spells a flag inside the pattern. One that JavaScript cannot read, or not in time, is taken as plain text. */
function matches(pattern: string, path: string): boolean {
  try {
    const regExp = new RegExp(pattern.replace('(?i)', ''), pattern.includes('(?i)') ? 'i' : '');
    return isTooSlow(regExp, path) ? path.includes(pattern) : regExp.test(path);
  } catch {
    return path.includes(pattern);
  }
}

function isUnmounted({ config }: OldSite, file: string): boolean {
  const verdicts = tablesIn(valueAt(config, 'module.mounts')).flatMap((mount) => {
    const path = pathBelow(textAt(mount, 'source')?.replace(/^\.\/|\/$/g, '') ?? '', file);
    if (path === undefined) return [];
    const negated = textsIn(valueAt(mount, 'files')).flatMap((glob) => /^! (.+)/.exec(glob)?.[1] ?? []);
    const globs = [...textsIn(valueAt(mount, 'excludefiles')), ...negated].map((glob) => glob.replace(/^\/(?=.)/, ''));
    return globs.some((glob) => picomatch.isMatch(path, [glob, `${glob}/**`], { bash: glob.includes('**') }));
  });
  // A folder may be mounted once for each language.
  return verdicts.length > 0 && verdicts.every(Boolean);
}

export function excludedBy(site: OldSite, file: string): string | undefined {
  const isIgnored = (pattern: string) => matches(pattern, file) || matches(pattern, `/${file}`);
  if (textsIn(valueAt(site.config, 'ignorefiles')).some(isIgnored)) return 'ignoreFiles';
  return isUnmounted(site, file) ? 'module.mounts' : undefined;
}

export function withheldByLanguage({ config }: OldSite, { language }: Document): string | undefined {
  const isListed = textsIn(valueAt(config, 'disablelanguages')).some((each) => each.toLowerCase() === language);
  const isDisabled = isListed || isOn(tableAt(tableAt(config, 'languages'), language ?? ''), 'disabled');
  return isDisabled ? 'language, which is disabled,' : undefined;
}

export function withheldBy(data: Data): string | undefined {
  if (Date.parse(textAt(data, 'expirydate', 'unpublishdate') ?? '') < Date.now()) return 'expiry date';
  return /^(?:never|false|link)$/.test(textAt(data, 'build.render', '_build.render') ?? '')
    ? 'build setting'
    : undefined;
}

export const unlistedBy = (data: Data) =>
  ['build.list', '_build.list'].find((key) => NEVER.test(textAt(data, key) ?? ''));

const cascades = perSite(() => new Map<string, Data[]>());

function cascadeIn(site: OldSite, folder: string): Data[] {
  const known = cascades(site);
  const rules =
    known.get(folder) ??
    namesIn(posix.join(site.root, folder)).flatMap((name) => {
      const [file, format] = [posix.join(folder, name), sourceFormatOf(name)];
      const text = /^_index\.\w+$/.test(name) ? textIfThere(site.root, file) : undefined;
      return text && format ? tablesIn(valueAt(readDocumentHeader(text, file, format, site).data, 'cascade')) : [];
    });
  known.set(folder, rules);
  return rules;
}

function isTarget(rule: Data, { path, language }: Document): boolean {
  const target = tableAt(rule, '_target', 'target');
  const own = {
    path: posix.join('/', path.replace(/(?:^|\/)_?index$/, '')),
    kind: path.endsWith('_index') ? 'section' : 'page',
    lang: language,
    environment: 'production',
  };
  return Object.entries(own).every(([key, value]) => {
    const glob = textAt(target, key);
    return !glob || !value || picomatch.isMatch(value, glob, { nocase: true, bash: glob.includes('**') });
  });
}

/** The front matter that `cascade` hands down. The nearest section comes first, and in it the first rule. */
export function inherited(site: OldSite, document: Document): Data {
  const sections = foldersAbove(document.file).toSorted((a, b) => b.length - a.length);
  const rules = [...sections.flatMap((each) => cascadeIn(site, each)), ...tablesIn(valueAt(site.config, 'cascade'))];
  const handed = rules.filter((rule) => isTarget(rule, document)).flatMap(Object.entries);
  const isWanted = (key: string) => CASCADED.test(key) && valueAt(document.data, key.toLowerCase()) === undefined;
  return Object.fromEntries(handed.filter(([key]) => isWanted(key)).reverse());
}
