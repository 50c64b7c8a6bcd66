const NEW_COMMAND = /\\(?:re)?newcommand\*?\s*(\{\s*\\[a-zA-Z]+\s*\}|\\[a-zA-Z]+)/g;
const OPERATOR = /\\DeclareMathOperator(\*?)\s*(\{\s*\\[a-zA-Z]+\s*\}|\\[a-zA-Z]+)\s*(\{(?:[^{}]|\{[^{}]*\})*\})/g;
const EQNARRAY = /\\begin\{eqnarray(\*?)\}(.*?)\\end\{eqnarray\1\}/gs;
const MULTLINE = /\\begin\{multline(\*?)\}(.*?)\\end\{multline\1\}/gs;
const NUMBERED =
  /^(```|~~~|----)[\s\S]*?^\1|\\begin\{(equation|multline|align|alignat|gather|eqnarray)(\*?)\}([\s\S]*?)\\end\{\2\3\}|\\(?:tag\*?\{[^{}]*\}\s*\\label|label\{[^{}]*\}\s*\\tag\*?)\{[^{}]*\}/gm;
const NESTED = /\\begin\{(\w+\*?)\}[\s\S]*?\\end\{\1\}|\\substack\{(?:[^{}]|\{[^{}]*\})*\}/g;

const ARRAY = /\\begin\{array\}(?:\s*(\{(?:[^{}]|\{[^{}]*\})*\}))?/g;
const TEXT = /\\(?:text(?:rm|bf|it|tt|sf)?|mbox)\s*\{[^{}$]*\}/g;
const BARE_SCRIPT =
  /(?<!\\)([_^])\s*(\\(?:max|min|inf|sup|log|ln|exp|dots|[lc]dots)\b|\\(?:boldsymbol|bm|operatorname|hat|bar|tilde|vec|overline|sqrt)\s*\{[^{}]*\})/g;
const TAGGED_ROWS =
  /^\s*(?:\\begin\{(?:aligned|split)\}((?:(?!\\begin\{(?:aligned|split)).)*)\\end\{(?:aligned|split)\}\s*|((?:(?!\\begin).)*))$/s;

const environment = (name: string) => `\\begin{${name}}#1\\end{${name}}`;

/** Macros that are common in formulas written for LaTeX or MathJax, and unknown to KaTeX. */
export const COMPATIBILITY = {
  '\\label': '\\@firstoftwo{}{#1}',
  '\\require': '\\@firstoftwo{}{#1}',
  '\\class': '\\@secondoftwo{#1}{#2}',
  '\\style': '\\@secondoftwo{#1}{#2}',
  '\\mbox': '\\text',
  '\\textsc': '\\text',
  '\\mathbbm': '\\mathbb',
  '\\mathds': '\\mathbb',
  '\\hfill': '',
  '\\*': '*',
  '\\idotsint': '\\int\\cdots\\int',
  '\\overparen': '\\overgroup',
  '\\sideset': '{}#1\\!\\mathop{{#3}#2}',
  '\\eqalign': environment('aligned'),
  '\\displaylines': environment('gathered'),
  '\\cases': environment('cases'),
  '\\matrix': environment('matrix'),
  '\\pmatrix': environment('pmatrix'),
};

export const REFERENCE = /\\(eq)?ref\{([^{}]*)\}/g;

/** KaTeX gives each row its own `\tag` only in an outermost environment. */
function withTaggedRows(tex: string): string {
  if (tex.indexOf('\\tag') === tex.lastIndexOf('\\tag')) return tex;
  const [, aligned, bare] = TAGGED_ROWS.exec(tex) ?? [];
  if (aligned) return `\\begin{align*}${aligned}\\end{align*}`;
  return bare ? `\\begin{gather*}${bare}\\end{gather*}` : tex;
}

/** Spells what is common in LaTeX and MathJax in the terms that KaTeX has. */
export function forKatex(tex: string): string {
  return (
    withTaggedRows(tex)
      .replace(/\\(begin|end)\{(?:flalign\*?|displaymath)\}/g, (typed, edge) =>
        typed.includes('flalign') ? typed.replace('fl', '') : `\\${edge}{equation*}`,
      )
      .replace(/\\bbox\s*(?:\[([^[\]]*)\])?/g, (_, style = '') => (style.includes('border') ? '\\boxed' : ''))
      .replace(/\\unicode\{(?:x([\da-f]+)|(\d+))\}/gi, (_, hex, decimal) => `{\\char${hex ? `"${hex}` : decimal}}`)
      .replace(/([_^])\s*(\\limits)\b/g, '$2$1')
      .replace(BARE_SCRIPT, '$1{$2}')
      .replace(TEXT, (text) => (text.includes('\\(') ? text : text.replace(/(?<!\\)[_&#%]/g, '\\$&')))
      .replace(ARRAY, (_, columns = '{l}') => `\\begin{array}${columns.replace(/@\{[^{}]*\}/g, '')}`)
      .replace(OPERATOR, '\\newcommand$2{\\operatorname$1$3}')
      // KaTeX has macros such as \R built in, which LaTeX leaves for the author to define.
      .replace(NEW_COMMAND, '\\providecommand$1{}\\renewcommand$1')
      .replace(EQNARRAY, (_, star, rows: string) => {
        const twoColumns = rows.replace(/&(\s*(?:\\[a-zA-Z]+|[^&\\\n]{0,3})\s*)&/g, '&$1 ');
        return `\\begin{align${star}}${twoColumns}\\end{align${star}}`;
      })
      .replace(MULTLINE, '\\begin{equation$1}\\begin{gathered}$2\\end{gathered}\\end{equation$1}')
  );
}

/** The number that each `\label` of a post stands for. KaTeX numbers equations in CSS, so it never knows them. */
export function equationNumbers(text: string): Map<string, string> {
  const numbers = new Map<string, string>();
  let count = 0;
  for (const [whole, fence, name, star, content = whole] of text.matchAll(NUMBERED)) {
    if (fence) continue;
    const isSingle = !name || name === 'equation' || name === 'multline';
    for (const row of isSingle ? [content] : content.replace(NESTED, 'x').split('\\\\')) {
      const tag = /\\tag\*?\{([^{}]*)\}/.exec(row)?.[1];
      if (tag === undefined && (star || !row.trim() || /\\no(?:number|tag)/.test(row))) continue;
      const number = tag ?? String(++count);
      for (const [, label = ''] of row.matchAll(/\\label\{([^{}]*)\}/g)) numbers.set(label, number);
    }
  }
  return numbers;
}
