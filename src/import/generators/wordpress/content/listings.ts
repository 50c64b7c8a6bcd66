// The listings of highlighting plugins, whose code is stored as it was typed and is no HTML.
import { decodeText, escapeHtml } from '../../../../markup/html/characters.ts';
import { listing } from '../../../html/pieces.ts';
import { tag } from '../../../html/tree.ts';
import { valuesIn } from './handlers.ts';

const LANGUAGES =
  'as3|bash|c|clojure|coldfusion|cpp|csharp|css|delphi|diff|erlang|fsharp|go|groovy|haskell|html|java|javascript|js|jscript|matlab|objc|patch|perl|php|plain|powershell|py|python|rails|rb|ruby|scala|shell|sql|swift|vb|vbnet|xhtml|xml|yaml';
/** CodeColorer spells its options and the language in the name, as in `[ccie_php]`. */
const COLORER = String.raw`cc[beilnsw]*(?:_\w+)?`;
const INLINE_COLORER = /^cc[a-zA-Z]*?i[a-zA-Z]*(?:_|$)/;
const SHORTCODE = new RegExp(
  String.raw`<code\b[\s\S]*?</code>|(<pre\b[^<>]*>\s*)?(?<!\[)\[(code|sourcecode|source|${COLORER}|${LANGUAGES})(\s[^[\]]*)?\]([\s\S]*?)\[/\2\](\s*</pre>)?`,
  'gi',
);
/** WP-Syntax and CodeColorer take a tag with `lang` for a shortcode. */
const TAG_WITH_LANGUAGE = /<(pre|code)(\s(?:[^<>]*\s)?lang=[^<>]*)>([\s\S]*?)<\/\1>/gi;
/** Any tag but those that an editor or a highlighter puts into a listing. */
const UNESCAPED = /<(?!\/?(?:span|code|br|b|strong|em|i|a|font|mark)[\s/>])[a-z?!/]/i;

function listingOf(code: string, typed: string, name = ''): string {
  const { language, lang, title, highlight, firstline, line, 0: first } = valuesIn(typed);
  const [named, firstLine] = [language ?? lang ?? first ?? name, firstline ?? line];
  const marked = highlight?.replace(/\d+/g, (each) => String(Number(each) - (Number(firstLine) || 1) + 1));
  return listing(code, { language: named, title, marked, firstLine });
}

/** Comes before all that reads the text as HTML. */
export function withListings(html: string): string {
  const listed = html.replace(SHORTCODE, (whole, pre = '', name: string, typed: string, code: string, end = '') => {
    if (!name || (pre && !end)) return whole;
    // The visual editor stores the code escaped, at times with tags at its line ends, and the text editor does not.
    const bare = /&[lg]t;/.test(code) ? code.replace(/<\/?p>|<br ?\/?>/g, '') : code;
    const text = bare.includes('<') ? code : decodeText(bare);
    if (INLINE_COLORER.test(name)) return pre + tag('code', {}, escapeHtml(text)) + end;
    return listingOf(text, typed, name.replace(/^(?:code|source(?:code)?|cc[a-z]*_?)/i, '')) + (pre ? '' : end);
  });
  return listed.replace(TAG_WITH_LANGUAGE, (whole, name: string, typed: string, code: string) => {
    if (!UNESCAPED.test(code) || valuesIn(typed).escaped === 'true') return whole;
    return /code/i.test(name) && !code.includes('\n') ? tag('code', {}, escapeHtml(code)) : listingOf(code, typed);
  });
}
