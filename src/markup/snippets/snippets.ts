import { isTypo } from '../../base/nearest.ts';
import { lineAt, type Problem, Refusal } from '../../base/problem.ts';
import type { Words } from '../../i18n/words.ts';
import type { FileResolver } from '../body.ts';
import type { Place } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { isBlock } from '../html/elements.ts';
import { names } from '../html/names.ts';
import { Splices } from '../html/splices.ts';
import { LIMITS } from '../limits.ts';
import { fromPrivateDigits, PRIVATE_DIGITS, toPrivateDigits } from '../private-digits.ts';
import { missingArgument, valuesOf } from './arguments.ts';
import { mayHoldTags, type SnippetTag, standsAlone, tagsIn } from './tags.ts';
import { snippetFile, Templates } from './templates.ts';
import { type HtmlNode, treeOf } from './tree.ts';

interface Call {
  tag: SnippetTag;
  place: () => Place;
  /** Whether it has its line to itself. */
  isAlone: boolean;
}

type Marked = Call & { node: HtmlNode };

const [OPEN, CLOSE] = ['\u0006', '\u0007'];
export const MARK = new RegExp(`${OPEN}(${PRIVATE_DIGITS})${CLOSE}`, 'g');

const CODE = names('pre code kbd samp tt script style textarea');
const isProse = (ancestors: string[]) => !ancestors.some((name) => CODE.has(name));

const holdsBlock = (html: string) =>
  [...html.matchAll(/<([a-z]\w*)/gi)].some(([, name = '']) => isBlock(name.toLowerCase()));

/** A paragraph cannot hold a block, so it ends before the node and goes on after it. */
function liftOutOfParagraph(node: HtmlNode): void {
  const block = node.ancestors().find(({ name }) => isBlock(name));
  if (block?.name === 'p') node.liftTo(block.parent);
}

/**
 * The snippets of one post. A converter puts a mark in the place of each tag, and converts what is between two tags with
 * the rest of the text, so that footnotes, headings and links in it work as anywhere else.
 */
export class Snippets {
  readonly #calls: Call[] = [];
  readonly #templates: Templates;
  readonly #warn: (problem: Problem) => void;

  constructor(resolver: FileResolver, words: Words, warn: (problem: Problem) => void) {
    this.#templates = new Templates(resolver, words);
    // What looks like a call may be meant as text, so a fault in one fails no check.
    this.#warn = (problem) => warn({ ...problem, isHint: true });
  }

  has(name: string): boolean {
    return this.#templates.has(name);
  }

  /** Whether a snippet shows or tests this value. */
  uses(name: string, value: string): boolean {
    return this.#templates.get(name).values.has(value);
  }

  mark(tag: SnippetTag, place: () => Place, isAlone = false): string {
    const index = this.#calls.push({ tag, place, isAlone }) - 1;
    return OPEN + toPrivateDigits(index) + CLOSE;
  }

  /** Raw HTML with a mark for each tag in its prose. The place is where it starts. */
  markIn(html: string, { file, line = 1 }: Place): string {
    if (!mayHoldTags(html)) return html;
    const output = new Splices(html);
    for (const [at, tag] of tagsIn(html)) {
      const mark = this.mark(tag, () => ({ file, line: line + lineAt(html, at) - 1 }), standsAlone(html, at, tag));
      output.replace(at, at + tag.typed.length, mark);
    }
    const { root, found } = treeOf(output.toString(), MARK, (ancestors) => !isProse(ancestors));
    for (const node of found) {
      const isRaw = /^(?:script|style)$/.test(node.parent?.name ?? '');
      node.start = this.asTyped(node.start, (typed) => (isRaw ? typed : typed.replaceAll('<', '&lt;')));
    }
    return root.toString();
  }

