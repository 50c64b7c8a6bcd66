import { encodeAddress } from '../../post/address.ts';
import type { MarkupSettings } from '../body.ts';
import type { Conversion, Place } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { linkToFullSize } from './srcset.ts';

/** What fits a phone without being shrunk. */
const NARROW = 360;

export interface Diagram {
  language: string;
  text: string;
  /** Of the first line of `text`. */
  place: Place;
  /** The author's own. */
  alt?: string;
  title?: string;
}

export function isDiagram(language: string | null | undefined, { fences }: MarkupSettings): language is string {
  const name = language?.toLowerCase() ?? '';
  return /^(?:dot|graphviz|mermaid)$/.test(name) || Object.hasOwn(fences, name);
}

/** An image of the diagram. Undefined, with a warning, if it cannot be drawn and so is to stay a listing. */
export async function diagramImage(
  { source, resolver, warn }: Conversion,
  diagram: Diagram,
): Promise<string | undefined> {
  const { language, text, place, title } = diagram;
  const drawn = await resolver.draw(language.toLowerCase(), `${text.trimEnd()}\n`, source.words);
  if ('cause' in drawn) {
    const line = place.line && place.line + (drawn.line ?? 1) - 1;
    warn({ ...place, line, cause: `${drawn.cause}. It is shown as source`, fix: drawn.fix, isHint: true });
    return undefined;
  }
  const url = `/${encodeAddress(drawn.address)}`;
  const titled = title ? ` title="${escapeHtml(title)}"` : '';
  const image = `<img class="diagram" src="${url}" alt="${escapeHtml(diagram.alt || drawn.alt)}"${titled}>`;
  const width = resolver.locate(url, 'image').size?.width ?? 0;
  return width > NARROW ? linkToFullSize(image, url) : image;
}
