// A shortcode of a theme or plugin becomes the call of a snippet, for which the import writes a starter.
import { snippetName } from '../../../body/tags/snippet-calls.ts';
import { OWN, snippetCall, tag } from '../../../html/tree.ts';
import type { ContentContext } from './context.ts';
import { plain, type Values } from './handlers.ts';

/** The names under which membership and paywall plugins hide a part of a post. */
const FOR_MEMBERS = new RegExp(
  [
    'private|protect|secret|password|encrypt|restrict|paywall|premium|locker|logged.?in|subscriber',
    '^(?:hide|hidden|member|access|level|user|s2if|mepr|pmpro|rcp|swpm|wlm|wcm|um[-_]|groups?_|ihc)',
    'members?[-_]?(?:only|content)',
  ].join('|'),
  'i',
);
/** These would end the call early, or start a private comment. */
const BREAKS_CALL = /%%|\{\{|\}\}/;
const BLOCK = /<(?:p|div|[uod]l|h[1-6]|table|blockquote|pre|figure|hr|embed)[\s/>]/i;

/** `content` is HTML, and undefined if the shortcode has no end tag. With no result it stays visible. */
export function ownShortcode(typedName: string, values: Values, content: string | undefined, context: ContentContext) {
  if (content !== undefined && FOR_MEMBERS.test(typedName)) {
    context.forMembers.push(content);
    return '';
  }
  const given = Object.entries(values).map(([key, value = '']) => [key.replace(/^(?=[\d-]\d*\D)/, '_'), plain(value)]);
  if (given.some(([, value = '']) => BREAKS_CALL.test(value))) return undefined;
  const name = snippetName(typedName.toLowerCase());
  const start = snippetCall(name, Object.fromEntries(given));
  const call = (value: string) => tag(OWN.call, { value }, '');
  if (content === undefined) return call(start.replace(/>\}\}$/, '/>}}'));
  const gap = BLOCK.test(content) ? '<p>' : '';
  return ['', call(start), content, call(`{{< /${name} >}}`), ''].join(gap);
}
