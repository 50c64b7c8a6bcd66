// Images, players and embeds, brought into the forms that np has for them.
import { lettersAndDigits } from '../../../base/folded.ts';
import { MEDIA_EXTENSIONS } from '../../../markup/pictures/sources.ts';
import { attribute, type Element, element, findAll, is, type Node, OWN, snippetCall, text } from '../tree.ts';
import { declarationsOf } from './styles.ts';

const YOUTUBE =
  /^(?:https?:)?\/\/(?:[\w-]+\.)?(?:youtu\.be\/|youtube(?:-nocookie)?\.com\/(?:(?:embed|shorts|live|v)\/|watch\/?\?(?:.*&)?v=))(?!videoseries)([\w-]{6,})/;
const VIMEO =
  /^(?:https?:)?\/\/(?:www\.|player\.)?vimeo\.com\/(?:video\/|channels\/[^/]+\/|moogaloop\.swf\?clip_id=)?(\d+)(?![\d/]|.*[?&]h=)/;
const START = /[?&#](?:t|start)=([\dhms]+)/;
const IMAGE_FILE = /\.(?:png|jpe?g|gif|webp|avif|svg|hei[cf]|tiff?|bmp)$/i;
/** What blog engines add to the name of a smaller copy. */
const COPY_SUFFIX = /(?:-(\d+)x\d+|-scaled|[._-]thumb(?:nail)?)+(?=\.\w+$)/;
/** An image that is shown wider than this fills the column anyway. */
const COLUMN = 600;
const ICON = 200;

const pathOf = (url: string) => url.replace(/[?#].*/s, '');
const fileNameOf = (url: string) => pathOf(url).split('/').at(-1) ?? '';

/** Only a width that the author chose. Editors write the file's own size into both attributes. */
function chosenWidth(image: Element, src: string): string | undefined {
  const styled = declarationsOf(image).get('width');
  const width = (styled ?? attribute(image, 'width')).replace(/px$/, '');
  if (/^\d\d?%$/.test(width)) return width;
  const ownWidth = COPY_SUFFIX.exec(pathOf(src))?.[1] ?? /[?&]w=(\d+)/.exec(src)?.[1];
  if (!(Number(width) > 0 && Number(width) < COLUMN) || width === ownWidth) return undefined;
  const isChosen = styled || ownWidth || !attribute(image, 'height') || Number(width) <= ICON;
  return isChosen ? String(Math.round(Number(width))) : undefined;
}

export function imageOf(image: Element): Node[] {
  const given = attribute(image, 'src').trim();
  const deferred = attribute(image, 'dataSrc') || attribute(image, 'dataLazySrc');
  const src = deferred && /^(?:data:|$)/.test(given) ? deferred : given;
  const [alt = '', title = ''] = ['alt', 'title'].map((name) => attribute(image, name).replace(/\s+/g, ' ').trim());
  if (!src) return [text(alt)];
  const isTitled = title !== alt && !lettersAndDigits(fileNameOf(src)).includes(lettersAndDigits(title));
  return [element('img', { src, alt, title: isTitled ? title : undefined, width: chosenWidth(image, src) })];
}

/** An image that only links to its own larger file becomes that file, as np makes light copies and links them. */
export function largerImage(href: string, image: Element): Element | undefined {
  const nameOf = (url: string) => fileNameOf(url).replace(COPY_SUFFIX, '');
  if (!isImageFile(href) || nameOf(href) !== nameOf(attribute(image, 'src'))) return undefined;
  return element('img', { ...image.properties, src: href, width: undefined });
}

export const isImageFile = (url: string) => IMAGE_FILE.test(pathOf(url));

const isMediaFile = (url: string) => MEDIA_EXTENSIONS.includes(pathOf(url).split('.').at(-1)?.toLowerCase() ?? '');

export const isPlayable = (url: string) => isMediaFile(url) && !isImageFile(url);

/** A player that needs no more than image syntax can say becomes an image. */
export function playerOf(player: Element): Node[] {
  const sources = findAll(player.children, (node) => is(node, 'source', 'track'));
  const urls = [player, ...sources].map((node) => attribute(node, 'src')).filter(Boolean);
  const [src] = urls;
  if (!src) return [];
  const poster = attribute(player, 'poster') || undefined;
  if (new Set(urls).size === 1 && !poster && isPlayable(src)) return [element('img', { src, alt: '' })];
  const children = sources.map(({ tagName, properties: { src, type, kind, srcLang, label } }) =>
    element(tagName, { src, type, kind, srcLang, label }),
  );
  const properties = { src: player.properties.src, poster, controls: true, preload: 'none' };
  return [element(player.tagName, properties, children)];
}

/** np's card for a video on YouTube or Vimeo. */
function videoCard(url: string, title?: string): Element | undefined {
  const [youtube, vimeo] = [YOUTUBE.exec(url)?.[1], VIMEO.exec(url)?.[1]];
  if (!youtube && !vimeo) return undefined;
  const named = title && !/^(?:youtube video player|vimeo-player)$/i.test(title) ? title : undefined;
  const values = { id: youtube ?? vimeo, title: named, start: START.exec(url)?.[1] };
  return element('p', {}, [element(OWN.call, { value: snippetCall(youtube ? 'youtube' : 'vimeo', values) })]);
}

/** What stands for an address that the old site turned into a player or a preview. */
export function embedOf(given: string, title?: string): Element {
  const url = given.replace(/^(?=\/\/)/, 'https:');
  const shown = isMediaFile(url)
    ? element('img', { src: url, alt: '' })
    : element('a', { href: url }, [text(title || url)]);
  return videoCard(url, title) ?? element('p', {}, [shown]);
}

/** A frame stays, unless np has a card for it. */
export function frameOf(url: string, frame: Element): Element {
  const { title, width, height, allow, allowFullScreen, sandbox } = frame.properties;
  const styled = /^(\d+)px$/.exec(declarationsOf(frame).get('height') ?? '')?.[1];
  const src = url.replace(/^(?=\/\/)/, 'https:');
  const properties = { src, title, width, height: height ?? styled, allow, allowFullScreen, sandbox, loading: 'lazy' };
  return videoCard(url, attribute(frame, 'title')) ?? element('p', {}, [element('iframe', properties)]);
}

/** The address that an `iframe`, an `object` or an `embed` shows. */
export function embeddedUrl(node: Element): string | undefined {
  const isMovie = (each: Element) => is(each, 'param') && /^(?:movie|src)$/i.test(attribute(each, 'name'));
  const urls = findAll([node]).flatMap((each) =>
    (isMovie(each) ? ['value'] : ['src', 'dataSrc', 'data']).map((key) => attribute(each, key).trim()),
  );
  return urls.find((url) => url && !/^(?:about|javascript|data):/i.test(url));
}
