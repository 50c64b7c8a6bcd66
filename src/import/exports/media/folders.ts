// Finds an old site's uploads on the disk, whichever folder above them the author named.
import { join, posix } from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import { isHidden, listFiles, realFileIn, textIfThere } from '../../read/files.ts';

interface Listed {
  root: string;
  file: string;
  /** With a first slash, and composed as addresses are. */
  key: string;
}

/** Any other file, such as a list of members that was uploaded once, comes only if a post links to it. */
export const FOR_READERS =
  /\.(?:png|jpe?g|gif|svg|webp|avif|heic|bmp|tiff?|ico|mp[34]|m4[av]|mov|webm|og[agv]|wav|pdf)$/i;
const NO_UPLOAD = /\/(?:themes|plugins|wp-admin|wp-includes|cache|size)\//;
const DATED = /^\d{4}\/\d\d\//;

export class MediaFolders {
  readonly #byName: Map<string, Listed[]>;
  readonly #byFolder: Map<string, Listed[]>;

  /** `roots` are real paths. */
  constructor(roots: string[], blogRoot: string) {
    const listed = roots.flatMap((root) =>
      listFiles(root, blogRoot)
        .filter((file) => !isHidden(file))
        .map((file) => ({ root, file, key: `/${file.normalize('NFC')}` }))
        .sort((a, b) => a.key.length - b.key.length),
    );
    this.#byName = groupBy(listed, ({ key }) => [posix.basename(key)]);
    this.#byFolder = groupBy(listed, ({ root, key }) => [root + posix.dirname(key)]);
  }

  #endingIn(path: string): Listed[] {
    return (this.#byName.get(posix.basename(path)) ?? []).filter(({ key }) => key.endsWith(`/${path}`));
  }

  /** A name alone is never enough, as each month may have its own `photo.jpg`. */
  #locate(address: string, uploads: RegExp): Listed | undefined {
    const folder = uploads.exec(address);
    const below = address.slice(folder ? folder.index + folder[0].length : 1);
    const candidates = this.#endingIn(below);
    const inFolder = folder && candidates.find(({ key }) => key.endsWith(`/${posix.basename(folder[0])}/${below}`));
    // What lies loose beside an export, such as its list of members, was no upload.
    const mayBeUpload = ({ root }: Listed) =>
      below.includes('/') || FOR_READERS.test(below) || uploads.test(`${root}/`);
    const atTop = candidates.find((each) => each.key === `/${below}` && mayBeUpload(each));
    return inFolder ?? atTop ?? (DATED.test(below) && candidates.length === 1 ? candidates[0] : undefined);
  }

  /** The real path of the file that was at this address. `uploads` matches the folder of uploads in it. */
  find(address: string, uploads: RegExp): string | undefined {
    const found = this.#locate(address, uploads);
    return found && realFileIn(found.root, found.file);
  }

  /** The addresses of the files in the same folder, of those whose names begin as this one's. */
  namesakesOf(address: string, uploads: RegExp): string[] {
    const found = this.#locate(address, uploads);
    const stem = posix.parse(address).name;
    return ((found && this.#byFolder.get(found.root + posix.dirname(found.key))) ?? [])
      .map(({ key }) => key.slice(key.lastIndexOf('/') + 1))
      .filter((name) => name.startsWith(stem))
      .map((name) => posix.join(posix.dirname(address), name));
  }

  /** The pictures and the like other than these real paths, each from its folder. */
  allBut(paths: Set<string>): string[] {
    return [...this.#byName.values()]
      .flat()
      .filter(({ root, file, key }) => FOR_READERS.test(key) && !NO_UPLOAD.test(key) && !paths.has(join(root, file)))
      .map(({ file }) => file);
  }

  textOf(path: string): string | undefined {
    const [found] = this.#endingIn(path);
    return found && textIfThere(found.root, found.file);
  }
}
