// Links and embeds. np reads them much as Obsidian does, but knows posts by other names and embeds none.
import { posix } from 'node:path';
import type { Problem } from '../../../base/problem.ts';
import { isInternal } from '../../../markup/html/urls.ts';
import { MEDIA_EXTENSIONS } from '../../../markup/pictures/sources.ts';
import { decodeAddress } from '../../../post/address.ts';
import { extensionOf } from '../../../post/formats.ts';
import { slugOf } from '../../../post/slug.ts';
import { asBlock } from '../../body/blocks/placement.ts';
import { rangeAt, replaceInProse } from '../../body/code-ranges.ts';
import { WRITERS } from '../../body/markup-writers.ts';
import type { ImportContext } from '../../context.ts';
import type { ImportedPost } from '../../destinations.ts';
import { note } from '../../read/document.ts';
import type { OldSite } from '../../read/site.ts';
import { commentsIn, withoutComments } from './comments.ts';
import { partOf } from './parts.ts';
import { fileNamed, noteNamed } from './vault.ts';

const FORMULA = String.raw`\$\$[^$]+\$\$|\$(?=\S)[^$\n]+(?<=\S)\$(?!\d)`;
const WIKI = String.raw`\[\[(?<inner>(?:[^[\]\n]|\[[^[\]\n]*\])+?)\]\](?!\((?:https?:|#))`;
const INLINE = String.raw`\[(?<text>[^[\]\n]*)\]\((?:<(?<spaced>[^<>\n]+)>|(?<url>(?:[^\s()]|\([^\s()]*\))+))(?: +"[^"\n]*")?\)`;
const LINK = new RegExp(String.raw`${FORMULA}|(?<!\\)(?<bang>!?)(?:${WIKI}|${INLINE})`, 'g');
/** In one note, however deep. Notes that embed each other many times over would have no end. */
const MAX_EMBEDS = 200;

interface Link {
  typed: string;
  isEmbed: boolean;
  name: string;
  anchors: string[];
  /** What follows the bar: a text, or an image's alt text and size. */
  words: string;
  /** In a table it is escaped. */
  bar: string;
}

/** The note whose text is being read, and what led to it. */
interface Origin {
  file: string;
  embeds: string[];
  count: { embeds: number };
}

function linkIn({ 0: typed, groups = {}, index, input }: RegExpExecArray): Link | undefined {
  const { bang, inner, text = '', spaced, url = spaced } = groups;
  const [target = '', ...options] = inner?.split(/\\?\|/) ?? [decodeAddress(url ?? ''), text];
  if (inner === undefined && !isInternal(url ?? '')) return undefined;
  const [name = '', ...anchors] = target.split('#').map((part) => part.trim());
  const isInTable = typed.includes('\\|') || /^[\s>]*\|/.test(input.slice(input.lastIndexOf('\n', index) + 1, index));
  const bar = isInTable ? '\\|' : '|';
  return { typed, isEmbed: bang === '!', name, anchors, words: options.join(bar).trim(), bar };
}

const shownText = ({ name, anchors, words }: Link) =>
  words || [name.replace(/\.md$/, ''), ...anchors].filter((part) => part && !part.startsWith('^')).join(' > ');

function toNote(link: Link, target: ImportedPost, { post }: ImportContext): string {
  const { name, anchors, words, bar } = link;
  const heading = anchors.at(-1)?.replace(/^\^.*/, '');
  // np looks among titles first, and another post may have this one.
  const isKnownSo = name.toLowerCase() === target.title.toLowerCase() && target.slug === slugOf(target.title);
  const named = target === post && heading ? '' : isKnownSo ? name : target.slug;
  const text = named === name ? words : shownText(link) || target.title;
  return `[[${named}${heading ? `#${heading}` : ''}${text && bar + text}]]`;
}

