import { basename, dirname, join } from 'node:path';
import { once } from '../../base/once.ts';
import { readIfThere } from '../../blog/disk.ts';
import { THEME_FOLDER } from '../../site/output.ts';
import { committedVersions } from './git-history.ts';
import { candidatesIn, looksMadeByNp, MANIFEST, parseManifest } from './manifest.ts';
import { hashesOfText, isMadeOf, sidesOf, textOf } from './merged-text.ts';

// Tells whether a file that has no hash from the list was edited by the author, or only changed by a checkout or
// a merge. The generator mark cannot tell, as an edited page still has it.

export interface ChangedFile {
  /** The site's folder. */
  folder: string;
  address: string;
  found: Buffer;
  /** The hashes that the list has for it. */
  listed: string[];
  /** What np would write now, if anything, and the path that it would copy. */
  fresh?: Buffer;
  source?: string;
}

export type ChangedBy = 'np' | 'probably np' | 'the author';

/** The styles of np 0.1, which took them off its list when their line ends changed. */
const EARLIER_STYLES = [
  'l_RCNT1Clw4tCTOx', // style.css
  'YeTVYSz60bKcNnwp', // code.css
  'dZNWOVtKAR-Pp7Ns', // favicon.svg
  'Ffy1T93Zu4t78xuv', // nopress/style.css
  'b0SgskwCRG47nANu', // math/math.css
  'ZaDeTzM2QdD3SNpD', // icons/icons.css
];

/** A line of the menu or the right column, which comes and goes with the posts, tags and pages. */
const LIST_LINE = new RegExp(
  `^(?:${[
    /<li><a(?: class="all")? href="\/[^"]*(?:\.html|\/)"(?: (?:lang|dir)="[\w-]+")*>[^<]*<\/a><\/li>/,
    /<a href="\/[^"]*(?:\.html|\/)"(?: (?:lang|dir)="[\w-]+")*>[^<]*<\/a>/,
    /<\/?ul(?: class="(?:tag|year)-list")?>/,
    /<h[2-5]>[^<]*<\/h[2-5]>/,
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);

/** The versions of a file that were committed along with a list that had their hash, and those of its source. */
function versionsInGit({ folder, address, source }: ChangedFile): string[] {
  const written = committedVersions(folder, [address, MANIFEST]).flatMap(([bytes, list]) => {
    if (!bytes || !list) return [];
    const hashes = parseManifest(list.toString()).owned.get(address) ?? [];
    return hashesOfText(textOf(bytes)).some((hash) => hashes.includes(hash)) ? [bytes] : [];
  });
  const copied = source ? committedVersions(dirname(source), [basename(source)]).flat() : [];
  return [...written, ...copied].flatMap((bytes) => (bytes ? textOf(bytes) : []));
}

/** A page without its lists of links. Nothing in its main part is taken for one. */
function frameOf(page: string): string {
  const withoutLists = (part: string) =>
    part
      .split('\n')
      .filter((line) => !LIST_LINE.test(line))
      .join('\n');
  const [, before = page, main = '', after = ''] = /^(.*?)(<main\b.*<\/main>)(.*)$/s.exec(page) ?? [];
  return withoutLists(before) + main + withoutLists(after);
}

/**
 * Whether a 404 page differs from np's only in its lists, or in lines that np's other pages have too. Those are not
 * yet rewritten, and so show what an earlier theme or release put around a page.
 */
function looksUnedited(page: string, fresh: string, folder: string): boolean {
  const [frame, freshFrame] = [frameOf(page), frameOf(fresh)];
  if (frame === freshFrame) return true;
  const archive = textOf(readIfThere(join(folder, 'archive/index.html')) ?? Buffer.alloc(0));
  const root = new RegExp(`"(/[^"]*?)${THEME_FOLDER}/`).exec(page)?.[1] ?? '/';
  const sibling = frameOf(archive.replaceAll('="../', () => `="${root}`));
  const [siblingLines, main] = [new Set(sibling.split('\n')), /<main\b[^>]*>(.*<\/main>)/s.exec(fresh)?.[1]];
  const shared = freshFrame.split('\n').filter((line) => siblingLines.has(line));
  if (!main || !page.includes(main) || !looksMadeByNp(archive)) return false;
  const retitled = sibling.replaceAll('Archive', 'Page not found');
  return isMadeOf(frame, [freshFrame, sibling, retitled]) && isMadeOf(shared.join('\n'), [frame]);
}

export function changedBy(file: ChangedFile): ChangedBy {
  const text = textOf(file.found);
  const fresh = file.fresh && textOf(file.fresh);
  const sides = sidesOf(text);
  const texts = sides ?? [text];
  const hashes = [...file.listed, ...(file.address.startsWith(`${THEME_FOLDER}/`) ? EARLIER_STYLES : [])];
  const isKnown = (side: string) => side === fresh || hashesOfText(side).some((hash) => hashes.includes(hash));
  if (texts.every(isKnown)) return 'np';

  const versions = [...(fresh === undefined ? [] : [fresh]), ...versionsInGit(file)];
  if (texts.every((side) => isKnown(side) || versions.includes(side))) return 'np';
  // A merge takes lines from several versions. So does taking a line out, which only a conflict or a frame rules out.
  const frames = looksMadeByNp(text) ? versions.map(frameOf) : [];
  const isMerged = (side: string) => isMadeOf(side, versions) && (sides || frames.includes(frameOf(side)));
  if (versions.length > 1 && texts.every(isMerged)) return 'np';
  if (fresh === undefined || !looksMadeByNp(text) || !looksMadeByNp(fresh)) return 'the author';
  const isLikely = (side: string) =>
    isKnown(side) || frames.includes(frameOf(side)) || looksUnedited(side, fresh, file.folder);
  return texts.every(isLikely) ? 'probably np' : 'the author';
}

/**
 * The files that a merge has dropped from the list by taking one side's: those that a committed list has, if they
 * are pages or feeds with np's mark, or lie in such a page's own folder.
 */
export function droppedFromList(folder: string, isKnown: (address: string) => boolean): string[] {
  const lists = committedVersions(folder, [MANIFEST]).flat();
  const [dropped, present] = [new Set<string>(), once(candidatesIn(folder))];
  for (const list of lists) {
    for (const [address, hashes] of parseManifest(list?.toString() ?? '', [present]).owned) {
      if (hashes.length === 0 && !isKnown(address)) dropped.add(address);
    }
  }
  const isMarked = (address: string) =>
    /\.(?:html|xml)$/.test(address) && looksMadeByNp(readIfThere(join(folder, address))?.toString() ?? '');
  const pages = new Set([...dropped].filter(isMarked));
  return [...dropped].filter((address) => pages.has(address) || pages.has(address.replace(/\/.*/s, '.html')));
}
