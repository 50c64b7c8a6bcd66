// Works out what one URL in a post led to, and what leads there now.
import { posix } from 'node:path';
import { isInternal, splitUrl } from '../../markup/html/urls.ts';
import { decodeAddress, leadsOut } from '../../post/address.ts';
import { extensionOf } from '../../post/formats.ts';
import type { ImportContext } from '../context.ts';
import type { ImportedPost } from '../destinations.ts';
import { linkTo } from '../link-index.ts';
import { textAt } from '../read/data.ts';
import { note } from '../read/document.ts';
import { pathBelow, sourceFormatOf, textIfThere } from '../read/files.ts';
import type { OldSite } from '../read/site.ts';
import { rewriteAnchor } from './anchors.ts';
import { asUrl } from './markup-writers.ts';

export const asLink = (path: string) => asUrl(path.replace(/[%#?]/g, encodeURIComponent));
const hostOf = (url: string) => url.replace(/^(?:https?:)?\/\/(?:www\.)?/i, '//');

/** A link to the old site's own host is a link within it. */
function withinSite(url: string, siteUrl: string, base: string): string {
  const [link, own] = [hostOf(url), hostOf(siteUrl)];
  return own && `${link}/`.startsWith(`${own}/`) ? `${base}${link.slice(own.length) || '/'}` : url;
}

const pathIn = (encoded: string) => decodeAddress(encoded).replaceAll('\\', '/').normalize('NFC');

/** The addresses, from the old site's root, that a path may have meant. */
function addressesOf(path: string, { site, post }: ImportContext): string[] {
  if (path.startsWith('/'))
    return [...new Set([path.slice(`${path}/`.startsWith(`${site.base}/`) ? site.base.length : 0) || '/', path])];
  const [own] = post.linkedAddresses;
  return own ? [posix.join(own.replace(/[^/]*$/, ''), path)] : [];
}

/** The source's path from the content folder, if the link is marked as naming one. */
function sourceIn(path: string, { conventions }: OldSite): string | undefined {
  const prefix = conventions.names.sourceLinkPrefix.find((each) => path.startsWith(each));
  return prefix && `/${path.slice(prefix.length)}`;
}

function postAt(path: string, context: ImportContext): ImportedPost | undefined {
  const { site, linkIndex, post } = context;
  const source = sourceIn(path, site);
  if (source) return linkIndex.named(source, post);
  const bySource = linkIndex.atFile(path.startsWith('/') ? path.slice(1) : posix.join(posix.dirname(post.file), path));
  const isSource = /^(?:md|adoc|org)$/.test(sourceFormatOf(path) ?? '');
  const byAddress = () =>
    addressesOf(path, context)
      .map((address) => linkIndex.atAddress(address))
      .find(Boolean);
  return bySource ?? (isSource ? linkIndex.named(path, post) : byAddress());
}

/** The old site's file that a path leads to, and the address that it had if it was a static one. */
function fileAt(path: string, context: ImportContext): { file: string; address?: string } | undefined {
  const { site, post, linkIndex } = context;
  const near = path.startsWith('/') ? [] : [post.bundle, posix.dirname(post.file)];
  const asStatic = (address: string) =>
    site.statics.map((folder) => ({ file: posix.join(folder, address.slice(1)), address: address.slice(1) }));
  const inBundle = (address: string) =>
    [...address.matchAll(/(?<=.)\//g)].flatMap(({ index }) => {
      const owner = linkIndex.atAddress(address.slice(0, index));
      return owner ? { file: posix.join(owner.bundle, address.slice(index)) } : [];
    });
  const copyable = (candidates: { file: string; address?: string }[]) =>
    candidates.find(({ file }) => file !== site.configFile && site.canCopy(file));
  const addresses = addressesOf(path, context);
  // An editor such as Typora writes a path that is right on the disk, and a theme may take one from the root.
  const fromRoot = posix.join('/', path);
  const media = textAt(post.data, ...site.conventions.names.mediaFolder);
  return (
    copyable(media ? asStatic(posix.join('/', media, path)) : []) ??
    copyable(near.map((folder) => ({ file: posix.join(folder, path) }))) ??
    copyable(addresses.flatMap(asStatic)) ??
    copyable(addresses.flatMap(inBundle)) ??
    copyable([
      ...asStatic(fromRoot),
      { file: fromRoot.slice(1) },
      ...(site.generator.body?.filesAt?.(path, site) ?? []).map((file) => ({ file })),
      ...(site.generator.body?.findsFilesByName ? [{ file: posix.join(post.bundle, posix.basename(path)) }] : []),
    ])
  );
}

/** A URL without the old site's host and base. Undefined if it leads elsewhere. */
export function withoutBase(url: string, { url: siteUrl, base }: OldSite): string | undefined {
  const local = withinSite(url, siteUrl, base);
  return isInternal(local) ? local.slice(local.startsWith(`${base}/`) ? base.length : 0) : undefined;
}

/** Whether a URL is one of the old site's own, and leads to no file there. */
export function isMissingFile(url: string, context: ImportContext): boolean {
  const local = withinSite(url, context.site.url, context.site.base);
  return isInternal(local) && !fileAt(pathIn(splitUrl(local)[0]), context);
}

/** An old list or layout is a source of the old generator, and no file to serve. */
const isTemplate = (file: string, { root }: OldSite) =>
  sourceFormatOf(file) !== undefined && /^\s*(?:---|\+\+\+)/.test(textIfThere(root, file) ?? '');

/** Brings a file along, and gives the path that now leads to it: where possible, the one that was written. */
function copyAttachment(
  path: string,
  found: { file: string; address?: string },
  { site, post, attachments }: ImportContext,
): string | undefined {
  const { file } = found;
  const written = posix.normalize(path);
  const inBundle = pathBelow(post.bundle, file);
  const isPlain = !written.startsWith('/') && !leadsOut(written);
  const address = found.address ?? site.statics.map((folder) => pathBelow(folder, file)).find(Boolean);
  const isShared = !inBundle && (post.place === 'pages' || !isPlain);
  if (isShared && address && !/(?:^|\/)_/.test(address) && attachments.copyToAddress(address, file, post))
    return `/${address}`;
  const name = attachments.copyToPost(post, inBundle ?? (isPlain ? written : posix.basename(file)), file);
  if (name === undefined) return undefined;
  if (post.place === 'pages') return `/${post.slug}/${name}`;
  // np finds a file of the post's own folder below any one folder name, as some authors write it.
  return written === name || (isPlain && written.replace(/^[^/]+\//, '') === name) ? path : name;
}

/** The address that takes the place of a link's or image's, or undefined if it stays as it is. */
export function rewriteUrl(url: string, context: ImportContext): string | undefined {
  const { site, post, linkIndex } = context;
  const local = withinSite(url, site.url, site.base);
  if (local.startsWith('#')) return rewriteAnchor(post, local, site);
  if (!isInternal(local) || /\{[{%]/.test(local)) return undefined;
  const [encoded, rest] = splitUrl(local);
  const path = pathIn(encoded);

  const target = postAt(path, context);
  if (target) return asLink(linkTo(target, post)) + (rewriteAnchor(target, rest, site) ?? rest);
  const wanted = /(?:^|\/)[^./]*$/.test(path) && !fileAt(path, context) ? posix.join(path, 'index.html') : path;
  const found = wanted === '/index.html' ? undefined : fileAt(wanted, context);
  if (found && !isTemplate(found.file, site)) {
    const moved = copyAttachment(wanted, found, context);
    const standsAsWritten = moved === wanted && local === url && !/[\s\\]/.test(url);
    return moved === undefined || standsAsWritten ? undefined : asLink(moved) + rest;
  }

  const hosted = local === url && site.generator.body?.remoteUrl?.(encoded, context);
  if (hosted) return asUrl(hosted) + rest;
  const [address] = addressesOf(path, context);
  const list = address && linkIndex.listAt(address);
  if (list) return list;
  if (sourceIn(path, site)) note(post, url, `${url} names no post that was found`);
  // A dead link keeps its meaning, so that it lands once its target is imported too.
  const isMoved = path.startsWith('/') ? address !== path : leadsOut(path) && /^(?:html?)?$/.test(extensionOf(path));
  return address && local === url && isMoved ? asLink(address) + rest : undefined;
}
