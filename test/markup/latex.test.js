import { expect, test } from 'vitest';
import { formulasIn, md, placesIn } from './converting.js';

test("LaTeX's environments and operators that KaTeX lacks are rendered", async () => {
  const body = await md(String.raw`$\require{cancel} \DeclareMathOperator*{\top}{top}$ $\top_x$

\begin{eqnarray} a &=& b \\ c &\le& d \end{eqnarray}

$$\begin{multline*} a \\ + b \end{multline*}$$`);
  expect(body.warnings).toEqual([]);
  expect(formulasIn(body)[2].replace(/\s/g, '')).toBe(String.raw`\begin{align}a&=b\\c&\led\end{align}`);
  expect(formulasIn(body)).toHaveLength(4);
});

test('a reference gives the number of its equation, also of a later one', async () => {
  const body = await md(String.raw`\eqref{last} $\ref{row}$ $\eqref{own}$

\begin{equation} \begin{aligned} a \\ b \end{aligned} \end{equation}

\begin{align} a \nonumber \\ \begin{matrix} 1 \\ 2 \end{matrix} \label{row} \end{align}

$$ x \tag{A} \label{own} $$

\begin{equation} z \label{last} \end{equation}

$\eqref{none}$`);
  expect(formulasIn(body).slice(0, 3)).toEqual(['\\text{(3)}', '\\text{2}', '\\text{(A)}']);
  expect(placesIn(body)).toEqual(['posts/tea.md:15']);
});

test('a formula in an HTML block of Markdown is rendered, and a price is not', async () => {
  const body = await md('<center>Figure: $x_1$, $5 or $10</center>\n\n<div>\\begin{align*} a \\end{align*}</div>');
  expect(formulasIn(body)).toEqual(['x_1', '\\begin{align*} a \\end{align*}']);
});
