// Finds the TeX that a script of the old theme typeset. Prices and other text with such signs stay text.
import { type Element, element, findAll, is, type Node, OWN, text, textOf } from '../tree.ts';

const FORMULA = new RegExp(
  [
    String.raw`\$\$([^$]{1,5000})\$\$`,
    String.raw`\\\[([\s\S]{1,5000}?)\\\]`,
    String.raw`\\\(([\s\S]{1,1000}?)\\\)`,
    String.raw`\$(?=[^$\n]*[\\^_])([^\s$][^$\n]{0,300}(?<!\s))\$(?!\d)`,
  ].join('|'),
  'g',
);
const SURELY_TEX =
  /\\(?:[a-z]{2,}[{_^]|(?:alpha|beta|gamma|delta|epsilon|theta|lambda|mu|pi|sigma|omega|times|cdot|approx|infty|[lg]eq?|left)\b)|[\^_]\{/;
const VERBATIM = ['pre', 'code', 'kbd', 'tt', 'samp', 'script', 'style', 'textarea', 'svg', 'math'];

export const formula = (tex: string, isDisplayed: boolean) =>
  tex.trim() ? [element(isDisplayed ? OWN.displayedFormula : OWN.formula, { value: tex.trim() })] : [];

/** A formula may span lines, so text and breaks that stand together are read as one string, with this for a break. */
const BREAK = '\0';

function runsIn({ children }: Element): (Node | string)[] {
  const runs: (Node | string)[] = [];
  for (const node of children) {
    const words = is(node, 'br') ? BREAK : node.type === 'text' ? textOf(node) : undefined;
    if (words !== undefined && typeof runs.at(-1) === 'string') runs[runs.length - 1] += words;
    else runs.push(words ?? node);
  }
  return runs;
}

const nodesOf = (run: string) =>
  run.split(BREAK).flatMap((line, at) => (at > 0 ? [element('br'), text(line)] : text(line)));

function withFormulas(run: string): Node[] {
  const nodes: Node[] = [];
  let at = 0;
  for (const { 0: typed, 1: double, 2: square, 3: round, 4: single, index } of run.matchAll(FORMULA)) {
    const tex = (double ?? square ?? round ?? single ?? '').replaceAll(BREAK, '\n').replaceAll('\u00a0', ' ');
    nodes.push(...nodesOf(run.slice(at, index)), ...formula(tex, Boolean(double ?? square)));
    at = index + typed.length;
  }
  return [...nodes, ...nodesOf(run.slice(at))];
}

/** One formula that can be nothing else shows that the others are formulas too. Tells whether there was one. */
export function markFormulas(root: Element): boolean {
  const verbatim = new Set(findAll(findAll([root], (node) => is(node, ...VERBATIM))));
  const parents = findAll([root], (node) => !verbatim.has(node));
  const isSure = (run: Node | string) =>
    typeof run === 'string' && run.match(FORMULA)?.some((tex) => SURELY_TEX.test(tex));
  if (!parents.some((parent) => runsIn(parent).some(isSure))) return false;
  for (const parent of parents)
    parent.children = runsIn(parent).flatMap((run) => (typeof run === 'string' ? withFormulas(run) : run));
  return true;
}
