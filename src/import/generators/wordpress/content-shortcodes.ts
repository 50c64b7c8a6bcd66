// Finds the shortcodes in a post, as in `[gallery ids="1,2"]`.
import { decodeAttribute, decodeText } from '../../../markup/html/characters.ts';
import { formula, listing } from '../../html/pieces.ts';
import { type ContentContext, leftOut } from './content-context.ts';
import { HANDLERS, texOf, type Values } from './content-handlers.ts';
import { TAG } from './content-paragraphs.ts';

const LANGUAGES =
  'bash|c|cpp|csharp|css|diff|go|groovy|html|java|javascript|js|perl|php|powershell|python|ruby|scala|shell|sql|xml';
const LISTING = new RegExp(
  String.raw`<code\b[\s\S]*?</code>|(<pre\b[^<>]*>\s*)?(?<!\[)\[(code|sourcecode|source|cc|${LANGUAGES})(\s[^[\]]*)?\]([\s\S]*?)\[/\2\](\s*</pre>)?`,
  'gi',
);
const VALUE = /(?:([\w-]+)\s*=\s*)?(?:["“”″]([^"“”″]*)["“”″]|'([^']*)'|([^\s"']+))/g;
/** In the first two, brackets are an author's text. */
const CODE_TAG_OR_CALL = new RegExp(
  [
    String.raw`<(pre|code|script|style|textarea)\b[\s\S]*?</\1>`,
    String.raw`<!--[\s\S]*?-->|${TAG}`,
    String.raw`\$latex[ =](?<tex>[^$]+)\$`,
    String.raw`(?<doubled>\[?)\[(?<name>[a-z][\w-]*)(?<typed>[\s=/][^[\]]*)?\]`,
  ].join('|'),
  'gi',
);
/** What tells a shortcode with no end tag from words in brackets. */
const IS_CALL = new RegExp(
  [
    String.raw`^[\w-]+\s+[\w-]+=\S`,
    String.raw`^(?:audio|video|youtube|vimeo|gist|tweet|soundcloud|spotify|instagram|flickr|googlemaps)[\s=]+\S*[\d/:]\S*(?:\s|$)`,
    String.raw`^(?:wpvideo|videopress) \w+`,
    '^(?:gallery|slideshow|playlist|[a-z]{2,}_[a-z_]+)[ /]*$',
  ].join('|'),
);
/** Page builders' rows and columns, which only hold the text. */
const LAYOUT =
  /\[\/?(?:vc_(?:row|column|section)|et_pb_(?:section|row|column|text)|fusion_(?:builder|text)|(?:one|two|three)_(?:half|third|fourth))\w*(?:\s[^[\]]*)?\]/g;
function valuesIn(typed = ''): Values {
  const values: Values = {};
  let position = 0;
  for (const [, key, ...value] of typed
    .replace(/^=|\s\/$/g, '')
    .replaceAll('&quot;', '"')
    .matchAll(VALUE))
    values[key?.toLowerCase() ?? position++] = decodeAttribute(value.join(''));
  return values;
}

/** Comes first, as the code in these is stored as it was typed, and is no HTML. */
export function withListings(html: string): string {
  return html.replace(LISTING, (whole, pre: string, name: string, typed: string, code: string, end = '') => {
    if (!name || (pre && !end)) return whole;
    const { language, lang, title, highlight, firstline, 0: first } = valuesIn(typed);
    const named = language ?? lang ?? first ?? (/code|source|cc/i.test(name) ? undefined : name);
    const marked = highlight?.replace(/\d+/g, (line) => String(Number(line) - (Number(firstline) || 1) + 1));
    // The visual editor stores the code escaped, and the text editor does not.
    const text = code.includes('<') ? code : decodeText(code);
    return listing(text, { language: named, title, marked, firstLine: firstline }) + (pre ? '' : end);
  });
}

/** Where the end tag of a shortcode that starts before `from` is, if it has one. */
function closerOf(html: string, name: string, from: number): number | undefined {
  const next = new RegExp(String.raw`\[(/?)${name}[\s\]]`, 'g');
  next.lastIndex = from;
  const found = next.exec(html);
  return found?.[1] ? found.index : undefined;
}

function expanded(html: string, context: ContentContext): string {
  const pattern = new RegExp(CODE_TAG_OR_CALL);
  let [result, at] = ['', 0];
  for (let match = pattern.exec(html); match; match = pattern.exec(html)) {
    const { tex, doubled, name, typed = '' } = match.groups ?? {};
    const start = pattern.lastIndex;
    let [end, shown] = [start, tex && formula(texOf(tex))];
    if (name) {
      const closer = typed.endsWith(' /') ? undefined : closerOf(html, name, start);
      if (!closer && !IS_CALL.test(name + typed)) continue;
      const handler = HANDLERS.get(name.toLowerCase());
      if (closer) end = closer + `[/${name}]`.length;
      const isEscaped = doubled && html[end] === ']';
      if (isEscaped) shown = handler && html.slice(match.index + 1, end++);
      else {
        const made = handler?.(valuesIn(typed), expanded(html.slice(start, closer ?? start), context), context);
        if (made === undefined) context.notes.add(`np does not know the shortcode [${name}], so it shows as typed`);
        else shown = doubled + made;
      }
    }
    if (shown === undefined) continue;
    result += html.slice(at, match.index) + shown;
    at = pattern.lastIndex = end;
  }
  return result + html.slice(at);
}

export function expandShortcodes(html: string, context: ContentContext): string {
  const flat = html.replace(LAYOUT, () => `${leftOut("a page builder's layout", context)}<p>`);
  return expanded(flat, context);
}
