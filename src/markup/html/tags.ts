import { QuoteType, Tokenizer } from 'htmlparser2';
import { decodeAttribute, escapeHtml } from './characters.ts';

export interface Range {
  start: number;
  end: number;
}

export interface Attribute extends Range {
  name: string;
  /** As written, with its entities. */
  raw: string;
  valueStart: number;
}

export interface Tag extends Range {
  name: string;
  attributes: Attribute[];
  selfClosing: boolean;
}

export interface TagVisitor {
  startTag(tag: Tag): void;
  endTag?(name: string, start: number, end: number): void;
  text?(start: number, end: number): void;
  /** Also a doctype, or anything else that a browser does not show. Returning true ends the scan. */
  comment?(start: number, end: number): boolean;
  /** In SVG and MathML, `<title>` and `<style>` hold markup. */
  inForeign?(): boolean;
}

/** Reports the tags of `html` as written, with their places. Returns where the last complete one ends. */
export function scanTags(html: string, visitor: TagVisitor): number {
  let tag: Tag = { name: '', start: 0, end: 0, attributes: [], selfClosing: false };
  let attribute: Attribute = { name: '', start: 0, end: 0, raw: '', valueStart: 0 };
  let reached = 0;

  const endOfStartTag = (index: number) => {
    tag.end = reached = index + 1;
    visitor.startTag(tag);
  };
  const comment = (_: number, index: number) => {
    if (index >= html.length) return;
    const start = reached;
    reached = index + 1;
    if (visitor.comment?.(start, reached)) tokenizer.pause();
  };
  const ignore = () => {};

  const tokenizer: Tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        tag = { name: html.slice(start, end).toLowerCase(), start: start - 1, end, attributes: [], selfClosing: false };
      },
      onattribname(start, end) {
        attribute = { name: html.slice(start, end).toLowerCase(), start, end, raw: '', valueStart: end };
      },
      onattribdata(start, end) {
        attribute.valueStart = start;
        attribute.raw = html.slice(start, end);
      },
      onattribend(quote, end) {
        if (quote !== QuoteType.NoValue) attribute.end = end;
        tag.attributes.push(attribute);
      },
      onopentagend: endOfStartTag,
      onselfclosingtag(index) {
        tag.selfClosing = true;
        endOfStartTag(index);
      },
      onclosetag(start, end) {
        const last = html.indexOf('>', end);
        if (last === -1) return;
        reached = last + 1;
        visitor.endTag?.(html.slice(start, end).toLowerCase(), html.lastIndexOf('<', start), reached);
      },
      ontext(start, end) {
        if (start < reached) return;
        reached = end;
        visitor.text?.(start, end);
      },
      oncomment: comment,
      oncdata: comment,
      ondeclaration: comment,
      onprocessinginstruction: comment,
      onattribentity: ignore,
      ontextentity: ignore,
      onend: ignore,
      isInForeignContext: () => visitor.inForeign?.() ?? false,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return reached;
}

export function attributeOf(tag: Tag, name: string): string | undefined {
  for (const attribute of tag.attributes) if (attribute.name === name) return decodeAttribute(attribute.raw);
  return undefined;
}

export function hasClass(tag: Tag, name: string): boolean {
  const classes = attributeOf(tag, 'class');
  return classes?.includes(name) === true && classes.split(/\s+/).includes(name);
}

/** Whether the author has marked the element as not to be shown. */
export function isHiddenElement(tag: Tag): boolean {
  return (
    tag.name === 'template' ||
    tag.attributes.some(
      ({ name, raw }) =>
        (name === 'hidden' && raw !== 'until-found') || (name === 'style' && /\bdisplay\s*:\s*none\b/i.test(raw)),
    )
  );
}

/** New values by attribute name; null removes one. */
export type Changes = Map<string, string | null>;

export function changedTag(html: string, tag: Tag, changes: Changes): string {
  const kept = tag.attributes.map(({ name, start, end }) => {
    if (!changes.has(name)) return ` ${html.slice(start, end)}`;
    return written(name, changes.get(name));
  });
  const added = [...changes]
    .filter(([name]) => attributeOf(tag, name) === undefined)
    .map(([name, value]) => written(name, value));
  const opening = html.slice(tag.start, tag.start + 1 + tag.name.length);
  return `${opening}${kept.join('')}${added.join('')}${tag.selfClosing ? ' /' : ''}>`;
}

function written(name: string, value: string | null | undefined): string {
  return typeof value === 'string' ? ` ${name}="${escapeHtml(value)}"` : '';
}
