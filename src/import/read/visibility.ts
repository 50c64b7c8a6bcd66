// What readers of the old site could not see, or could not find.
import ignore from 'ignore';
import picomatch from 'picomatch';
import { leavesIn } from '../../post/dialects/leaves.ts';
import { presentationAmong } from '../../post/presentation.ts';
import { isOn, textAt, textsIn, valueAt } from './data.ts';
import { type Document, note } from './document.ts';
import { textIfThere } from './files.ts';
import type { OldSite } from './site.ts';

/** Whether one of these globs or paths names a file, or a folder above it. A `*` matches slashes too. */
export function isAmong(patterns: unknown, file: string): boolean {
  return textsIn(patterns)
    .map((each) => each.replace(/^\.?\/|\/\**$/g, ''))
    .some(
      (each) =>
        `${file}/`.startsWith(`${each}/`) ||
        (/[*?{[]/.test(each) && picomatch.isMatch(file, [each, `${each}/**`], { bash: true })),
    );
}

/** Gives the function that tells whether the site's `.gitignore` names a file. */
export function unversionedIn({ root }: OldSite): (file: string) => boolean {
  const rules = ignore({ allowRelativePaths: true, ignorecase: false }).add(textIfThere(root, '.gitignore') ?? '');
  return (file) => rules.ignores(file);
}

/** Why readers of the old site could not see a post that is no draft, worded to follow "its". */
export function withheldBy(site: OldSite, document: Document): string | undefined {
  const { generator, conventions } = site;
  const { data, file } = document;
  const flag = conventions.names.hidden.find((key) => isOn(data, key));
  const setting = generator.content?.excludedBy?.(site, file);
  return (
    generator.content?.withheldBy?.(site, document) ??
    (setting && `place in "${setting}"`) ??
    (textAt(data, 'password') && 'password') ??
    conventions.withheldBy(data) ??
    (flag && `"${flag}" setting`)
  );
}

/** Gives np's own mark to a document that had its page, and that the old site's lists left out. */
export function markUnlisted({ conventions }: OldSite, document: Document): void {
  const { data } = document;
  const key = conventions.unlistedBy(data) ?? ['hidden', 'hide'].find((each) => isOn(data, each));
  if (!key || valueAt(data, 'unlisted') !== undefined) return;
  data.unlisted = 'true';
  note(document, 0, `its "${key}" setting kept it out of lists, so it is unlisted`, 'Take "unlisted" away to list it');
}

export const isListed = ({ data }: Document) => !presentationAmong(leavesIn(data)).unlisted;
