// The names of what other programs leave beside an author's files. None of it is ever part of the site.
import type { Problem } from '../base/problem.ts';

const anyOf = (...parts: string[]) => parts.join('|');

const BACKUPS = String.raw`.*~|.+\.(?:[bB][aA][kK]|bkp|backup|orig|rej|save(?:\.\d+)?|autosave|org_archive)`;
const SWAP_FILES = String.raw`#.*#|.+\.(?:sw[po]|kate-swp|crswap)|\..*\.sw.|4913`;
const LOCKS = String.raw`\.#.*|\.~lock\..*|~\$.*`;
const HALF_WRITTEN = String.raw`.+\.(?:tmp|crdownload|\w+\.part)|.+___jb_\w+___|\.(?:goutputstream-|nfs\w{8}|fuse_hidden).*`;
const EDITOR_FOLDERS = String.raw`\.(?:idea|vscode|obsidian|history|netrwhist)`;
const FILE_MANAGERS = String.raw`\._.*|\.DS_Store|__MACOSX|Icon\r|(?:eht|T)humbs\.db|[dD]esktop\.ini|\.directory|\.[tT]rash(?:es|-\d+)?`;
const SYNC_TOOLS = String.raw`\.(?:stfolder|stversions|stignore|sync|dropbox(?:\.\w+)?|unison\..*|.+\.icloud)|.+\.!sync`;
const MERGE_TOOL = String.raw`.+_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+(?:\.\w+)?`;
const VERSION_CONTROL = String.raw`\.(?:git|hg|svn|jj|bzr)`;
const NP_ITSELF = String.raw`\.np(?:-.*)?`;

const LEFTOVER = new RegExp(
  `^(?:${anyOf(
    BACKUPS,
    SWAP_FILES,
    LOCKS,
    HALF_WRITTEN,
    EDITOR_FOLDERS,
    FILE_MANAGERS,
    SYNC_TOOLS,
    MERGE_TOOL,
    VERSION_CONTROL,
    NP_ITSELF,
  )})$`,
);

const SYNCTHING = String.raw`\.sync-conflict-\d`;
const DROPBOX_NEXTCLOUD_SEAFILE = String.raw`\([^()]*(?:[cC]onflicted copy|[cC]ase [cC]onflict|SFConflict|conflict_on_)`;
const OWNCLOUD = String.raw`_conflict-\d{8}-\d{6}`;
const ONEDRIVE = String.raw`-(?:DESKTOP|LAPTOP)-[A-Z\d]{7,8}(?:\.|$)`;
const RCLONE_RESILIO = String.raw`\.conflict\d+$|\.Conflict\b`;

const CONFLICT_COPY = new RegExp(anyOf(SYNCTHING, DROPBOX_NEXTCLOUD_SEAFILE, OWNCLOUD, ONEDRIVE, RCLONE_RESILIO));

/** What np itself names a post or a part of a theme, which spares thousands of names the long patterns. */
const USUAL_NAME = /^[a-z\d-]+\.(?:adoc|md|org|html|css|svg|toml)$/;

/** A second version of a file, kept by a sync tool. It may hold words that the first lacks. */
export const isConflictCopy = (name: string) => CONFLICT_COPY.test(name);

export const isIgnored = (name: string) => !USUAL_NAME.test(name) && (LEFTOVER.test(name) || isConflictCopy(name));

/** iCloud, Google Drive and file managers name a copy `tea 2.md`, `tea (1).md` or `tea copy.md`, as an author might. */
export const originalOf = (file: string) => file.replace(/ (?:\d+|\(\d+\)|(?:- )?[cC]opy(?: \d+)?)(?=\.\w+$)/, '');

export function conflictCopyNotice(file: string): Problem {
  const fix = 'Carry its changes over to the original, then remove it';
  return { file, cause: 'this is a conflicting copy of another file, and is left out', fix };
}
