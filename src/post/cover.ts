import { lineAt } from '../base/problem.ts';
import { coverAmong } from './cover-shapes.ts';
import { attributeLeaves } from './dialects/attributes.ts';
import { formatOf } from './formats.ts';
import type { Parts } from './header.ts';

export interface Cover {
  /** As written. */
  url: string;
  alt: string;
  /** The line of the file that has the URL. */
  line: number;
  /** Only for sharing: no page shows it. */
  hidden?: boolean;
}

/** A cover's keys may have had another use in an imported post, so whatever is no image is passed over. */
export function coverIn({ text, leaves, body, firstLine }: Parts, file: string): Cover | undefined {
  const attributes = formatOf(file) === 'adoc' ? attributeLeaves(body) : [];
  const found = coverAmong([...leaves(), ...attributes]);
  if (!found) return undefined;
  const { url, alt, hidden, urlLeaf } = found;
  const line = attributes.includes(urlLeaf) ? firstLine - 1 + lineAt(body, urlLeaf.start) : lineAt(text, urlLeaf.start);
  return { url, alt, line, ...(hidden && { hidden }) };
}
