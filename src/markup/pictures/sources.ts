// What authors put in an image's place though a browser shows none for it: a video, a sound, a path on their own disk.
import type { Problem } from '../../base/problem.ts';
import { decodeAddress, encodeAddress } from '../../post/address.ts';
import { extensionOf } from '../../post/formats.ts';
import type { FileResolver, Source } from '../body.ts';
import { escapeHtml, withoutControls } from '../html/characters.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf, changedTag, scanTags, type Tag } from '../html/tags.ts';
import { fileNameIn, placeOfFile } from './images.ts';

export const IMAGES = 'png apng jpg jpeg jfif gif svg webp avif heic heif tif tiff bmp'.split(' ');
export const VIDEOS = 'mp4 m4v mov webm ogv'.split(' ');
export const SOUNDS = 'mp3 m4a aac ogg oga opus wav flac'.split(' ');

/** Of the files that image syntax shows or plays. */
export const MEDIA_EXTENSIONS = [...IMAGES, ...VIDEOS, ...SOUNDS];

export const isOnOwnDisk = (path: string) => /^(?:file:|[a-z]:[\\/]|~\/|\/\/\/|\\\\)/i.test(path);
const mayBeOnOwnDisk = (path: string) => /^\/(?:Users|home)\/|^[^:]*\\/.test(path);

/** Only the end of a path counts, so that the page is the same wherever the blog is. */
function pathInBlog(path: string, resolver: FileResolver): string | undefined {
  const names = path.split(/[\\/]+/);
  const inTree = /^.*\/(?:published|drafts)\/[^/]+(\/.+)$/s.exec(`/${names.join('/')}`)?.[1];
  const candidates = [...(inTree ? [inTree] : []), names.slice(-2).join('/'), names.slice(-1).join('')];
  return candidates.find((candidate) => !resolver.locate(candidate, 'image').isMissing);
}

function sourceOf(url: string, source: Source, resolver: FileResolver, warnings: Problem[]): string {
  const path = withoutControls(decodeAddress(url));
  if (!isOnOwnDisk(path) && !(mayBeOnOwnDisk(path) && resolver.locate(path, 'image').isMissing)) return url;
  const found = pathInBlog(path, resolver);
  if (found || !isOnOwnDisk(path)) return found ? encodeAddress(found) : url;
  const name = fileNameIn(url);
  const cause = `${path} is a place on your own computer, which readers cannot see`;
  warnings.push({ ...placeOfFile(source, url), cause, fix: `Copy ${name} into the post's own folder` });
  // The rest of the path would tell readers the author's user name.
  return encodeAddress(name);
}

const KEPT_BY_PLAYERS = {
  audio: ['id', 'class', 'style', 'title'],
  video: ['id', 'class', 'style', 'title', 'width', 'height'],
};

function player(kind: 'video' | 'audio', tag: Tag, url: string): string {
  const alt = attributeOf(tag, 'alt')?.trim();
  const kept = KEPT_BY_PLAYERS[kind].flatMap((name) => {
    const value = attributeOf(tag, name);
    if (value === undefined) return [];
    const isLength = name === 'width' || name === 'height';
    return isLength && !/^\d+$/.test(value) ? [] : ` ${name}="${escapeHtml(value)}"`;
  });
  const label = alt ? ` aria-label="${escapeHtml(alt)}"` : '';
  const link = `<a href="${escapeHtml(url)}">${escapeHtml(alt || fileNameIn(url))}</a>`;
  return `<${kind} src="${escapeHtml(url)}" controls preload="none"${label}${kept.join('')}>${link}</${kind}>`;
}

export function withImageSources(html: string, source: Source, resolver: FileResolver, warnings: Problem[]): string {
  const output = new Splices(html);
  let isInLink = false;
  scanTags(html, {
    startTag(tag) {
      if (tag.name === 'a') isInLink = true;
      const written = tag.name === 'img' && attributeOf(tag, 'src')?.trim();
      if (!written || /^data:/i.test(written)) return;
      const url = sourceOf(written, source, resolver, warnings);
      const extension = extensionOf(fileNameIn(url));
      const kind = VIDEOS.includes(extension) ? 'video' : SOUNDS.includes(extension) && 'audio';
      if (kind) {
        const element = player(kind, tag, url);
        // One link within another would end the player early.
        output.replace(tag.start, tag.end, isInLink ? element.replace(/<\/?a\b[^>]*>/g, '') : element);
      } else if (url !== written) output.replace(tag.start, tag.end, changedTag(html, tag, new Map([['src', url]])));
    },
    endTag(name) {
      if (name === 'a') isInLink = false;
    },
  });
  return output.toString();
}
