import { readFileSync, realpathSync, statSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { imageMeta } from 'image-meta';
import { plainText } from '../../base/encoding.ts';
import { once } from '../../base/once.ts';
import { type Blog, DOCROOT, PAGES } from '../../blog/blog.ts';
import type { FileHashes } from '../../blog/cache/file-hashes.ts';
import { isSource, ownFolder, slugIn, sourceFolders } from '../../blog/catalog/listing.ts';
import { isWithin } from '../../blog/disk.ts';
import { refuseOversized } from '../../blog/source.ts';
import { spelledOnDisk } from '../../blog/walk.ts';
import type { FileResolver, Located } from '../../markup/body.ts';
import { leadsOut } from '../../post/address.ts';
import { refuseConflict } from '../../post/conflicts.ts';
import { extensionOf, formatOf } from '../../post/formats.ts';
import { THEME_FOLDER } from '../../site/output.ts';
import { readManifest } from '../docroot/manifest.ts';

/** Each file that a conversion looked for, with its hash then; an empty hash if it was not there. */
export type Dependencies = Record<string, string>;

function sizeOf(path: string): Located['size'] {
  try {
    const { width, height, orientation = 1 } = imageMeta(readFileSync(path));
    if (!(width >= 1 && height >= 1)) return undefined;
    // Exif orientations from 5 up are turned by a quarter.
    const [across, down] = orientation >= 5 ? [height, width] : [width, height];
    return { width: Math.round(across), height: Math.round(down) };
  } catch {
    return undefined;
  }
}

/** Gives the function that shows one source the disk, and notes all that it looks at and all that it includes. */
export function fileResolverFor(blog: Blog, hashes: FileHashes) {
  const { root } = blog;
  const owned = once(() => readManifest(join(root, DOCROOT)));
  const sizes = new Map<string, Located['size']>();

  return (file: string, dependencies: Dependencies, includes: string[]): FileResolver => {
    const isPage = file.startsWith(`${PAGES}/`);
    const slug = slugIn(file);
    const exists = (path: string) => {
      dependencies[path] = hashes.of(path);
      return dependencies[path] !== '';
    };
    const inOwnFolder = (path: string) => !isPage && !leadsOut(path) && exists(`${ownFolder(file)}/${path}`);

    /** The file that the site has at an address, if it is one that is copied. */
    function fileAt(address: string): string | undefined {
      if (leadsOut(address)) return undefined;
      if (address.startsWith(`${THEME_FOLDER}/`))
        return [`misc/${address.slice(THEME_FOLDER.length + 1)}`].find(exists);
      const inPost = address.includes('/') ? sourceFolders(blog, 'published') : [];
      const found = [PAGES, ...inPost].map((folder) => `${folder}/${address}`).find(exists);
      // np's own copy in the docroot may be on its way out, and must not make this build differ from a clean one.
      return found ?? [`${DOCROOT}/${address}`].find((path) => exists(path) && !owned()?.has(address));
    }

    function resolve(written: string, kind: 'link' | 'image'): { address: string; found?: string } {
      const path = posix.normalize(written).normalize('NFC');
      const own = (name: string) => ({ address: `${slug}/${name}`, found: `${ownFolder(file)}/${name}` });
      const address = path.startsWith('/') ? path.slice(1) : posix.join(posix.dirname(slug), path);
      if (/(?:^|\/)\.{0,2}$/.test(path)) {
        const index = posix.join(path, 'index.html');
        return !path.startsWith('/') && inOwnFolder(index)
          ? own(index)
          : { address: posix.join(address, 'index.html') };
      }
      if (!path.startsWith('/') && inOwnFolder(path)) return own(path);

      const extension = extensionOf(path);
      if (kind === 'link' && (extension === 'html' || extension === '')) return { address };
      // `old-name/photo.jpg` still finds the photo after the post, and with it the folder, has been renamed.
      const inFolder = path.replace(/^\/?[^/]+\//, '');
      if (inFolder !== path && address === `${slug}/${inFolder}` && inOwnFolder(inFolder)) return own(inFolder);
      // A file that is looked for becomes a dependency, and most links lead to the same address whatever is there.
      const found = once(() => fileAt(address));
      if (kind === 'link' && isSource(blog, path) && (found()?.startsWith(`${PAGES}/`) ?? true)) {
        const source = path.startsWith('/') ? PAGES + path : posix.join(posix.dirname(file), path);
        if (/^(?:published|drafts)\/(?:pages\/|[^/]+\/[^/]+$)/.test(source))
          return { address: `${slugIn(source)}.html` };
      }
      if (inFolder !== path && inOwnFolder(inFolder) && !found()) return own(inFolder);
      return { address, found: kind === 'image' ? found() : undefined };
    }

    return {
      locate(path, kind) {
        const { address, found } = resolve(path, kind);
        if (kind === 'link' || !found) return { address };
        const hash = dependencies[found] ?? '';
        if (!sizes.has(hash)) sizes.set(hash, sizeOf(spelledOnDisk(join(root, found))));
        return { address, size: sizes.get(hash) };
      },
      include(target, from) {
        const outside = { cause: `the include "${target}" is outside the blog`, fix: "Copy it into the post's folder" };
        const folders = from === file ? [ownFolder(file), posix.dirname(file)] : [posix.dirname(from)];
        const path = target.startsWith(`${root}/`) ? target.slice(root.length) : target;
        const candidates = path.startsWith('/')
          ? [posix.join('.', path)]
          : folders.map((folder) => posix.join(folder, path));
        const found = candidates.find((candidate) => !leadsOut(candidate) && exists(candidate));
        if (!found) {
          if (path.startsWith('/') || candidates.some(leadsOut)) return outside;
          return { cause: `the include "${target}" was not found`, fix: `Put it at ${candidates[0]}` };
        }
        const real = realpathSync(spelledOnDisk(join(root, found)));
        if (!isWithin(real, realpathSync(root))) return outside;
        refuseOversized(statSync(real).size, found);
        const text = plainText(readFileSync(real), found);
        if (formatOf(found) === 'adoc') refuseConflict(text, found);
        includes.push(found, relative(realpathSync(root), real));
        return { file: found, text };
      },
    };
  };
}
