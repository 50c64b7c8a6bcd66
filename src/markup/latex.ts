const NEW_COMMAND = /\\(?:re)?newcommand\*?\s*(\{\s*\\[a-zA-Z]+\s*\}|\\[a-zA-Z]+)/g;
const OPERATOR = /\\DeclareMathOperator(\*?)\s*(\{\s*\\[a-zA-Z]+\s*\}|\\[a-zA-Z]+)\s*(\{(?:[^{}]|\{[^{}]*\})*\})/g;
const EQNARRAY = /\\begin\{eqnarray(\*?)\}(.*?)\\end\{eqnarray\1\}/gs;
const MULTLINE = /\\begin\{multline(\*?)\}(.*?)\\end\{multline\1\}/gs;
const NUMBERED =
  /^(```|~~~|----)[\s\S]*?^\1|\\begin\{(equation|multline|align|alignat|gather|eqnarray)(\*?)\}([\s\S]*?)\\end\{\2\3\}|\\(?:tag\*?\{[^{}]*\}\s*\\label|label\{[^{}]*\}\s*\\tag\*?)\{[^{}]*\}/gm;
const NESTED = /\\begin\{(\w+\*?)\}[\s\S]*?\\end\{\1\}|\\substack\{(?:[^{}]|\{[^{}]*\})*\}/g;

export const REFERENCE = /\\(eq)?ref\{([^{}]*)\}/g;

/** Spells what is common in LaTeX and MathJax in the terms that KaTeX has. */
export function forKatex(tex: string): string {
  return (
    tex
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
