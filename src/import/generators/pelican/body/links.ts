// `{filename}/tea.md`, `{static}pot.png`, `{tag}tea` and their kin become paths that the common pass can follow.
import { posix } from 'node:path';
import { decodeAttribute } from '../../../../markup/html/characters.ts';
import { splitUrl } from '../../../../markup/html/urls.ts';
import { decodeAddress, encodeAddress } from '../../../../post/address.ts';
import { withoutExtension } from '../../../../post/formats.ts';
import { replaceInProse } from '../../../body/code-ranges.ts';
import { asUrl } from '../../../body/markup-writers.ts';
import type { ImportContext } from '../../../context.ts';
import { note } from '../../../read/document.ts';
import { pathBelow } from '../../../read/files.ts';
import { isSource, recordLinkedFile } from '../addresses/files.ts';
import { termAddress } from '../addresses/lists.ts';
import { contentFolder, contentPath } from '../settings/paths.ts';

const MARKER = '(?:[{|]|%7[BC])(filename|static|attach|tag|category|author|index)(?:[}|]|%7[CD])';
/** Where a URL may start, each with what it may hold there. */
const PLACES: [before: string, path: string][] = [
  ['"', String.raw`[^"\n]*`],
  ["'", String.raw`[^'\n]*`],
  ['<', String.raw`[^>\n]*`],
  [String.raw`\]\([ \t]*`, String.raw`(?:[^()\n]|\([^()\n]*\))*?(?=[ \t]*\)|[ \t]+["'])`],
  [String.raw`\]:[ \t]*|=|(?:link|image):{1,2}`, String.raw`[^\s>[]*`],
];
const LINK = new RegExp(PLACES.map(([before, path]) => `(?<=${before})${MARKER}(${path})`).join('|'), 'g');

function sourceLink(kind: string, path: string, typed: string, { site, post, linkIndex }: ImportContext): string {
  const [root, folder] = [contentFolder(site), posix.dirname(post.file)];
  const places = (path.startsWith('/') ? [root] : [folder, root]).map((from) => posix.join('/', from, path).slice(1));
  const file = places.find((each) => linkIndex.atFile(each) ?? site.canCopy(each));
  if (file && linkIndex.atFile(file)) return `/${file}`;
  if (file && isSource(site, file)) {
    note(post, post.text.includes(typed) ? typed : path, `${decodeAddress(typed)} names a post that was not imported`);
    return `/${withoutExtension(posix.basename(file))}.html`;
  }
  if (!file)
    note(post, post.text.includes(typed) ? typed : path, `${decodeAddress(typed)} names no file that was found`);
  const inContent = `/${contentPath(site, file ?? places[0] ?? '') ?? file ?? posix.basename(path)}`;
  if (!file) return inContent;
  const beside = pathBelow(folder, file);
  const page = kind === 'attach' ? post.oldAddresses[0]?.replace(/[^/]*$/, '') : undefined;
  if (!post.isDraft) recordLinkedFile(site, file, page && page + (beside ?? posix.basename(file)));
  return kind === 'attach' && beside ? beside : inContent;
}

export function translateMarkedLinks(text: string, context: ImportContext): string {
  const { site, post } = context;
  return replaceInProse(text, post.format, LINK, ([typed, ...groups]) => {
    const [kind = '', written = ''] = groups.filter((group) => group !== undefined);
    const [encoded, rest] = splitUrl(written);
    const path = decodeAddress(decodeAttribute(encoded))
      .replace(/\\(?=[_()])/g, '')
      .normalize('NFC');
    if (kind === 'index') return `/${rest}`;
    const isTerm = /^(?:tag|category|author)$/.test(kind);
    // A list that had no page, or none that np can tell, is known by its usual address.
    const target = isTerm
      ? (termAddress(site, kind, path) ?? `/${kind}/${path}`)
      : sourceLink(kind, path, typed, context);
    return asUrl(/[%#?]/.test(target) ? encodeAddress(target) : target) + rest;
  });
}
