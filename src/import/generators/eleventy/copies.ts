// The files that Eleventy passed through to the site as they were.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { extensionOf } from '../../../post/formats.ts';
import { pathBelow, tidyPath } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';
import { projectOf, TEMPLATE } from './project.ts';

const isPattern = (path: string) => /[*{]/.test(path);

export function copiedAddress(site: OldSite, file: string): string | undefined {
  const { copies, folders, formats } = projectOf(site);
  const inInput = pathBelow(folders.input, file);
  const addresses = copies.flatMap(([written, to], index) => {
    const from = tidyPath(written);
    const rest = isPattern(from) ? picomatch.isMatch(file, from) && posix.basename(file) : pathBelow(from, file);
    if (!rest && from !== file) return [];
    if (typeof to !== 'string') return inInput ?? file;
    if (rest || /(?:^|\/)\.?$/.test(to)) return posix.join(to, rest || posix.basename(file));
    // Of two files for one address, each is for one kind of build, and the usual one comes last.
    return copies.slice(index + 1).some(([, other]) => other === to) ? [] : to;
  });
  const address = addresses[0] ?? (formats.includes(extensionOf(file)) && !TEMPLATE.test(file) ? inInput : undefined);
  return address && posix.join('/', address);
}

/** The files that may have been copied to an address. */
export function sourcesOf(address: string, site: OldSite): string[] {
  return projectOf(site).copies.flatMap(([from, to]) => {
    if (typeof to !== 'string') return [];
    const rest = pathBelow(tidyPath(to), `${tidyPath(address)}/`);
    return rest === undefined ? [] : tidyPath(posix.join(picomatch.scan(from).base, rest));
  });
}