  #callOf(mark: string): Call | undefined {
    return this.#calls[fromPrivateDigits(mark.slice(1, -1))];
  }

  asTyped(text: string, encode: (typed: string) => string = String): string {
    return this.#calls.length === 0 ? text : text.replace(MARK, (mark) => encode(this.#callOf(mark)?.tag.typed ?? ''));
  }

  /** Fills in the marks. Those that have ended up in code or in an attribute are shown as typed. */
  expand(html: string): string {
    if (this.#calls.length === 0) return html;
    const { root, found } = treeOf(html, MARK, isProse);
    const marks = found.flatMap((node) => {
      const call = this.#callOf(node.start);
      return call && this.#isCallable(call, node) ? { ...call, node } : [];
    });
    const ends = this.#endsOf(marks);
    // From the last to the first, so that a snippet's content is finished before it is used.
    for (const start of marks.toReversed()) if (start.tag.kind !== 'end') this.#fill(start, ends.get(start));
    return this.asTyped(root.toString(), escapeHtml);
  }

  #isCallable({ tag: { kind, name, typed }, place }: Call, node: HtmlNode): boolean {
    if (kind === 'shown') node.start = escapeHtml(typed.replace('/*', '').replace(/\*\/(?=...$)/, ''));
    else if (this.has(name)) return true;
    else if (kind !== 'end') this.warnOfUnknown(name, place());
    return false;
  }

  warnOfUnknown(name: string, place: Place): void {
    const cause = `There is no snippet "${name}", so the call is shown as typed`;
    this.#warn({ ...place, cause, fix: `Add ${snippetFile(name)}, or mark the call as code` });
  }

  #endsOf(marks: Marked[]): Map<Marked, Marked> {
    const ends = new Map<Marked, Marked>();
    const open: Marked[] = [];
    for (const mark of marks) {
      const { kind, name, typed } = mark.tag;
      if (kind === 'start') open.push(mark);
      if (kind !== 'end') continue;
      const at = open.findLastIndex(({ tag }) => tag.name === name);
      const [start] = at === -1 ? [] : open.splice(at);
      if (start) ends.set(start, mark);
      else this.#warn({ ...mark.place(), cause: `${typed} ends nothing, and is shown as typed`, fix: 'Remove it' });
    }
    let depth = 0;
    const closing = new Set(ends.values());
    for (const mark of marks) {
      depth += Number(ends.has(mark)) - Number(closing.has(mark));
      if (depth <= LIMITS.snippetDepth) continue;
      const cause = `Snippets are nested more than ${LIMITS.snippetDepth} deep`;
      throw new Refusal({ ...mark.place(), cause, fix: 'Use fewer levels' });
    }
    return ends;
  }

  /** Makes the two marks siblings, and takes out what is between them. */
  #takeContent(start: Marked, end: Marked): string {
    const around = new Set(start.node.ancestors());
    let common = end.node.ancestors().find((node) => around.has(node));
    if (common?.name === 'p' && start.isAlone && end.isAlone) common = common.parent;
    end.node.liftTo(common);
    start.node.liftTo(common);
    const siblings = common?.children ?? [];
    const from = siblings.indexOf(start.node) + 1;
    const taken = siblings.splice(from, siblings.indexOf(end.node) - from + 1);
    return this.asTyped(taken.slice(0, -1).join(''), escapeHtml).replace(/^\s*\n|\n\s*$/g, '');
  }

  #fill(start: Marked, end: Marked | undefined): void {
    const { tag, place, node } = start;
    const { name } = tag;
    const { values: used, text, isPackaged } = this.#templates.get(name);
    const values = valuesOf(tag, used);
    const missing = isPackaged && missingArgument(name, values);
    if (missing) {
      const cause = `The snippet "${name}" needs its ${missing}, so the call is shown as typed`;
      this.#warn({ ...place(), cause, fix: `Add ${missing}="…"` });
      return;
    }
    const needsContent = !text || (used.has('content') && !/\{\{[#^]\s*content/.test(text));
    if (!end && tag.kind === 'start' && needsContent) {
      const cause = `The snippet "${name}" has no end, so it takes in nothing of what follows`;
      this.#warn({ ...place(), cause, fix: `End it with {{< /${name} >}}, or end this tag with />}}` });
    }
    const content = end && this.#takeContent(start, end);
    const given = [...values, ['content', content?.trim()] as const].flatMap(([key, value]) => (value ? key : []));
    // A snippet that is empty is meant to show nothing.
    for (const key of text ? given.filter((key) => !used.has(key)) : []) {
      const meant = [...used].find((other) => isTypo(key, other) && !/\d/.test(key));
      const fix = meant ? `Did you mean "${meant}"?` : `Remove it, or use {{${key}}} in ${snippetFile(name)}`;
      const what = key === 'content' ? 'its content' : `the argument ${key}`;
      this.#warn({ ...place(), cause: `The snippet "${name}" does not show ${what}`, fix });
    }
    node.start = this.#templates.render(name, values, content, place);
    if (holdsBlock(node.start)) liftOutOfParagraph(node);
  }
}
