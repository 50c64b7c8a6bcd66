// Finds the shortcodes in a post, as in `[gallery ids="1,2"]`.
import { formula } from '../../../html/pieces.ts';
import { ownShortcode } from './calls.ts';
import { type ContentContext, leftOut } from './context.ts';
import { HANDLERS, texOf, valuesIn } from './handlers.ts';
import { TAG } from './paragraphs.ts';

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
    String.raw`^[\w-]+\s+(?:[\w-]+=["'“”″]|[\w-]{2,}=[^\s=]+(?:\s+[\w-]+=|[ /]*$))`,
    String.raw`^[\w-]+ /$`,
    String.raw`^(?:audio|video|youtube|vimeo|gist|tweet|soundcloud|spotify|instagram|flickr|googlemaps)[\s=]+\S*[\d/:]\S*(?:\s|$)`,
    String.raw`^(?:wpvideo|videopress) \w+`,
    '^(?:gallery|slideshow|playlist)[ /]*$',
  ].join('|'),
);
/** Within a sentence, such a name is more often a placeholder that the author explains. */
const BARE_NAME = /^[a-z]{2,}_[a-z_]+[ /]*$/;
const LINE_START = /(?:^|<(?:p|div|br)\b[^<>]*>)\s*$/i;
const LINE_END = /^\s*(?:$|<\/?(?:p|div|br|h\d|[uo]l)\b)/i;
/** Page builders' rows and columns, which only hold the text. */
const LAYOUT =
  /\[\/?(?:vc_(?:row|column|section)|et_pb_(?:section|row|column|text)|fusion_(?:builder|text)|(?:one|two|three)_(?:half|third|fourth))\w*(?:\s[^[\]]*)?\]/g;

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
      const isAlone = () =>
        LINE_START.test(html.slice(Math.max(0, match.index - 200), match.index)) &&
        LINE_END.test(html.slice(start, start + 200));
      if (!closer && !IS_CALL.test(name + typed) && !(BARE_NAME.test(name + typed) && isAlone())) continue;
      const handler = HANDLERS.get(name.toLowerCase());
      if (closer) end = closer + `[/${name}]`.length;
      const isEscaped = doubled && html[end] === ']';
      if (isEscaped) shown = handler || typed || closer ? html.slice(match.index + 1, end++) : undefined;
      else {
        const [values, content] = [valuesIn(typed), closer ? expanded(html.slice(start, closer), context) : undefined];
        const made = handler?.(values, content ?? '', context) ?? ownShortcode(name, values, content, context);
        if (made === undefined) context.notes.add(`np cannot read the shortcode [${name}], so it shows as typed`);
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