function toFile({ isEmbed, words, bar }: Link, file: string, { post, attachments }: ImportContext): string | undefined {
  const name = attachments.copyToPost(post, posix.basename(file).replace(/[#|^[\]]/g, '-'), file);
  const isShown = isEmbed && MEDIA_EXTENSIONS.includes(extensionOf(file));
  return name && `${isShown ? '!' : ''}[[${name}${words && bar + words}]]`;
}

function embedded(link: Link, target: ImportedPost, origin: Origin, context: ImportContext): string | undefined {
  const key = `${target.file}#${link.anchors.at(-1) ?? ''}`;
  if (origin.embeds.includes(key) || link.bar !== '|' || ++origin.count.embeds > MAX_EMBEDS) return undefined;
  const part = partOf(withoutComments(target.body), link.anchors.at(-1))?.trim();
  if (!part) return undefined;
  if (origin.embeds.length === 1 && target !== context.post)
    note(context.post, link.typed, `the text of ${link.typed} is now in this draft, and goes out with it`);
  return translateVaultLinks(part, context, { ...origin, file: target.file, embeds: [...origin.embeds, key] });
}

const unresolved = new WeakMap<OldSite, { said: Problem; count: number }>();

/** A vault may have thousands of links to notes that are yet to be written, so the account has one line for all. */
function noteUnresolved(name: string, { site, post }: ImportContext): void {
  if (post.isAlreadyImported) return;
  const { said, count } = unresolved.get(site) ?? { said: { file: post.file, cause: '', fix: undefined }, count: 0 };
  if (count === 0) site.notes.push(said);
  const first = /^\[\[.*?\]\]/.exec(said.cause)?.[0] ?? `[[${name}]]`;
  const others = count > 0 ? ` and ${count} more ${count === 1 ? 'link' : 'links'} lead` : ' leads';
  said.cause = `${first}${others} to no note that came along, and only the words were kept`;
  unresolved.set(site, { said, count: count + 1 });
}

function rewritten(match: RegExpExecArray, link: Link, origin: Origin, context: ImportContext): string | undefined {
  const { index, input } = match;
  const target = noteNamed(link.name, origin.file, context);
  if (target) {
    const text = link.isEmbed ? embedded(link, target, origin, context) : undefined;
    return text ? asBlock(`${text}\n`, input, index, index + link.typed.length) : toNote(link, target, context);
  }
  const file = fileNamed(link.name, origin.file, context);
  const isAttachment = file && !/^(?:md|canvas|base)$/.test(extensionOf(file)) && context.site.canCopy(file);
  const attached = isAttachment && toFile(link, file, context);
  if (attached) return attached;
  // A path that is no note's may be an address in the blog.
  if (!match.groups?.inner && !file && !link.name.endsWith('.md')) return undefined;
  if (!link.isEmbed) noteUnresolved(link.name, context);
  else note(context.post, link.typed, `${link.typed} shows nothing that came along, and only its name was kept`);
  return shownText(link.isEmbed ? { ...link, words: '' } : link);
}

/** `![A pot|300](https://…)` */
function sizedImage({ groups: { bang, text = '', url } = {} }: RegExpExecArray): string | undefined {
  const [, alt, width, height] = /^(?:(.*?)\\?\|)?(\d{2,4})(?:x(\d+))?$/.exec(text) ?? [];
  if (bang && /^https:\/\/(?:www\.)?(?:youtube\.com|youtu\.be|twitter\.com|x\.com)\//.test(url ?? ''))
    return WRITERS.md.link(url ?? '', text || (url ?? ''));
  return bang && url && width ? WRITERS.md.image({ src: url, alt, width, height }) : undefined;
}

export function translateVaultLinks(text: string, context: ImportContext, from?: Origin): string {
  const { file } = context.post;
  const origin = from ?? { file, embeds: [`${file}#`], count: { embeds: 0 } };
  const comments = commentsIn(text);
  return replaceInProse(text, 'md', LINK, (match) => {
    if (rangeAt(comments, match.index)) return undefined;
    const link = linkIn(match);
    const written = link ? rewritten(match, link, origin, context) : sizedImage(match);
    // Right after a letter, np would take the brackets for an index, as in `x[[1]]`.
    return written?.startsWith('[[') && /[a-z\d)]/i.test(text.charAt(match.index - 1)) ? `<wbr>${written}` : written;
  });
}
