import type { Token } from 'markdown-it';
import { highlight } from '../code/highlight.ts';
import { codeBlock, hintAtUnknownLanguage } from '../code/listing.ts';
import type { Conversion } from '../conversion.ts';
import { diagramImage, isDiagram } from '../pictures/diagrams.ts';
import { type FenceInfo, readFenceInfo } from './fence-info.ts';

function listingOf(content: string, info: FenceInfo): string {
  const { language, isHidden, isMarked } = info;
  const code = content.replace(/\n$/, '');
  if (!isHidden) return codeBlock(highlight(code, language), info);
  const shown = code.split('\n').flatMap((text, at) => (isHidden(at + 1) ? [] : { text, line: at + 1 }));
  const html = highlight(shown.map(({ text }) => text).join('\n'), language);
  return codeBlock(html, { ...info, isMarked: isMarked && ((line) => isMarked(shown[line - 1]?.line ?? 0)) });
}

/** Makes each fence a listing, or a drawing if it is like `mermaid alt="The way of the water" title="A caption"`. */
export async function renderFences(tokens: Token[], conversion: Conversion): Promise<void> {
  const { file, firstLine } = conversion.source;
  for (const token of tokens) {
    if (token.type !== 'fence') continue;
    const { content: text } = token;
    const info = readFenceInfo(token.info);
    const { language, alt, title } = info;
    const line = firstLine + (token.map?.[0] ?? 0);
    let image: string | undefined;
    if (isDiagram(language, conversion.settings)) {
      image = await diagramImage(conversion, { language, text, place: { file, line: line + 1 }, alt, title });
    } else hintAtUnknownLanguage(conversion, language, () => ({ file, line }));
    Object.assign(token, { type: 'html_block', content: `${image ? `<p>${image}</p>` : listingOf(text, info)}\n` });
  }
}
