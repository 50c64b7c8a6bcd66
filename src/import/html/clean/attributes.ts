// Tells the attributes that mean something to a reader from those that served the old theme or editor.
import type { Properties } from 'hast';
import { decodeAddress } from '../../../post/address.ts';
import { attribute, type Element, findAll, isHeading, type Node } from '../tree.ts';
import { chosenStyle } from './styles.ts';

/** The attributes that count on an element, besides `id`, `lang`, `dir`, `hidden` and some styles. */
const ATTRIBUTES = new Map(
  Object.entries({
    a: 'href title',
    'abbr acronym dfn span': 'title',
    ol: 'start reversed type',
    li: 'value',
    'td th': 'colSpan rowSpan',
    details: 'open',
    time: 'dateTime',
    blockquote: 'dataCallout',
  }).flatMap(([tags, keys]) => tags.split(' ').map((tag) => [tag, keys.split(' ')] as const)),
);
const DEFAULTS: Properties = { start: 1, type: '1', colSpan: 1, rowSpan: 1, dir: 'ltr' };
const GENERATED_ID =
  /^(?:attachment_|more-|docs-internal-|wp-block-|block-|yui_|cb\d|OLE_LINK|_GoBack|T_)|^[\da-f]{4}$|[\da-f]{8}|\d{5}/;

export function linkedIdsIn(nodes: Node[]): Set<string> {
  const targets = findAll(nodes).map((node) => /#(.+)/.exec(attribute(node, 'href'))?.[1] ?? '');
  return new Set([...targets, ...targets.map(decodeAddress)]);
}

/** Another post may link to an id too, so only those go that no author would have typed. */
export function idOf(node: Element, linkedIds: Set<string>): string | undefined {
  const id = attribute(node, 'id') || (node.tagName === 'a' ? attribute(node, 'name') : '');
  const isTyped = node.tagName !== 'img' && (isHeading(node) || !GENERATED_ID.test(id));
  return id && (isTyped || linkedIds.has(id)) ? id : undefined;
}

export function propertiesOf(node: Element, linkedIds: Set<string>): Properties {
  const keys = ['dir', 'hidden', ...(ATTRIBUTES.get(node.tagName) ?? [])];
  // Word names the language of every run of text, beside its own classes and styles.
  if (!/mso/i.test(attribute(node, 'className') + attribute(node, 'style'))) keys.push('lang');
  const given = keys.map((key) => [key, node.properties[key]] as const);
  const kept = given.filter(([key, value]) => (value || value === 0) && String(value) !== String(DEFAULTS[key]));
  return { id: idOf(node, linkedIds), ...Object.fromEntries(kept), style: chosenStyle(node) };
}
