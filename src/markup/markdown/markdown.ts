import markdownIt, { type Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { checkbox } from '../checkbox.ts';
import { codeBlock, highlight } from '../code/highlight.ts';
import { type Conversion, placeOf } from '../conversion.ts';
import { withCodeAndMath, withoutComments } from '../fragment.ts';
import { LIMITS } from '../limits.ts';
import { type Formula, Typesetter } from '../math/typesetter.ts';
import { withBreaks } from './breaks.ts';
import { cjkEmphasis } from './cjk-emphasis.ts';
import { definitionComments } from './comments.ts';
import { placeContents } from './contents.ts';
import { checkedDefinitions } from './definitions.ts';
import { drawDiagrams, languageOf } from './diagrams.ts';
import { isDollarFormula, mathSyntax } from './formulas.ts';
import { anchorHeadings, withoutTitle } from './headings.ts';
import { pastedImagePaths } from './image-paths.ts';
import { refuseDeepNesting, type Warn, warnOfLostText } from './lost-text.ts';

const markdown = markdownIt({ html: true, linkify: true, maxNesting: LIMITS.blockDepth })
  .use(footnotes)
  .use(checkedDefinitions)
  .use(definitionComments)
  .use(mathSyntax)
  .use(pastedImagePaths)
  .use(cjkEmphasis);
// The inline rule of the same name links `https://…` cheaply. This one searches all text for bare host names.
markdown.core.ruler.disable('linkify');
markdown.renderer.rules.fence = (tokens, index) => {
  const { content = '', info = '' } = tokens[index] ?? {};
  const language = languageOf(info);
  return `${codeBlock(highlight(content.replace(/\n$/, ''), language), language)}\n`;
};

export async function toHtml(conversion: Conversion): Promise<string> {
  const { file, text, firstLine, title } = conversion.source;
  const warn: Warn = (line, cause, fix) => conversion.warn({ file, line: firstLine + line, cause, fix });
  const env = { warn, conversion };
  const parsed = markdown.parse(text, env);
  refuseDeepNesting(parsed, conversion.source);
  warnOfLostText(parsed, text, warn);
  const tokens = withoutTitle(withBreaks(parsed), title);
  anchorHeadings(tokens);
  markTasks(tokens);
  renderFormulas(tokens, conversion);
  await drawDiagrams(tokens, conversion);
  placeContents(tokens, (words) => markdown.renderer.renderInline(words, markdown.options, env));
  return markdown.renderer.render(tokens, markdown.options, env);
}

function markTasks(tokens: Token[]): void {
  tokens.forEach((item, index) => {
    if (item.type !== 'list_item_open' || tokens[index + 1]?.type !== 'paragraph_open') return;
    const { content = '', children } = tokens[index + 2] ?? {};
    const text = children?.[0];
    if (!/^\[[ xX]\]\s/.test(content) || text?.type !== 'text') return;
    item.attrJoin('class', 'task-list-item');
    text.type = 'html_inline';
    text.content = checkbox(content[1] !== ' ') + markdown.utils.escapeHtml(text.content.slice(3));
  });
}

function renderFormulas(tokens: Token[], conversion: Conversion): void {
  const { source } = conversion;
  const typesetter = new Typesetter(conversion, () => withoutComments(source.text));
  let line = source.firstLine;
  const render = (formula: Formula, typed: string) => typesetter.render(formula, () => placeOf(source, typed, line));

  for (const token of tokens) {
    if (token.map) line = source.firstLine + token.map[0];
    if (token.type === 'html_block') token.content = withCodeAndMath(token.content, render, isDollarFormula);
    else if (token.type === 'math_block' || (token.type === 'fence' && languageOf(token.info) === 'math')) {
      token.type = 'html_block';
      token.content = `<div class="stemblock">${render({ text: token.content, display: true }, token.content)}</div>\n`;
    }
    let inCode = false;
    for (const child of token.children ?? []) {
      if (child.type === 'html_inline' && /^<\/?(?:code|kbd|tt)\b/i.test(child.content)) {
        inCode = child.content[1] !== '/';
      } else if (child.type === 'math_inline') {
        const formula = { text: child.content, display: child.info === 'display' };
        child.type = inCode ? 'text' : 'html_inline';
        child.content = inCode ? child.markup : render(formula, child.markup);
      } else if (child.type === 'image') showAsTyped(child.children ?? []);
    }
  }
}

function showAsTyped(alt: Token[]): void {
  for (const token of alt) {
    if (token.type === 'math_inline') token.type = 'text';
    else if (token.type === 'html_inline' && token.content.startsWith('<!--')) token.content = '';
  }
}
