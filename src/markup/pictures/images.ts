import { distinctProblems, type Problem } from '../../base/problem.ts';
import { decodeAddress } from '../../post/address.ts';
import { extensionOf, formatOf, withoutExtension } from '../../post/formats.ts';
import type { Body, Located, Photo, Source } from '../body.ts';
import { type Place, placeOf } from '../conversion.ts';
import { attributeOf, type Changes, type Tag } from '../html/tags.ts';
import { splitUrl } from '../html/urls.ts';
import { LIMITS } from '../limits.ts';

const OWN_HEIGHT = /(?:^|;)\s*(?:max-)?height\s*:(?!\s*(?:auto|none)\b)/i;

export const fileNameIn = (url: string) => decodeAddress(splitUrl(url)[0]).replace(/^.*[/\\]/s, '');

/** The line that names a file, which it may do with or without percent signs. */
export function placeOfFile(source: Source, url: string): Place {
  const name = fileNameIn(url);
  return placeOf(source, source.text.includes(name) ? name : encodeURI(name));
}

/** An author who offers several files for an image has made the choice that np would. */
export const hasOwnSources = (tag: Tag, open: readonly Tag[]) =>
  attributeOf(tag, 'srcset') !== undefined || open.at(-1)?.name === 'picture';

/** Completes the images of a post while its HTML is walked, and gathers what is to be known of them. */
export class Images {
  readonly #source: Source;
  readonly #photos = new Map<string, Photo>();
  readonly #warnings: Problem[] = [];
  readonly #hints: Problem[] = [];
  #shared: string | undefined;

  constructor(source: Source) {
    this.#source = source;
  }

  add(tag: Tag, open: readonly Tag[], located: Located | undefined, changes: Changes, isHidden: boolean): void {
    const [written = '', alt] = [attributeOf(tag, 'src'), attributeOf(tag, 'alt')];
    const url = changes.get('src') || written.trim();
    if (alt === undefined) changes.set('alt', '');
    setSize(tag, located, changes);
    if (located?.photo && !hasOwnSources(tag, open)) this.#photos.set(located.address, located.photo);
    const { fault, isMissing } = located ?? {};
    if (fault)
      this.#warnings.push({ ...placeOfFile(this.#source, written), cause: fault.cause, fix: fault.fix, isHint: true });
    if (isHidden || !url) return;

    const isBroken = isMissing || (fault && !fault.isShown);
    if (!isBroken && (located || /^(?:https?:)?\/\//i.test(url)) && !/^svgz?$/.test(extensionOf(fileNameIn(url))))
      this.#shared ??= url;
    if (this.#hints.length < LIMITS.tagWarnings && this.#lacksAlt(written, alt)) {
      const name = /^data:/i.test(url) ? '' : ` ${fileNameIn(written)}`;
      const [cause, fix] = [`the image${name} has no alt text`, 'Say what it shows, for readers who cannot see it'];
      this.#hints.push({ ...placeOfFile(this.#source, name ? written : 'data:'), cause, fix });
    }
  }

  /** A typed `alt=""` marks an image as decoration. Where none is given, Asciidoctor makes one of the file's name. */
  #lacksAlt(url: string, alt: string | undefined): boolean {
    if (alt === undefined) return true;
    const { file, text, firstLine } = this.#source;
    const isFromName = formatOf(file) === 'adoc' && alt === withoutExtension(fileNameIn(url)).replace(/[-_]/g, ' ');
    if (alt.trim() && !isFromName) return false;
    const line = text.split('\n')[(placeOfFile(this.#source, url).line ?? firstLine) - firstLine] ?? '';
    if (isFromName)
      return line.includes('image:') && !['[', '["', 'alt=', 'alt="'].some((at) => line.includes(at + alt));
    return !/\balt=(?:""|'')|\[""/.test(line);
  }

  found(): Pick<Body, 'image' | 'photos' | 'warnings' | 'hints'> {
    return {
      ...(this.#shared && { image: this.#shared }),
      ...(this.#photos.size > 0 && { photos: [...this.#photos.values()] }),
      ...(this.#hints.length > 0 && { hints: distinctProblems(this.#hints) }),
      warnings: distinctProblems(this.#warnings),
    };
  }
}

function setSize(tag: Tag, located: Located | undefined, changes: Changes): void {
  const width = pixelsOf(tag, 'width', changes);
  const height = pixelsOf(tag, 'height', changes);
  const { size, isFluid } = located ?? {};
  if (!size || (width && height) || (isFluid && !width && !height)) return;
  // A height in a style would squash an image that also had its own width.
  if (changes.get('height') === null || OWN_HEIGHT.test(attributeOf(tag, 'style') ?? '')) return;
  const scale = width ? width / size.width : height ? height / size.height : 1;
  changes.set('width', String(Math.max(1, Math.round(size.width * scale))));
  changes.set('height', String(Math.max(1, Math.round(size.height * scale))));
}

/** HTML allows only whole pixels in these attributes, so a length such as `50%` moves to the style. */
function pixelsOf(tag: Tag, name: 'width' | 'height', changes: Changes): number | undefined {
  const value = attributeOf(tag, name)?.trim();
  if (value === undefined) return undefined;
  if (/^\d+(?:\.\d+)?(?:px)?$/.test(value)) {
    const pixels = Math.round(Number.parseFloat(value));
    changes.set(name, String(pixels));
    return pixels;
  }
  changes.set(name, null);
  if (/^[\d.]+(?:%|[a-z]+)$/.test(value)) {
    changes.set('style', `${name}:${value};${changes.get('style') ?? attributeOf(tag, 'style') ?? ''}`);
  }
  return undefined;
}
