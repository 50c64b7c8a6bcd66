import { posix } from 'node:path';
import { isInternal } from '../../markup/html/urls.ts';
import { leadsOut } from '../../post/address.ts';
import { formatOf } from '../../post/formats.ts';
import type { ImportContext } from '../context.ts';
import { type Attributes, attributesIn, expandAttributes } from '../read/asciidoc-header.ts';
import { note } from '../read/document.ts';
import { textIfThere } from '../read/files.ts';
import { matchesInProse, replaceInProse } from './code-ranges.ts';
import { rewriteUrl } from './urls.ts';

const MACRO =
  /(?<![\w\\])(?:(link|xref|image|video|audio)(::?)([^\s:[][^\n[]*)|(https?:\/\/[^\s[]+))\[((?:\\\]|[^\]])*)\]|<<([^\s,>#]+(?:\.adoc#?|#)[^\s,>]*)(?:,\s*([^>]*))?>>/g;
const INCLUDE = /^include::([^[\n]+)(?=\[.*\][ \t]*$)/gm;
/** In a formula a group follows a command or a script sign, and so is not taken for one. */
const REFERENCE = /(?<=^|[\s:(])\{([a-z][\w-]{3,})\}/gim;
const BUILT_IN =
  /^(?:blank|empty|nbsp|zwsp|apos|quot|[lr][sd]quo|plus|brvbar|vbar|(?:start|end)sb|caret|asterisk|tilde|backslash|backtick|two-\w+|(?:doc|author|rev)\w*|email|\w+name|backend|outfilesuffix)$/;

/** Right below a sentence, it would be printed as part of that. */
const IMAGE_BELOW_SENTENCE = /^image::(?<=^\p{L}.*(?:[.!?]|[^:]:)\nimage::)/gmu;

const MAY_EMPHASISE = /(?<![a-z\d])[_*]|[_*](?![a-z\d])|#.*#/i;

/** In `"A pot, align="center"`, Asciidoctor would end the alt text at the next attribute's quote. */
const withQuoteClosed = (list: string) =>
  list.split(/(?<!\\)"/).length % 2 === 0 ? list.replace(/^("[^"]*?)(?=,\s*[\w-]+="|$)/, '$1"') : list;

function movedMedia(written: string, attributes: Attributes, context: ImportContext): string | undefined {
  const { site, post } = context;
  const target = expandAttributes(written, attributes);
  const folder = attributes.get('imagesdir');
  const isBelow = isInternal(target) && !target.startsWith('/');
  const url = folder && isBelow ? `${folder.replace(/\/$/, '')}/${target}` : target;
  const images = site.generator.settings?.imageFolder;
  const usual = !folder && isBelow && images && `/${images}/${target}`;
  const isUsual = usual && site.canCopy(usual.slice(1)) && !site.canCopy(posix.join(posix.dirname(post.file), target));
  const moved = isUsual ? (rewriteUrl(usual, context) ?? usual) : rewriteUrl(url, context);
  // Only a path from the root escapes `imagesdir`.
  return moved && folder && !moved.startsWith('/') ? `/${post.slug}/${moved}` : moved;
}

function inMacros(text: string, attributes: Attributes, context: ImportContext): string {
  return replaceInProse(text, 'adoc', MACRO, ([, name, colons, target, url, list = '', reference, label = '']) => {
    if (target && name !== 'link' && name !== 'xref') {
      const moved =
        /\b(?:youtube|vimeo)\b/.test(list) && name === 'video' ? undefined : movedMedia(target, attributes, context);
      const linked = withQuoteClosed(list)
        .replace(/(?<=\blink="?)[^",\s]+/, (link) => rewriteUrl(expandAttributes(link, attributes), context) ?? link)
        .replace(/(?<=\bposter="?)[^",\s]+\.\w+/, (poster) => movedMedia(poster, attributes, context) ?? poster);
      return `${name}${colons}${moved ?? target}[${linked}]`;
    }
    const written = expandAttributes(target ?? url ?? reference ?? '', attributes);
    const isReference = name === 'xref' || reference !== undefined;
    if (isReference && !/^[^#]+(?:\.adoc|#)/.test(written)) return undefined;
    const moved = rewriteUrl(isReference ? written.replace(/(?:\.adoc)?(?:#$|(?=#)|$)/, '.adoc') : written, context);
    // Asciidoctor looks for emphasis before links, and would pair a sign in the address with one in the text.
    const shielded = moved && MAY_EMPHASISE.test(moved) ? `++${moved}++` : moved;
    return shielded ? `link:${shielded}[${list || label}]` : undefined;
  });
}

/**
 * `from` is the old file that has the text, and `name` its place in the post's own folder.
 * `within` are the files that include it, which it must not include in turn.
 */
function withIncludes(text: string, given: Attributes, context: ImportContext, name: string, within: string[]): string {
  const { site, post, attachments } = context;
  const attributes = attributesIn(text, given);
  const folder = posix.dirname(within.at(-1) ?? '');
  return inMacros(text, attributes, context).replace(INCLUDE, (typed, written: string) => {
    const target = posix.normalize(expandAttributes(written, attributes));
    const file = [posix.join(folder, target), posix.join('.', target)].find(site.canCopy);
    if (!file || within.includes(file)) return typed;
    const here = posix.dirname(name);
    const wanted = target.startsWith('/') || leadsOut(posix.join(here, target)) ? file : posix.join(here, target);
    const part = formatOf(file) === 'adoc' ? textIfThere(site.root, file) : undefined;
    const bytes = part && Buffer.from(withIncludes(part, attributes, context, wanted, [...within, file]));
    const kept = attachments.copyInclude(post, wanted, file, bytes || undefined);
    const path = kept && !kept.startsWith('/') ? posix.relative(`/${here}`, `/${kept}`) : kept;
    return path && path !== target ? `include::${path}` : typed;
  });
}

function noteUnsetAttributes(attributes: Attributes, { post }: ImportContext): void {
  // An included file may set any attribute.
  if (/^include::.*\.a\w+\[/m.test(post.text)) return;
  for (const { 0: typed, 1: name = '', index } of matchesInProse(post.body, 'adoc', REFERENCE)) {
    const isSet = attributes.has(name.toLowerCase()) || BUILT_IN.test(name);
    if (!isSet) note(post, post.bodyAt + index, `the attribute ${typed} is not set, and stays as text`);
  }
}

/** As `translateLinks`, for AsciiDoc's macros, whose targets may hold attributes and may be includes. */
export function translateAsciidocLinks(text: string, context: ImportContext): string {
  const { site, post } = context;
  const attributes = attributesIn(post.kept, new Map([['docdir', '.'], ...site.attributes]));
  noteUnsetAttributes(attributesIn(post.body, attributes), context);
  const parted = replaceInProse(text, 'adoc', IMAGE_BELOW_SENTENCE, ([macro]) => `\n${macro}`);
  return withIncludes(parted, attributes, context, '', [post.file]);
}
