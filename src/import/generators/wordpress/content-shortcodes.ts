// Shortcodes, as in `[gallery ids="1,2"]`: those of WordPress itself, of Jetpack and of the most common plugins.
import { decodeAttribute, decodeText } from '../../../markup/html/characters.ts';
import { captioned, embed, formula, image, listing, player } from '../../html/pieces.ts';
import { tag } from '../../html/tree.ts';
import { type ContentContext, gallery, leftOut } from './content-context.ts';
import { TAG } from './content-paragraphs.ts';

/** A value with no name has its position for one. */
type Values = Record<string, string | undefined>;
/** `content` is HTML. With no result the shortcode stays visible. */
type Handler = (values: Values, content: string, context: ContentContext) => string | undefined;

const LANGUAGES =
  'bash|c|cpp|csharp|css|diff|go|groovy|html|java|javascript|js|perl|php|powershell|python|ruby|scala|shell|sql|xml';
const LISTING = new RegExp(
  String.raw`(<pre\b[^<>]*>\s*)?(?<!\[|<code>)\[(code|sourcecode|source|cc|${LANGUAGES})(\s[^[\]]*)?\]([\s\S]*?)\[/\2\](\s*</pre>)?`,
  'gi',
);
const VALUE = /(?:([\w-]+)\s*=\s*)?(?:["“”″]([^"“”″]*)["“”″]|'([^']*)'|([^\s"']+))/g;
/** In the first two, brackets are an author's text. */
const CODE_TAG_OR_CALL = new RegExp(
  [
    String.raw`<(pre|code|script|style|textarea)\b[\s\S]*?</\1>`,
    String.raw`<!--[\s\S]*?-->|${TAG}`,
    String.raw`\$latex[ =](?<tex>[^$]+)\$`,
    String.raw`(?<escape>\[?)\[(?<name>[a-z][\w-]*)(?<typed>[\s=/][^[\]]*)?\]`,
  ].join('|'),
  'gi',
);
/** Page builders' rows and columns, which only hold the text. */
const LAYOUT =
  /\[\/?(?:vc_(?:row|column|section)|et_pb_(?:section|row|column|text)|fusion_(?:builder|text)|(?:one|two|three)_(?:half|third|fourth))\w*(?:\s[^[\]]*)?\]/g;
const CAPTIONED = /^((?:\s|<br>|<p>)*(?:<a [^<>]+>\s*)?<img [^<>]+>(?:\s*<\/a>)?)(.*)/is;
const MEDIA_KEYS = 'src 0 mp4 m4v webm ogv mov wmv flv mp3 m4a ogg wav flac wma'.split(' ');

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

const plain = (html: string) => decodeText(html.replace(/<[^<>]*>/g, '')).trim();
const idsIn = (list = ''): string[] => list.match(/\d+/g) ?? [];
/** Jetpack takes the size and the colours from the end of a formula. */
const texOf = (html: string) => plain(html).replace(/(?:&(?:s|bg|fg)=[\w-]+)+$/, '');

/** `page` makes an address of what is only an id. */
function embedded(page?: (id: string) => string): Handler {
  return (values, content) => {
    const given = values.url ?? values.src ?? values.id ?? values[0] ?? plain(content);
    if (/^(?:https?:)?\/\//.test(given)) return embed(given);
    return given && page ? embed(page(given)) : undefined;
  };
}

function played(kind: 'audio' | 'video'): Handler {
  return (values, _, context) => {
    const urls = MEDIA_KEYS.flatMap((key) => values[key]?.split('|')[0] ?? []);
    const [first] = urls;
    if (!first) return gallery([], 'players', context);
    return /youtu\.?be|vimeo\.com/.test(first) ? embed(first) : captioned(player(kind, urls, values.poster));
  };
}

const caption: Handler = (values, content) => {
  const [, shown = content, words = ''] = CAPTIONED.exec(content) ?? [];
  return captioned(shown, values.caption ?? words);
};

const images: Handler = ({ ids, include, exclude }, _, context) =>
  gallery(idsIn(ids ?? include), 'images', context, idsIn(exclude));

const footnote: Handler = (_, html, { footnotes }) => {
  const id = `np-note-${footnotes.length + 1}`;
  if (html) footnotes.push({ id, html });
  return html ? tag('sup', {}, tag('a', { href: `#${id}` }, String(footnotes.length))) : undefined;
};

const builderImage: Handler = ({ src, alt, image: id }, _, context) =>
  src ? captioned(image({ src, alt })) : id && gallery(idsIn(id), 'images', context);

const HANDLERS = new Map<string, Handler>(
  Object.entries<Handler>({
    'caption wp_caption': caption,
    'gallery slideshow': images,
    playlist: ({ ids }, _, context) => gallery(idsIn(ids), 'players', context),
    audio: played('audio'),
    video: played('video'),
    'embed soundcloud spotify instagram facebook flickr googlemaps iframe bandcamp slideshare': embedded(),
    youtube: embedded((id) => `https://youtu.be/${id}`),
    vimeo: embedded((id) => `https://vimeo.com/${id}`),
    gist: embedded((id) => `https://gist.github.com/${id}`),
    tweet: embedded((id) => `https://twitter.com/i/status/${id}`),
    ted: embedded((id) => `https://www.ted.com/talks/view/id/${id}`),
    'wpvideo videopress': embedded((id) => `https://videopress.com/v/${id}`),
    'latex katex': ({ display }, content) => (content ? formula(texOf(content), display === 'true') : undefined),
    'footnote ref efn_note mfn': footnote,
    'vc_single_image et_pb_image': builderImage,
    // A form's values hold the address that it mails to.
    'contact-form contact-form-7 wpforms gravityform': (_, __, context) =>
      leftOut('a form, which needs a server,', context),
  }).flatMap(([names, handler]) => names.split(' ').map((name) => [name, handler] as const)),
);
/** Any other is a word in brackets when it has neither values nor content. */
const WORK_BARE = ['gallery', 'slideshow', 'playlist'];

/** Comes first, as the code in these is stored as it was typed, and is no HTML. */
export function withListings(html: string): string {
  return html.replace(LISTING, (whole, pre: string, name: string, typed: string, code: string, end = '') => {
    if (pre && !end) return whole;
    const { language, lang, title, highlight, firstline, 0: first } = valuesIn(typed);
    const named = language ?? lang ?? first ?? (/code|source|cc/i.test(name) ? undefined : name);
    const marked = highlight?.replace(/\d+/g, (line) => String(Number(line) - (Number(firstline) || 1) + 1));
    // The visual editor stores the code escaped, and the text editor does not.
    const text = code.includes('<') ? code : decodeText(code);
    return listing(text, { language: named, title, marked, firstLine: firstline }) + (pre ? '' : end);
  });
}

function expanded(html: string, context: ContentContext): string {
  const pattern = new RegExp(CODE_TAG_OR_CALL);
  let [result, at] = ['', 0];
  for (let match = pattern.exec(html); match; match = pattern.exec(html)) {
    const { tex, escape: doubled, name = '', typed = '' } = match.groups ?? {};
    const handler = HANDLERS.get(name.toLowerCase());
    const start = pattern.lastIndex;
    const closer = name && !typed.endsWith(' /') ? html.indexOf(`[/${name}]`, start) : -1;
    const isClosed = closer !== -1 && !new RegExp(String.raw`\[${name}[\s\]]`).test(html.slice(start, closer));
    let end = handler && isClosed ? closer + name.length + 3 : start;
    let shown = tex && formula(texOf(tex));
    if (handler && doubled && html[end] === ']') shown = html.slice(match.index + 1, end++);
    else if (
      handler &&
      (isClosed || /[=/\d]/.test(typed) || name.startsWith('wpvideo') || WORK_BARE.includes(name + typed))
    ) {
      const made = handler(valuesIn(typed), isClosed ? expanded(html.slice(start, closer), context) : '', context);
      shown = made === undefined ? undefined : doubled + made;
    }
    if (shown === undefined) {
      if (name && !doubled && (isClosed || /^\s+[\w-]+=\S/.test(typed) || (!typed && /^[a-z]{2,}_[a-z_]+$/.test(name))))
        context.notes.add(`np does not know the shortcode [${name}], so it shows as typed`);
      continue;
    }
    result += html.slice(at, match.index) + shown;
    at = pattern.lastIndex = end;
  }
  return result + html.slice(at);
}

export function expandShortcodes(html: string, context: ContentContext): string {
  const flat = html.replace(LAYOUT, () => `${leftOut("a page builder's layout", context)}<p>`);
  return expanded(flat, context);
}
