// `[[Green tea]]`, `[[Green tea#Hot water|text]]` and `![[photo.jpg|300]]`, as Obsidian writes them.
import type { MarkdownIt, StateInline } from 'markdown-it';
import { encodeAddress } from '../../../post/address.ts';
import { extensionOf } from '../../../post/formats.ts';
import type { Conversion } from '../../conversion.ts';
import { MEDIA_EXTENSIONS } from '../../pictures/sources.ts';
import type { TitleLink } from '../../title-links.ts';
import { environmentOf, placeFinder } from '../environment.ts';

const WIKILINK = /(!?)\[\[((?![\s[])(?:[^[\]]|\[[^[\]]*\]){1,500}?)\]\]/y;
/** The brackets of `x[[1]]`, `f()[[1]]` and `[[1]](a.html)` have another job. */
const INDEXED = /[a-zA-Z\d)\]]/;
const SIZE = /^(\d{1,5})(?:x(\d{1,5}))?$/;

export function wikilinks(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('link', 'wikilink', wikilink);
}

function wikilink(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (silent || !(src.startsWith('[[', pos) || src.startsWith('![[', pos))) return false;
  WIKILINK.lastIndex = pos;
  const [typed, isEmbed, inner = ''] = WIKILINK.exec(src) ?? [];
  const end = pos + (typed?.length ?? 0);
  if (!typed || end > state.posMax || /^\([^\s()]*[./#][^\s()]*[\s)]/.test(src.slice(end, end + 2000))) return false;
  const { conversion, references } = environmentOf(state);
  const [target = '', ...options] = inner.split(/\\?\|/).map((part) => part.trim());
  if (isEmbed && MEDIA_EXTENSIONS.includes(extensionOf(target))) {
    if (!pushImage(state, typed, target, options)) return false;
    state.pos = end;
    return true;
  }

  const followsLink = src.slice(Math.max(0, pos - 2), pos) === ']]' && state.tokens.at(-1)?.type === 'link_close';
  if ((!isEmbed && INDEXED.test(src.charAt(pos - 1)) && !followsLink) || state.linkLevel > 0) return false;
  if (/^toc$/i.test(inner) || references?.[state.md.utils.normalizeReference(inner)]) return false;
  const place = placeFinder(state, typed);
  // A title may itself hold a bar.
  const whole = options.length > 0 ? conversion.links.findExact(inner, place) : undefined;
  const link = whole ?? fileLink(conversion, target) ?? conversion.links.find(target, place);
  if (!link) return false;

  if (link.url) state.push('link_open', 'a', 1).attrs = [['href', link.url]];
  if (whole || !options.join('')) state.push('text', '', 0).content = link.label;
  else pushWords(state, src.indexOf('|', pos) + 1, end - 2);
  if (link.url) state.push('link_close', 'a', -1);
  state.pos = end;
  return true;
}

function pushWords(state: StateInline, start: number, end: number): void {
  const { posMax } = state;
  state.pos = start + state.src.slice(start, end).search(/\S|$/);
  state.posMax = end;
  state.linkLevel++;
  state.md.inline.tokenize(state);
  state.linkLevel--;
  state.posMax = posMax;
}

/** Obsidian finds a file by its name alone, and often keeps it in a folder of that name. */
function pathOf({ resolver }: Conversion, name: string): string | undefined {
  const last = name.slice(name.lastIndexOf('/') + 1);
  const paths = [name, last, `attachments/${last}`, `/${name}`, `/attachments/${last}`];
  return paths.find((path) => !resolver.locate(path, 'image').isMissing);
}

function fileLink(conversion: Conversion, target: string): TitleLink | undefined {
  const isFile = /^[^#]+\.(?!md$|org$|adoc$|html$)[a-z\d]{2,5}$/i.test(target);
  const path = isFile ? pathOf(conversion, target) : undefined;
  return path ? { url: encodeAddress(path), label: target } : undefined;
}

function pushImage(state: StateInline, typed: string, name: string, options: string[]): boolean {
  const { conversion } = environmentOf(state);
  const path = pathOf(conversion, name);
  if (!path) {
    const [cause, fix] = [`the image ${name} is missing, so this is shown as typed`, "Put it in the post's own folder"];
    conversion.warn({ ...placeFinder(state, typed)(), cause, fix });
    return false;
  }
  const [size, width, height] = SIZE.exec(options.at(-1) ?? '') ?? [];
  const image = state.push('image', 'img', 0);
  image.attrs = Object.entries({ src: encodeAddress(path), alt: '' });
  if (width) image.attrSet('width', width);
  if (height) image.attrSet('height', height);
  image.content = (size ? options.slice(0, -1) : options).join('|');
  image.children = [Object.assign(new state.Token('text', '', 0), { content: image.content })];
  return true;
}
