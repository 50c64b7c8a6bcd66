// Tells the HTML files among the pages that go into the site as they are.
import { refuseConflict } from './conflicts.ts';
import { leafOf } from './dialects/dialect.ts';
import { fieldsInDocument } from './dialects/meta.ts';
import { draftMarkIn } from './draft-mark.ts';
import { extensionOf, formatOf } from './formats.ts';
import type { Header } from './header.ts';
import { presentationAmong } from './presentation.ts';

/** A complete document, or one line of text, such as a search engine hands out to verify a site. */
export type StandaloneKind = 'document' | 'text';

const OPENING_BYTES = 8192;
const BYTE_ORDER_MARK = String.raw`[\xef\xbb\xbf\xfe\xff]*`;
const PROLOGUE = String.raw`(?:(?:<!--(?:(?!-->)[\s\S])*-->|<\?[^>]*>)\s*)*`;
const DOCUMENT = new RegExp(String.raw`^${BYTE_ORDER_MARK}\s*${PROLOGUE}<(?:!doctype|html[\s>])`, 'i');
const LINE_OF_TEXT = /^(?!\/\/)[^<\r\n]+$/;

/** Undefined for a source to convert. Only ASCII matters here, so the encoding need not be known. */
export function readStandalone(
  bytes: Buffer,
  file: string,
): { standalone: StandaloneKind; header: Header } | undefined {
  if (formatOf(file) !== 'html') return undefined;
  const textUpTo = (end?: number) => bytes.toString('latin1', 0, end).replaceAll('\0', '');
  const [opening, header] = [textUpTo(OPENING_BYTES), { title: '', tags: [] }];
  if (!DOCUMENT.test(opening)) {
    const isText = extensionOf(file) === 'html' && bytes.length < OPENING_BYTES && LINE_OF_TEXT.test(opening.trim());
    return isText ? { standalone: 'text', header } : undefined;
  }
  const text = textUpTo();
  refuseConflict(text, file);
  const fields = fieldsInDocument(text);
  const { unlisted } = presentationAmong(fields.map(leafOf));
  return { standalone: 'document', header: { ...header, draft: draftMarkIn(fields) && true, unlisted } };
}
