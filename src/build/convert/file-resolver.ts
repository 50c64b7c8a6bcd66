import { readFileSync, realpathSync, statSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { plainText } from '../../base/encoding.ts';
import { once } from '../../base/once.ts';
import { type Blog, DOCROOT, PAGES } from '../../blog/blog.ts';
import { FOLDER } from '../../blog/cache/file-hashes.ts';
import { isSource, ownFolder, slugIn, sourceFolders } from '../../blog/catalog/listing.ts';
import { isWithin } from '../../blog/disk.ts';
import { refuseOversized } from '../../blog/source.ts';
import { PACKAGE } from '../../blog/theme-files.ts';
import { spelledOnDisk } from '../../blog/walk.ts';
import type { FileResolver } from '../../markup/body.ts';
import { snippetFile } from '../../markup/snippets/templates.ts';
import { leadsOut } from '../../post/address.ts';
import { refuseConflict } from '../../post/conflicts.ts';
import { extensionOf, formatOf } from '../../post/formats.ts';
import { THEME_FOLDER } from '../../site/output.ts';
import type { BodyInputs } from './conversion.ts';
import type { Diagrams } from './diagrams.ts';
import { locatedImage } from './image-files.ts';

/** What a conversion has looked for. */
export interface Lookups {
  inputs: Set<string>;
  /** Those of them that it has included. */
  includes: Set<string>;
  /** Of other posts. */
  names: Set<string>;
}

/** Shows one source the disk and the other posts, and notes all that it looks for. */
export function fileResolver(
  blog: Blog,
  bodyInputs: BodyInputs,
  file: string,
  { inputs, includes, names }: Lookups,
  { diagrams, headingsOf }: { diagrams?: Diagrams } & Pick<FileResolver, 'headingsOf'>,
): FileResolver {
  const { root } = blog;
  const isPage = file.startsWith(`${PAGES}/`);
  const slug = slugIn(file);
  const lookFor = (path: string) => {
    inputs.add(path);
    return bodyInputs.hashOf(path);
  };
  const exists = (path: string) => !['', FOLDER].includes(lookFor(path));
  // Most posts have no folder, and that one input then stands for all that they would have looked for in it.
  const inOwnFolder = (path: string) =>
    !isPage && !leadsOut(path) && lookFor(`${ownFolder(file)}/`) === FOLDER && exists(`${ownFolder(file)}/${path}`);

  /** The file that the site has at an address, if it is one that is copied. */
  function fileAt(address: string): string | undefined {
    if (leadsOut(address)) return undefined;
    if (address.startsWith(`${THEME_FOLDER}/`)) return [`misc/${address.slice(THEME_FOLDER.length + 1)}`].find(exists);
    const inPost = address.includes('/') ? sourceFolders(blog, 'published') : [];
    return [PAGES, ...inPost, DOCROOT].map((folder) => `${folder}/${address}`).find(exists);
  }

  function resolve(written: string, kind: 'link' | 'image'): { address: string; found?: string } {
    const path = posix.normalize(written).normalize('NFC');
    const own = (name: string) => ({ address: `${slug}/${name}`, found: `${ownFolder(file)}/${name}` });
    const address = path.startsWith('/') ? path.slice(1) : posix.join(posix.dirname(slug), path);
    if (/(?:^|\/)\.{0,2}$/.test(path)) {
      const index = posix.join(path, 'index.html');
      return !path.startsWith('/') && inOwnFolder(index) ? own(index) : { address: posix.join(address, 'index.html') };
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
      if (/^(?:published|drafts)\/(?:pages\/|[^/]+\/[^/]+$)/.test(source)) return { address: `${slugIn(source)}.html` };
    }
    if (inFolder !== path && inOwnFolder(inFolder) && !found()) return own(inFolder);
    return { address, found: kind === 'image' ? found() : undefined };
  }

  return {
    locate(path, kind) {
      const diagram = diagrams?.locate(path);
      if (diagram) return diagram;
      const { address, found } = resolve(path, kind);
      if (kind === 'link') return { address };
      return found
        ? locatedImage(blog, { address, file: found, hash: bodyInputs.hashOf(found) })
        : { address, isMissing: true };
    },
    draw: async (...diagram) => (await diagrams?.draw(...diagram)) ?? { cause: 'It was not drawn' },
    findPost(name) {
      names.add(name);
      return bodyInputs.posts.find(name);
    },
    headingsOf,
    snippet(name) {
      const snippet = snippetFile(name);
      const isOwn = exists(snippet);
      if (!isOwn && !bodyInputs.packagedHashOf(snippet)) return undefined;
      const text = plainText(readFileSync(join(isOwn ? root : PACKAGE, snippet)), snippet);
      refuseConflict(text, snippet);
      return { file: snippet, text, isPackaged: !isOwn };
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
      includes.add(found).add(relative(realpathSync(root), real));
      return { file: found, text };
    },
  };
}
