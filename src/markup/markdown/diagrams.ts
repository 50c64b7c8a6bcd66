import type { Token } from 'markdown-it';
import type { Conversion } from '../conversion.ts';
import { diagramImage, isDiagram } from '../pictures/diagrams.ts';

/** The first word of `rust,ignore`, `go {linenos=true}`, `js:app.js` or `{.python}`. */
export function languageOf(info: string): string | undefined {
  return /^\s*(?:\{\s*\.)?([\w+#.-]+)/.exec(info)?.[1];
}

function optionIn(info: string, name: string): string | undefined {
  return new RegExp(String.raw`[\s{,]${name}=(["'])(.*?)\1`).exec(info)?.[2];
}

/** Draws each fence such as `mermaid alt="The way of the water" title="A caption"`. */
export async function drawDiagrams(tokens: Token[], conversion: Conversion): Promise<void> {
  const { file, firstLine } = conversion.source;
  for (const token of tokens) {
    const language = token.type === 'fence' ? languageOf(token.info) : undefined;
    if (!isDiagram(language, conversion.settings)) continue;
    const place = { file, line: firstLine + (token.map?.[0] ?? 0) + 1 };
    const [alt, title] = [optionIn(token.info, 'alt'), optionIn(token.info, 'title')];
    const image = await diagramImage(conversion, { language, text: token.content, place, alt, title });
    if (image) Object.assign(token, { type: 'html_block', content: `<p>${image}</p>\n` });
  }
}
