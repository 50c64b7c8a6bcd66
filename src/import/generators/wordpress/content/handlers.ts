// What the shortcodes of WordPress itself, of Jetpack and of the most common plugins stand for.
import { decodeAttribute, decodeText } from '../../../../markup/html/characters.ts';
import { captioned, embed, formula, image, player } from '../../../html/pieces.ts';
import { tag } from '../../../html/tree.ts';
import { type ContentContext, gallery, leftOut } from './context.ts';

/** A value with no name has its position for one. */
export type Values = Record<string, string | undefined>;
/** `content` is HTML. With no result the shortcode stays visible. */
type Handler = (values: Values, content: string, context: ContentContext) => string | undefined;

const VALUE = /(?:([\w-]+)\s*=\s*)?(?:["“”″]([^"“”″]*)["“”″]|'([^']*)'|([^\s"']+))/g;
const CAPTIONED = /^((?:\s|<br>|<p>)*(?:<a [^<>]+>\s*)?<img [^<>]+>(?:\s*<\/a>)?)(.*)/is;
const MEDIA_KEYS = 'src 0 mp4 m4v webm ogv mov wmv flv mp3 m4a ogg wav flac wma'.split(' ');

export function valuesIn(typed = ''): Values {
  const values: Values = {};
  let position = 0;
  const quoted = typed.includes('"') ? typed : typed.replaceAll('&quot;', '"');
  for (const [, key, ...value] of quoted.replace(/^=|\s\/$/g, '').matchAll(VALUE))
    values[key?.toLowerCase() ?? position++] = decodeAttribute(value.join(''));
  return values;
}

export const plain = (html: string) => decodeText(html.replace(/<[^<>]*>/g, '')).trim();
const idsIn = (list = ''): string[] => list.match(/\d+/g) ?? [];
/** Jetpack takes the size and the colours from the end of a formula. */
export const texOf = (html: string) => plain(html).replace(/(?:&(?:s|bg|fg)=[\w-]+)+$/, '');

/** `page` makes an address of what is only an id. */
function embedded(page?: (id: string) => string): Handler {
  return (values, content) => {
    const given = values.url ?? values.src ?? values.id ?? values[0] ?? plain(content);
    if (/^(?:https?:)?\/\//.test(given)) return embed(given);
    return given && page ? embed(page(given)) : undefined;
  };
}

const frame = (src: string | undefined, { width, height }: Values) =>
  src && /^(?:https?:)?\/\//.test(src) ? tag('iframe', { src, width, height }, '') : undefined;

function played(kind: 'audio' | 'video'): Handler {
  return (values, _, context) => {
    const urls = MEDIA_KEYS.flatMap((key) => /^[^|]*\/[^|]*|^[^|]+\.\w+$/.exec(values[key] ?? '') ?? []);
    const [first] = urls;
    if (!first) return values[0] ? undefined : gallery([], 'players', context);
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

export const HANDLERS = new Map<string, Handler>(
  Object.entries<Handler>({
    'caption wp_caption': caption,
    'gallery slideshow': images,
    playlist: ({ ids }, _, context) => gallery(idsIn(ids), 'players', context),
    audio: played('audio'),
    video: played('video'),
    'embed soundcloud spotify instagram facebook flickr': embedded(),
    'googlemaps iframe': (values) => frame(values.src ?? values[0], values),
    googleapps: ({ domain, dir, query, ...size }) =>
      frame(domain && dir && `https://${domain}.google.com/${dir}?${query ?? ''}`, size),
    bandcamp: ({ album, track, ...size }) =>
      frame(
        (album ?? track) && `https://bandcamp.com/EmbeddedPlayer/${album ? `album=${album}` : `track=${track}`}/`,
        size,
      ),
    slideshare: embedded((id) => `https://www.slideshare.net/slideshow/embed_code/${Number.parseInt(id, 10)}`),
    'contact-field': () => '',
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
