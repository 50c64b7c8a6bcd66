// Finds the code and its language in the markup of editors and highlighters.
import { attribute, type Element, element, findAll, findTag, hasClass, is, type Node, text, textOf } from '../tree.ts';

const NAME = String.raw`([\w#+.-]+)`;
const IN_CLASS = new RegExp(
  String.raw`(?:^|\s)(?:(?:lang(?:uage)?[-:])+|brush:\s*|highlight-(?:source-)?|sourceCode (?:numberSource )?|code |hljs )${NAME}`,
);
const LANGUAGE_KEYS = ['dataLang', 'dataLanguage', 'dataEnlighterLanguage', 'lang'];
/** np would typeset or draw these, where the old page showed their text. */
const RENAMED = new Map(Object.entries({ math: 'latex', dot: 'text', graphviz: 'text', jscript: 'js' }));
const NO_LANGUAGE = /^(?:default|generic|none|plain|plaintext|literal-block|hljs)$/;
const WRAPPER = /(?:^|\s)(?:highlight|highlighttable|codehilite|codehilitetable|sourceCode|wp_syntax)(?:[\s-]|$)/;
const LINE_NUMBERS = /(?:^|\s)(?:linenos?|linenodiv|gutter|line_numbers|line-numbers-rows|ln|lnt)(?:\s|$)/;

function languageOf(nodes: (Element | undefined)[]): string | undefined {
  const given = nodes.flatMap((node) => [
    IN_CLASS.exec(attribute(node, 'className'))?.[1],
    ...LANGUAGE_KEYS.map((key) => attribute(node, key)),
  ]);
  const language = given.find((name) => name && /^[\w#+.-]+$/.test(name) && !NO_LANGUAGE.test(name))?.toLowerCase();
  return language && (RENAMED.get(language) ?? language);
}

const isNumbers = (node: Element) => LINE_NUMBERS.test(attribute(node, 'className'));

function codeOf(node: Node): string {
  if (node.type !== 'element' || is(node, 'br')) return textOf(node);
  if (isNumbers(node)) return '';
  const code = node.children.map(codeOf).join('');
  return is(node, 'div', 'p') && !code.endsWith('\n') ? `${code}\n` : code;
}

/** A highlighter's colours are no loss, as np sets its own. A link or emphasis in the code would be. */
const isAuthored = (node: Element) =>
  !is(node, 'code', 'span', 'br', 'div', 'p', 'font', 'tt') && (is(node, 'img') || textOf(node) !== '');

function preIn(node: Element): Element | undefined {
  if (node.tagName === 'pre') return node;
  if (!is(node, 'div', 'table', 'figure') || !WRAPPER.test(attribute(node, 'className'))) return undefined;
  const numbers = findAll(findAll(node.children, isNumbers));
  const [pre, other] = findAll(node.children, (each) => is(each, 'pre') && !numbers.includes(each));
  return pre && !other && codeOf(node).trim() === codeOf(pre).trim() ? pre : undefined;
}

/** A `pre` with nothing but text in its `code`, and Prism's attributes, which np reads in HTML too. */
export function listingOf(node: Element): Element | undefined {
  const pre = preIn(node);
  if (!pre || findAll(pre.children, isAuthored).length > 0) return undefined;
  const code = findTag(pre, 'code');
  const language = languageOf([code, pre, node]);
  const given = (key: string) => attribute(pre, key) || undefined;
  const isNumbered = hasClass(pre, 'line-numbers') || hasClass(pre, 'numberLines');
  const properties = {
    dataTitle: given('dataTitle'),
    dataLine: given('dataLine'),
    dataStart: given('dataStart') ?? (isNumbered ? '1' : undefined),
  };
  const lines = codeOf(pre).replace(/\r\n?/g, '\n').replace(/^\n+/, '').trimEnd();
  return element('pre', properties, [
    element('code', { className: language ? [`language-${language}`] : undefined }, [text(lines)]),
  ]);
}
