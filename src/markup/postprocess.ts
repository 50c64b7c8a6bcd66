import { type Problem, problemIn, Refusal } from '../base/problem.ts';
import { decodeAddress, encodeAddress } from '../post/address.ts';
import { lengthOf } from '../post/text/words.ts';
import { type Converted, CUT, type FileResolver, type LibraryStyle, type Located, ROOT, type Source } from './body.ts';
import { Description } from './description.ts';
import { SelfLinks } from './headings.ts';
import { decodeAttribute, withoutControlEntities, withoutControls } from './html/characters.ts';
import { walkElements } from './html/elements.ts';
import { FaultFinder } from './html/faults.ts';
import { UrlCollector } from './html/references.ts';
import { Splices } from './html/splices.ts';
import { attributeOf, type Changes, changedTag, hasClass, isHiddenElement, type Tag } from './html/tags.ts';
import { isInternal, linkKindOf, mapUrls, splitUrl } from './html/urls.ts';
import { withFigures } from './pictures/figures.ts';
import { Images } from './pictures/images.ts';
import { withImageSources } from './pictures/sources.ts';
import { directionOf, withDirections } from './text/direction.ts';
import { withLanguage } from './text/language.ts';
import { withLinesJoined } from './text/line-joins.ts';
import { ShownText } from './text/shown-text.ts';
import { UnintendedTags } from './unintended-tags.ts';

const READ_MORE = /^<!--\s*more\s*-->$/i;

/** The pass that every format ends with: it makes converted HTML fit to stand in any page of the site. */
export function postprocess(converted: string, source: Source, resolver: FileResolver, warnings: Problem[]): Converted {
  try {
    const unintended = new UnintendedTags(source);
    const ofSources: Problem[] = [];
    let html = withLinesJoined(printable(converted));
    if (/<img\b/i.test(html)) html = withFigures(withImageSources(html, source, resolver, ofSources));
    html = withDirections(html, directionOf(source.words.language));
    for (;;) {
      const finder = new FaultFinder(html);
      const body = processed(html, source, resolver, finder);
      const mended = unintended.mend(html, finder.faults);
      if (mended === undefined) {
        const all = [...warnings, ...ofSources, ...body.warnings, ...unintended.warnings];
        return { ...body, html: withLanguage(body.html, source), warnings: all };
      }
      html = mended;
    }
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(problemIn(source.file, error)) : error;
  }
}

function printable(html: string): string {
  // No end tag can close <plaintext>.
  return withoutControlEntities(withoutControls(html)).replace(/<(?=plaintext)/gi, '&lt;');
}

function processed(html: string, source: Source, resolver: FileResolver, finder: FaultFinder): Converted {
  const output = new Splices(html);
  const description = new Description();
  const shown = new ShownText();
  const collector = new UrlCollector(html);
  const needs = new Set<LibraryStyle>();
  const changes: Changes = new Map();
  const images = new Images(source);
  const selfLinks = new SelfLinks(source.words);
  let cut = false;
  let hidden: Tag | undefined;

  walkElements(html, {
    enter(tag, open) {
      finder.enter(tag, open);
      if (!hidden && isHiddenElement(tag)) hidden = tag;
      description.enter(tag);
      if (!hidden) shown.enter(tag);
      selfLinks.enter(tag, open);
      if (hasClass(tag, 'katex')) needs.add('math');
      if (isFontIcon(tag)) needs.add('icons');
      const located = locateLinks(tag, resolver, changes);
      if (tag.name === 'img') images.add(tag, open, located, changes, hidden !== undefined);
      if (mayScroll(tag, open.at(-1)) && attributeOf(tag, 'tabindex') === undefined) changes.set('tabindex', '0');
      collector.startTag(tag, changes);
      if (changes.size === 0) return;
      output.replace(tag.start, tag.end, changedTag(html, tag, changes));
      changes.clear();
    },
    leave(tag, start, end, missing) {
      finder.leave(tag, start, end, missing);
      if (tag === hidden) hidden = undefined;
      description.leave(tag);
      shown.leave(tag);
      collector.endTag(tag.name, start);
      const selfLink = selfLinks.before(tag);
      if (selfLink) output.replace(start, start, selfLink);
      if (missing) output.replace(start, end, `</${tag.name}>`);
    },
    text(start, end) {
      finder.text(start, end);
      if (!hidden) {
        description.add(html, start, end);
        shown.add(html, start, end);
      }
      // A last `<` or `</` would open a tag with whatever comes next.
      const last = html[end - 1] === '/' ? end - 2 : end - 1;
      if (last >= start && html[last] === '<') output.replace(last, last + 1, '&lt;');
    },
    comment(start, end) {
      finder.comment(start, end);
      const comment = html.slice(start, end);
      if (READ_MORE.test(comment)) {
        output.replace(start, end, cut ? '' : CUT);
        description.cut();
        cut = true;
      } else if (/^<(?:!doctype|\?)/i.test(comment)) output.replace(start, end, '');
      return false;
    },
    stray(start, end) {
      finder.stray(start, end);
      output.replace(start, end, '');
    },
  });
  return {
    html: output.toString(),
    description: description.toString(),
    ...lengthOf(shown.toString()),
    ...images.found(),
    needs: [...needs].sort(),
    urls: collector.urls,
  };
}

/** Returns what `src` leads to, if that is in the site. */
function locateLinks(tag: Tag, resolver: FileResolver, changes: Changes): Located | undefined {
  let source: Located | undefined;
  for (const { name, raw } of tag.attributes) {
    const kind = linkKindOf(tag.name, name);
    if (!kind) continue;
    const written = decodeAttribute(raw).trim();
    const value = mapUrls(name, written, (url) => {
      if (!isInternal(url)) return url;
      const [path, rest] = splitUrl(url);
      const located = resolver.locate(withoutControls(decodeAddress(path)), kind);
      if (name === 'src') source = located;
      return ROOT + encodeAddress(located.address) + rest;
    });
    if (value !== written) changes.set(name, value);
  }
  return source;
}

/** Asciidoctor's admonitions have `fa icon-note`, which the theme draws without the font. */
function isFontIcon(tag: Tag): boolean {
  return hasClass(tag, 'fa') && /(?:^|\s)fa-/.test(attributeOf(tag, 'class') ?? '');
}

function mayScroll(tag: Tag, parent: Tag | undefined): boolean {
  if (tag.name === 'table') return !parent || !(hasClass(parent, 'admonitionblock') || hasClass(parent, 'colist'));
  return tag.name === 'pre' || hasClass(tag, 'katex-display');
}
