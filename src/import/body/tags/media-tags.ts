// The tags for images, videos and sound, and for what other hosts embed.
import { escapeHtml } from '../../../markup/html/characters.ts';
import { SOUNDS, VIDEOS } from '../../../markup/pictures/sources.ts';
import { extensionOf } from '../../../post/formats.ts';
import type { ImportContext } from '../../context.ts';
import { asUrl, figureAround, WRITERS } from '../markup-writers.ts';
import { namedArgument, type TagCall, type TagHandler, type TagRules } from '../tag-calls.ts';
import { isMissingFile, withoutBase } from '../urls.ts';
import { mediaUrl } from './named-files.ts';
import { snippetCall } from './snippet-calls.ts';

const SOURCE_KEYS = ['src', 'url', 'path', 'image_path', 'file', 'img', 'image', 'filename', 'source'];
const CAPTION_KEYS = ['caption', 'description', 'desc', 'figcaption'];
const PLAYED = [...VIDEOS, ...SOUNDS];

export const hasMarkup = (text: string) =>
  /\]\(\S|<\/[a-z]+>|<(?:br|img)\b[^<>]*>|\*\S.*\*|`.+`|\b_\S.*_\b|&#?\w+;/.test(text);

function captionOf(call: TagCall, inner: string, title?: string): string {
  const [credit, link] = [namedArgument(call, 'attr', 'credit', 'attribution'), namedArgument(call, 'attrlink')];
  const parts = [
    title,
    namedArgument(call, ...CAPTION_KEYS),
    inner.trim(),
    credit && link ? `[${credit}](${asUrl(link)})` : credit,
  ];
  return parts
    .filter(Boolean)
    .reduce<string>((all, part) => all + (all && (/[.!?:。]$/.test(all) ? ' ' : '. ')) + part, '');
}

/** `inner` is more of the caption. */
export function imageTag(call: TagCall, context: ImportContext, inner = ''): string | undefined {
  const { words, name } = call;
  const at = words.findIndex((word) => /[./]\w/.test(word));
  const src = namedArgument(call, ...SOURCE_KEYS) ?? words[at];
  if (!src) return undefined;
  const after = words.slice(at + 1);
  const sizes = after.filter((word, index) => index < 2 && /^\d+%?$/.test(word));
  const text = after
    .slice(sizes.length)
    .join(' ')
    .replace(/^["']|["'].*/g, '');
  const title = namedArgument(call, 'title');
  return WRITERS[context.post.format].image({
    src: mediaUrl(src, context),
    alt: namedArgument(call, 'alt') ?? (text || (name === 'figure' ? '' : title)),
    caption: captionOf(call, inner, name === 'figure' ? title : undefined),
    link: namedArgument(call, 'link', 'href'),
    width: namedArgument(call, 'width') ?? sizes[0],
    height: namedArgument(call, 'height') ?? sizes[1],
  });
}

/** With no source of its own, it is a caption for whatever it encloses. */
function figureTag(call: TagCall, context: ImportContext, inner: string): string | undefined {
  const { format } = context.post;
  if (namedArgument(call, ...SOURCE_KEYS) || /^\S+\.\w{3,4}$/.test(call.words[0] ?? ''))
    return imageTag(call, context, inner);
  const typed = /\bcaption: *(["'])(.*?)(?<!\\)\1(?=\s|$)/s.exec(call.typed)?.[2]?.replace(/\\(?=["'])/g, '');
  const words = /\b\w+:["']/.test(call.typed) ? '' : call.words.join(' ');
  const [open, close] = figureAround(typed ?? (captionOf(call, '', namedArgument(call, 'title')) || words)).map(
    WRITERS[format].raw,
  );
  return `${open}\n\n${inner}\n\n${close}`;
}

/** np's pages ask nothing of another host, so what was embedded becomes a link. */
function embedded(label: string, urlOf: (id: string, call: TagCall) => string): TagHandler<string> {
  return (call, { post }) => {
    const id =
      namedArgument(call, 'id', 'src', 'url', 'bvid', 'video_id', 'videoid', 'video', 'v', 'path') ?? call.words[0];
    if (!id) return undefined;
    const text = namedArgument(call, 'title', ...CAPTION_KEYS) ?? label;
    return WRITERS[post.format].link(/^https?:/.test(id) ? id : urlOf(id, call), text);
  };
}

const youtube = embedded('Video on YouTube', (id, { named }) => {
  const start = named.get('start');
  return `https://www.youtube.com/watch?v=${id.replace('?', '&')}${start ? `&t=${start}` : ''}`;
});
const vimeo = embedded('Video on Vimeo', (id) => `https://vimeo.com/${id}`);
const bilibili = embedded('Video on Bilibili', (id) => `https://www.bilibili.com/video/${id.replace(/^(?=\d)/, 'av')}`);
const PROVIDERS = new Map(Object.entries({ youtube, vimeo, bilibili }));

function playedFile(call: TagCall, context: ImportContext): string | undefined {
  const values = [...call.named.values(), ...call.words];
  const given =
    namedArgument(call, ...SOURCE_KEYS, 'mp4') ??
    values.find((value) => PLAYED.includes(extensionOf(value))) ??
    call.words[0] ??
    call.named.get('id');
  if (!given || /^https?:|\.\w+$/.test(given)) return given && mediaUrl(given, context);
  // Some templates take a name, and offer each file that has it.
  return PLAYED.map((extension) => mediaUrl(`${given}.${extension}`, context)).find(
    (url) => !isMissingFile(url, context),
  );
}

function playerTag(call: TagCall, context: ImportContext, inner: string): string | undefined {
  const provider = PROVIDERS.get(namedArgument(call, 'provider', 'type') ?? '');
  if (provider) return inner ? undefined : provider(call, context, '');
  const { format } = context.post;
  const writer = WRITERS[format];
  const src = playedFile(call, context);
  if (!src) return undefined;
  const isSound = call.name.includes('audio') || SOUNDS.includes(extensionOf(src));
  const caption = captionOf(call, inner, namedArgument(call, 'title'));
  if (withoutBase(src, context.site) === undefined) return writer.link(src, caption || (isSound ? 'Audio' : 'Video'));
  const still =
    namedArgument(call, 'poster', 'cover', 'pic', 'thumbnail') ??
    call.words.find((word) => /\.(?:png|jpe?g|webp)$/i.test(word));
  const poster = still && mediaUrl(still, context);
  if (format === 'adoc') {
    const title = caption && `.${caption.replace(/\s+/g, ' ')}\n`;
    return `\n${title}${isSound ? 'audio' : 'video'}::${asUrl(src)}[${poster && !isSound ? `poster="${asUrl(poster)}"` : ''}]`;
  }
  if (isSound)
    return writer.raw(figureAround(caption).join(`<audio src="${escapeHtml(src)}" controls preload="none"></audio>`));
  const isRich = hasMarkup(caption);
  const values = {
    src,
    poster,
    alt: namedArgument(call, 'alt'),
    width: namedArgument(call, 'width'),
    caption: !isRich && caption,
  };
  const named = new Map(Object.entries(values).flatMap(([key, value]) => (value ? [[key, value] as const] : [])));
  return snippetCall('video', [], named) + (isRich ? `${caption}{{< /video >}}` : '');
}

const PLAYERS = /^(?:(?:html5|local)?[-_]?(?:video|audio)(?:[-_]?player)?|dplayer)$/;

export const MEDIA_TAGS = {
  enclosing: [
    [/^figure$/, figureTag],
    [PLAYERS, playerTag],
  ],
  single: [
    [/^(?:figure|img|image|picture)$/, imageTag],
    [PLAYERS, playerTag],
    [/^youtube(?:[-_]?(?:player|lite|embed))?$/, youtube],
    [/^vimeo(?:_?player)?$/, vimeo],
    [/^bilibili$/, bilibili],
    [
      /^gist$/,
      embedded(
        'Code on GitHub',
        (id, { words: [, second = ''] }) =>
          `https://gist.github.com/${/^[\da-f]+$/.test(second) ? `${id}/${second}` : id}`,
      ),
    ],
    [/^(?:tweet|twitter|x)$/, embedded('Post on X', (id, { words }) => `https://x.com/i/status/${words.at(-1) ?? id}`)],
    [/^instagram$/, embedded('Post on Instagram', (id) => `https://www.instagram.com/p/${id}/`)],
    [/^pdf$/, embedded('PDF', (id) => id)],
  ],
} satisfies TagRules;
