// Finds a cover among a header's values, in np's keys or in those of another generator's theme.

import { oneLine } from '../base/encoding.ts';
import type { Leaf } from './dialects/leaves.ts';
import { YES } from './draft-mark.ts';
import { extensionOf } from './formats.ts';

const words = (text: string) => text.trim().split(/\s+/);

// Keys are compared in lower case and without `_`, `-` and `:`. Of two, the earlier is taken.
const SHOWN_KEYS = words(`
  image cover coverimage coverimg coverphoto featuredimage featureimage featuredimg featureimg imagefeature feature
  heroimage hero banner bannerimage header headerimage headerimg headimg indeximg bannerimg topimg imageurl img localimage
  thumbnail thumbnailimage thumbnailimg thumb teaser featuredimagepreview background photos`);
const SHARING_KEYS = words(`
  ogimage header.ogimage og.image opengraph.image socialimage socialmediacard shareimage shareimg metaimage seo.image
  twitterimage twitter.image images`);
/** Where a key that holds a table has the image. */
const INNER_KEYS = words('path src image overlayimage feature filename url teaser thumbnail thumb');
/** The tables in which some generators want a theme's keys. */
const THEME_TABLE = /^(?:extra|params)\./;
/** These may as well hold the address of a page. */
const MAYBE_LINK = /^(?:feature|teaser|background|(?:feature|hero|banner|header)\.url)$/;
const HIDING_KEYS = words('hidden hiddeninsingle previewonly');

const IMAGE_EXTENSION = /^(?:a?png|jpe?g|jfif|gif|svg|webp|avif|hei[cf]|bmp|tiff?)$/;
const OTHER_EXTENSION = /^(?:html?|pdf|mp[34]|webm|mov|m4[av]|og[gv])$/;
const WEB_ADDRESS = /^(?:https?:)?\/\/[^\s/?#]+(?<rest>[/?].+)$/i;
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const TEMPLATE_TAG = /[{}<>]/;
const WIKI_LINK = /^!?\[\[(?:file:)?(?<url>[^\]|]+)(?:\|[^\]]*)?\]\]$/;
const MARKDOWN_IMAGE = /^!\[(?<alt>[^\]]*)\]\((?<url>\S+)(?: "[^"]*")?\)$/;

/** On the web an image needs no extension, but a path without one is as likely a colour, an icon or a container. */
function isImage(url: string, needsExtension: boolean): boolean {
  if (TEMPLATE_TAG.test(url) || /\p{Cc}/u.test(url)) return false;
  const onHost = WEB_ADDRESS.exec(url)?.groups?.rest;
  const extension = extensionOf((onHost ?? url).replace(/[?#].*/, ''));
  if (onHost && !needsExtension) return !OTHER_EXTENSION.test(extension);
  return IMAGE_EXTENSION.test(extension) && (onHost !== undefined || !SCHEME.test(url));
}

/** A list stands for its first item. */
const keyOf = ({ path }: Leaf) =>
  path
    .filter((part) => part !== 0)
    .join('.')
    .toLowerCase()
    .replace(/[_:-]/g, '')
    .replace(THEME_TABLE, '');

function altKeysFor(name: string, key: string): string[] {
  const stems = [key, `${name}.`, name, `${name}.image`, name.replace(/(?<=.)(?:image|img)$/, '')];
  const endings = ['alt', 'alttext', 'description'];
  return ['imagealt', ...endings.flatMap((ending) => stems.map((stem) => stem + ending)), 'alt'];
}

/** A bundle's front matter may list its files, and give one of them the role by its name. */
function namedResource(byKey: Map<string, Leaf>): string[] {
  return [...byKey].flatMap(([key, { value }]) =>
    /^resources\.(?:\d+\.)?name$/.test(key) && /^featured[-_]image$/.test(value) ? key.replace(/\.name$/, '') : [],
  );
}

export interface FoundCover<L extends Leaf> {
  url: string;
  alt: string;
  hidden: boolean;
  urlLeaf: L;
  altLeaf?: L;
}

/** One that is shown comes before one that is only for sharing. */
export function coverAmong<L extends Leaf>(leaves: L[]): FoundCover<L> | undefined {
  const filled = leaves.filter(({ value }) => value.trim());
  const byKey = new Map(filled.reverse().map((leaf) => [keyOf(leaf), leaf]));
  const heads = new Set([...byKey.keys()].map((key) => key.split('.', 1)[0]));
  const coverAt = (name: string, key: string): FoundCover<L> | [] => {
    const urlLeaf = byKey.get(key);
    if (!urlLeaf) return [];
    const written = urlLeaf.value.trim();
    const { url = written, alt = '' } = (WIKI_LINK.exec(written) ?? MARKDOWN_IMAGE.exec(written))?.groups ?? {};
    if (!isImage(url, MAYBE_LINK.test(key))) return [];
    const altLeaf = altKeysFor(name, key)
      .map((each) => byKey.get(each))
      .find(Boolean);
    const isHiding = (each: string) => YES.test(byKey.get(`${name}.${each}`)?.value ?? '');
    const hidden = SHARING_KEYS.includes(name) || HIDING_KEYS.some(isHiding);
    return { url, alt: oneLine(altLeaf?.value ?? alt), hidden, urlLeaf, altLeaf };
  };
  const covers = [...SHOWN_KEYS, ...namedResource(byKey), ...SHARING_KEYS]
    .filter((name) => heads.has(name.split('.', 1)[0]))
    .flatMap((name) => [name, ...INNER_KEYS.map((inner) => `${name}.${inner}`)].flatMap((key) => coverAt(name, key)));
  return covers.find(({ hidden }) => !hidden) ?? covers[0];
}
