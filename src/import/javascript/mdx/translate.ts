// Replaces what is script in an MDX text. All else is cut from the source, so that it stays as it was typed.
import markdownIt from 'markdown-it';
import type { Nodes, Parents } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { escapeHtml } from '../../../markup/html/characters.ts';
import { isData } from '../../read/data.ts';
import { asMarkdownText, writeComponent } from '../components.ts';
import { evaluate } from '../values/evaluate.ts';
import type { Scope } from '../values/scope.ts';
import { parseExpression } from '../values/syntax.ts';
import { isCallable, knownPart, printed, UNKNOWN } from '../values/value.ts';
import { htmlTags } from './html.ts';

type Element = MdxJsxFlowElement | MdxJsxTextElement;

export interface MdxSource {
  text: string;
  scope: Scope;
  /** Told of what cannot be read. */
  unread(at: number, typed: string): void;
}

const markdown = markdownIt({ html: true });

const COMMENTS = /^(?:\s|\/\*(?:(?!\*\/)[\s\S])*\*\/|\/\/.*$)*$(?![\s\S])/m;
/** These only say when a component's script is loaded, or which copy it is. */
const FOR_THE_FRAMEWORK = /^(?:client:|is:|transition:|key$)/;
/** Markdown is not read in a line that starts with one of these. */
const BLOCK =
  /^(?:div|p|h[1-6]|li|d[td]|t[dh]|summary|(?:fig)?caption|figure|blockquote|center|aside|section|details)$/;
const RAW = /^(?:style|script)$/;

const STRING_OR_COMMENT = /("[^"\n]*"|(?<!\w)'[^'\n]*'|`[^`]*`)|\/\*[\s\S]*?\*\/|(?<=^|[\s{(,;])\/\/.*/gm;

/** Readers never saw the comments of an expression that now stays as text. */
const withoutComments = (script: string) => script.replace(STRING_OR_COMMENT, '$1');

const startOf = (node: Nodes) => node.position?.start.offset ?? 0;
const endOf = (node: Nodes) => node.position?.end.offset ?? 0;
const isElement = (node: Nodes) => node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement';
const isHtml = (node: Nodes) => isElement(node) && /^[a-z][\w-]*$/.test(node.name ?? '');
const isBlank = (node: Nodes) => node.type === 'text' && !node.value.trim();

/** What the lines of a block start with, within the lists and quotes around it. */
function marginOf(node: Nodes, { text }: MdxSource): string {
  const before = text.slice(text.lastIndexOf('\n', startOf(node) - 1) + 1, startOf(node));
  return /^(?:[\s>]|[-*+] |\d+[.)] )*/.exec(before)?.[0].replace(/[^\s>]/g, ' ') ?? '';
}

function withoutMargin(block: string, margin: string): string {
  return block.replace(/(?<=\n)[ \t>]+/g, (start) => {
    const differs = [...start].findIndex((sign, index) => sign !== margin[index]);
    return differs === -1 ? '' : start.slice(differs);
  });
}

const withMargin = (block: string, margin: string) =>
  block.replace(/\n(?=(\n)?)/g, (_, isEmpty) => `\n${isEmpty ? margin.trimEnd() : margin}`);

const valueIn = (code: string, { scope }: MdxSource) => evaluate(parseExpression(code), scope);

function valuesOf(element: Element, source: MdxSource): Map<string, unknown> {
  const values = element.attributes.flatMap((attribute): [string, unknown][] => {
    const isSpread = attribute.type === 'mdxJsxExpressionAttribute';
    if (!isSpread && FOR_THE_FRAMEWORK.test(attribute.name)) return [];
    const code = isSpread ? `{${attribute.value}}` : isData(attribute.value) && attribute.value.value;
    const value = typeof code === 'string' ? valueIn(code, source) : (attribute.value ?? true);
    if (isSpread && isData(value) && Object.keys(value).length > 0) return Object.entries(value);
    if (!isSpread && value !== UNKNOWN && !isCallable(value)) return [[attribute.name, value]];
    source.unread(startOf(element), isSpread ? String(code) : `${attribute.name}={${code}}`);
    return isSpread ? [] : [[attribute.name, withoutComments(`{${code}}`)]];
  });
  return new Map(values);
}

const asArgument = (value: unknown) =>
  printed(isData(value) && 'src' in value ? value.src : value) ?? JSON.stringify(knownPart(value)) ?? '';

/** The text from `start` to `end`, with each child translated. */
function spliced(parent: Parents, start: number, end: number, source: MdxSource, within?: string): string {
  let [result, at] = ['', start];
  for (const child of parent.children) {
    result += source.text.slice(at, startOf(child)) + translate(child, source, parent, within);
    at = endOf(child);
  }
  return result + source.text.slice(at, end);
}

