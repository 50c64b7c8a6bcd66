// Lists the files of a post's own folder that may go into the site.
import { join, relative } from 'node:path';
import { folded } from '../../base/folded.ts';
import { once } from '../../base/once.ts';
import type { Problem } from '../../base/problem.ts';
import { isHidden } from '../../post/address.ts';
import { DOCROOT } from '../blog.ts';
import { isWithin, namesIn, realPath, statIfThere } from '../disk.ts';
import { conflictCopyNotice, isIgnored } from '../ignored-files.ts';
import { SETTINGS_FILE } from '../settings/settings.ts';
import { filesBelow } from '../walk.ts';

export interface PostFolder {
  /** From the folder. `target` is where in the blog a file really is, if it is reached through a link. */
  files: { name: string; target?: string }[];
  leftOut: Problem[];
}

export function blockedLinkNotice(file: string, where: string): Problem {
  const fix = 'If it is meant for the site, put a copy in its place';
  return { file, cause: `this link leads ${where}, and is left out`, fix };
}

/** The blog's own folders may be links too. Innermost first, so that a path is named by the one closest to it. */
function realFolders(root: string): { name: string; real: string }[] {
  const inTree = (tree: string) => namesIn(join(root, tree)).map((name) => `${tree}/${name}`);
  return [...inTree('drafts'), ...inTree('published'), 'drafts', 'published', 'misc', '']
    .map((name) => ({ name, real: realPath(join(root, name)) }))
    .sort((a, b) => b.real.length - a.real.length);
}

/** Where a link leads that may not be followed. A draft's own files move with it, so it may link among them. */
function blockedPlace(target: string | undefined, folder: string): string | undefined {
  if (target === undefined) return 'out of the blog';
  const isOwn = isWithin(target, folder);
  // Where the disk ignores case, a link gets there by any spelling.
  const place = folded(target);
  if (place === '.' || (isWithin(place, 'drafts') && !isOwn)) return 'to the drafts';
  const isPrivate = target.split('/').some((name) => isHidden(name) || isIgnored(name));
  const isNpsOwn = place === 'published' || place === SETTINGS_FILE || isWithin(place, DOCROOT);
  return isPrivate || isNpsOwn ? `to ${target}` : undefined;
}

/** Gives the function that lists one folder. Hidden files are passed over, and so are links to what is private. */
export function postFolderLister(root: string): (folder: string, isLink: boolean) => PostFolder {
  const known = once(() => realFolders(root));
  function targetOf(file: string): string | undefined {
    const real = realPath(join(root, file));
    const folder = known().find((folder) => isWithin(real, folder.real));
    return folder && join(folder.name, relative(folder.real, real));
  }

  return (folder, isLink) => {
    const leftOut: Problem[] = [];
    const targets = new Map<string, string | undefined>();
    function follows(file: string): boolean {
      targets.set(file, targetOf(file));
      const blocked = statIfThere(join(root, file)) ? blockedPlace(targets.get(file), folder) : 'nowhere';
      if (blocked) leftOut.push(blockedLinkNotice(file, blocked));
      return !blocked;
    }
    if (isLink && !follows(folder)) return { files: [], leftOut };

    const names = filesBelow(`${root}/${folder}`, (prefix, { files, folders, links, conflictCopies }) => {
      const here = `${folder}/${prefix}`;
      leftOut.push(...conflictCopies.map((name) => conflictCopyNotice(here + name)));
      const isLinked = (name: string) => targets.has(here.slice(0, -1)) || links.includes(name);
      const takes = (name: string) => !isHidden(name) && (!isLinked(name) || follows(here + name));
      return { files: files.filter(takes), folders: folders.filter(takes) };
    });
    return { files: names.map((name) => ({ name, target: targets.get(`${folder}/${name}`) })), leftOut };
  };
}
