import type { Document } from '@asciidoctor/core';

/** Where `=` marks every top section, the first one is parsed as the document's title. */
export function isTitleASection({ doctype, blocks }: Pick<Document, 'doctype' | 'blocks'>): boolean {
  return doctype !== 'book' && blocks.some((block) => block.context === 'section' && block.level === 0);
}