const holdsOnlyHtml = (node: Nodes): boolean =>
  isHtml(node) ||
  node.type === 'mdxFlowExpression' ||
  (node.type === 'paragraph' && node.children.every((child) => isHtml(child) || isBlank(child)));

function contentOf(element: Element, source: MdxSource, within?: string): string | undefined {
  const [first, last] = [element.children[0], element.children.at(-1)];
  if (!first || !last) return undefined;
  if (element.type === 'mdxJsxTextElement')
    return withoutMargin(spliced(element, startOf(first), endOf(last), source, within), marginOf(element, source));
  const blocks = element.children.map((child) =>
    withoutMargin(translate(child, source, element, within), marginOf(child, source)),
  );
  return blocks.filter(Boolean).join(isHtml(element) && element.children.every(holdsOnlyHtml) ? '\n' : '\n\n');
}

function htmlElement(element: Element, source: MdxSource, within?: string): string {
  const name = element.name ?? '';
  const [start, end] = htmlTags(name, valuesOf(element, source));
  const content = contentOf(element, source, within ?? (RAW.test(name) || name === 'pre' ? name : undefined));
  if (content === undefined) return start + end;
  if (element.type === 'mdxJsxTextElement') {
    const hasMarkdown = BLOCK.test(name) && /[*_`[\\]/.test(content.replace(/<[^<>]*>|\{\{<.*?>\}\}/g, ''));
    return start + (hasMarkdown && !content.includes('{{<') ? markdown.renderInline(content) : content) + end;
  }
  const isAllHtml = element.children.every(holdsOnlyHtml) && !content.includes('\n\n') && content.startsWith('<');
  return [start, content, end].join(isAllHtml || within || RAW.test(name) ? '\n' : '\n\n');
}

function component(element: Element, source: MdxSource, parent?: Parents): string {
  const values = [...valuesOf(element, source)].map(([key, value]) => [key, asArgument(value)] as const);
  const standsAlone = parent?.type === 'paragraph' && parent.children.length === 1;
  return writeComponent({
    name: element.name ?? 'Fragment',
    values: new Map(values),
    content: contentOf(element, source),
    isInline: element.type === 'mdxJsxTextElement' && !standsAlone,
  });
}

function expression(node: Nodes, code: string, source: MdxSource, within?: string): string {
  if (COMMENTS.test(code)) return /^\W*(?:more|truncate)\W*$/.test(code) ? '<!--more-->' : '';
  const value = valueIn(code, source);
  if (value === null || typeof value === 'boolean') return '';
  const text = value === undefined ? undefined : printed(value);
  const typed = withoutComments(source.text.slice(startOf(node), endOf(node)));
  if (text === undefined) source.unread(startOf(node), typed);
  if (within) return RAW.test(within) ? (text ?? typed) : escapeHtml(text ?? typed);
  return asMarkdownText(text ?? withoutMargin(typed, marginOf(node, source)).replace(/\n\s+/g, '\n'));
}

/** A block that took lines of its own must not run into its neighbours, as MDX needs no empty line there. */
function setApart(block: string, node: Nodes, source: MdxSource, parent?: Parents): string {
  const siblings: Nodes[] = parent && !isElement(parent) ? parent.children : [];
  const index = siblings.indexOf(node);
  const touches = (above?: Nodes, below?: Nodes) =>
    above && below && source.text.slice(endOf(above), startOf(below)).split('\n').length === 2 ? '\n' : '';
  const next = siblings[index + 1];
  const after = next?.type === 'mdxJsxFlowElement' ? '' : touches(node, next);
  return touches(siblings[index - 1], node) + block + after;
}

/** `within` names an element around the node whose content is no Markdown. */
export function translate(node: Nodes, source: MdxSource, parent?: Parents, within?: string): string {
  if (node.type === 'mdxjsEsm') return '';
  const placed = (block: string) => withMargin(block, marginOf(node, source));
  if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression')
    return placed(expression(node, node.value, source, within));
  if (isElement(node)) {
    const block = isHtml(node) ? htmlElement(node, source, within) : component(node, source, parent);
    return placed(node.type === 'mdxJsxFlowElement' ? setApart(block, node, source, parent) : block);
  }
  if (!('children' in node)) return source.text.slice(startOf(node), endOf(node));
  return spliced(node, startOf(node), endOf(node), source, within);
}

/** A whole text. MDX has no indented code, so a block that is indented must lose that. */
export function translateDocument(root: Parents, source: MdxSource): string {
  let [result, at] = ['', 0];
  for (const child of root.children) {
    const [gap, margin] = [source.text.slice(at, startOf(child)), marginOf(child, source)];
    const block = translate(child, source, root);
    const isIndented = /^(?: {4}|\s*\t)/.test(margin);
    if (block && isIndented) result += gap.replace(/[ \t]+$/, '') + withoutMargin(block, margin);
    else if (block) result += gap + block;
    at = endOf(child);
  }
  return `${result.replace(/^\n+/, '\n')}\n`;
}
