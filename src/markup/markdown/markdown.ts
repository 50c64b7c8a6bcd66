import markdownIt, { type StateCore, type Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import type { Words } from '../../i18n/words.ts';
import { checkbox } from '../checkbox.ts';
import { type Conversion, placeOf, type Shortened } from '../conversion.ts';
import { withCodeAndMath, withoutComments } from '../fragment.ts';
import { LIMITS } from '../limits.ts';
import { type Formula, Typesetter } from '../math/typesetter.ts';
import { withBreaks } from './breaks.ts';
import { callouts } from './callouts.ts';
import { placeContents } from './contents.ts';
import { definitionComments } from './definition-comments.ts';
import { definitionLists } from './definition-lists.ts';
import { checkedDefinitions } from './definitions.ts';
import { environmentOf, type Warn } from './environment.ts';
import { languageOf } from './fence-info.ts';
import { renderFences } from './fences.ts';
import { isDollarFormula, mathSyntax } from './formulas.ts';
import { anchorHeadings, withoutTitle } from './headings.ts';
import { autolinks } from './inline/autolinks.ts';
import { cjkEmphasis } from './inline/cjk-emphasis.ts';
import { pastedImagePaths } from './inline/image-paths.ts';
import { marks } from './inline/marks.ts';
import { loadEmojiFor, setQuotes, typography } from './inline/typography.ts';
import { wikilinks } from './inline/wikilinks.ts';
import { refuseDeepNesting, warnOfLostText } from './lost-text.ts';
import { withoutPercentComments } from './percent-comments.ts';
import { snippetCalls } from './snippets.ts';

const markdown = markdownIt({ html: true, maxNesting: LIMITS.blockDepth })
  .use(footnotes)
  .use(checkedDefinitions)
  .use(definitionComments)
  .use(definitionLists)
  .use(callouts)
  .use(mathSyntax)
  .use(snippetCalls)
  .use(wikilinks)
  .use(pastedImagePaths)
  .use(autolinks)
  .use(cjkEmphasis)
  .use(marks)
  .use(typography);
// As markdown-it's own rule, but it tells the inline rules which line they start from.
markdown.core.ruler.at('inline', (state: StateCore) => {
  const env = environmentOf(state);
  for (const { type, map, content, children } of state.tokens) {
    env.line = map?.[0] ?? env.line;
    if (type === 'inline' && children) markdown.inline.parse(content, markdown, state.env, children);
  }
});
// Before dashes and emoji are set, so that a heading's anchor is spelled from what was typed.
markdown.core.ruler.before('replacements', 'outline', (state: StateCore) => {
  const { source } = environmentOf(state).conversion;
  state.tokens = withoutTitle(withBreaks(state.tokens), source.title);
  anchorHeadings(state.tokens);
});
// A note that is cited again keeps its plain number.
markdown.renderer.rules.footnote_caption = (tokens, index) => `[${Number(tokens[index]?.meta?.id) + 1}]`;

function environmentFor(conversion: Conversion) {
  const { file, firstLine } = conversion.source;
  const warn: Warn = (line, cause, fix, isHint) =>
    conversion.warn({ file, line: firstLine + line, cause, fix, ...(isHint && { isHint }) });
  return { conversion, warn };
}

export function withoutPrivateText(conversion: Conversion): Shortened | undefined {
  const { text } = conversion.source;
  if (!text.includes('%%')) return undefined;
  const blocks: Token[] = [];
  const env = environmentFor(conversion);
  markdown.block.parse(text, markdown, env, blocks);
  return withoutPercentComments(text, blocks, env.warn);
}

/** What the parser makes of a text. Emoji may be left as typed, as their names load only for a whole conversion. */
export function tokensOf(conversion: Conversion): Token[] {
  setQuotes(markdown, conversion);
  return markdown.parse(conversion.source.text, environmentFor(conversion));
}

export async function toHtml(conversion: Conversion): Promise<string> {
  const { text } = conversion.source;
  const env = environmentFor(conversion);
  await loadEmojiFor(text);
  setQuotes(markdown, conversion);
  const tokens = markdown.parse(text, env);
  refuseDeepNesting(tokens, conversion.source);
  warnOfLostText(tokens, text, env.warn);
  for (const token of tokens) if (token.type === 'fence') token.info = unescapedLanguage(token.info);
  markTasks(tokens, conversion.source.words);
  renderFormulas(tokens, conversion);
  await renderFences(tokens, conversion);
  placeContents(tokens, conversion.source.words, (title) =>
    markdown.renderer.renderInline(title, markdown.options, env),
  );
  return markdown.renderer.render(tokens, markdown.options, env);
}

const unescapedLanguage = (info: string) => info.trim().replace(/^[^\s"']+/, markdown.utils.unescapeAll);

function markTasks(tokens: Token[], words: Words): void {
  tokens.forEach((item, index) => {
    if (item.type !== 'list_item_open' || tokens[index + 1]?.type !== 'paragraph_open') return;
    const { content = '', children } = tokens[index + 2] ?? {};
    const text = children?.[0];
    if (!/^\[[ xX]\]\s/.test(content) || text?.type !== 'text') return;
    item.attrJoin('class', 'task-list-item');
    text.type = 'html_inline';
    text.content = checkbox(content[1] !== ' ', words) + markdown.utils.escapeHtml(text.content.slice(3));
  });
}

function renderFormulas(tokens: Token[], conversion: Conversion): void {
  const { source } = conversion;
  const typesetter = new Typesetter(conversion, () => withoutComments(source.text));
  let line = source.firstLine;
  const render = (formula: Formula, typed: string) => typesetter.render(formula, () => placeOf(source, typed, line));

  for (const token of tokens) {
    if (token.map) line = source.firstLine + token.map[0];
    if (token.type === 'html_block')
      token.content = withCodeAndMath(token.content, line, conversion, render, isDollarFormula);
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
