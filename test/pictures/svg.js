// Reads a drawing with a strict XML parser, as a browser would.
import { SaxesParser } from 'saxes';
import { drawDiagram } from '../../src/pictures/diagrams/diagram.ts';

/** Every element in order, each with the text and the elements under it. Throws if the XML is not well-formed. */
export function elementsOf(svg) {
  const [all, open] = [[], []];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', (tag) => {
    const values = Object.entries(tag.attributes).map(([name, { value }]) => [name, value]);
    const element = { ...Object.fromEntries(values), tag: tag.name, text: '', inside: [] };
    for (const outer of open) outer.inside.push(element);
    all.push(element);
    open.push(element);
  });
  parser.on('text', (text) => {
    for (const element of open) element.text += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(svg).close();
  return all;
}

export async function drawn(language, text) {
  const result = await drawDiagram(language, text);
  if (!result.svg) throw new Error(`Line ${result.line}: ${result.cause}\n${text}`);
  const elements = elementsOf(result.svg);
  const texts = elements.filter(({ tag }) => tag === 'text').map((element) => element.text);
  return { ...result, elements, texts, ofClass: (name) => elements.filter((element) => element.class === name) };
}

function distanceTo(rect, [x, y]) {
  const [left, top] = [Number(rect.x), Number(rect.y)];
  const across = Math.max(left - x, 0, x - left - Number(rect.width));
  return Math.hypot(across, Math.max(top - y, 0, y - top - Number(rect.height)));
}

/** The links as a reader sees them: by the rectangles that a line touches, and the heads at its ends. */
export function linksOf({ ofClass }) {
  const nodeAt = (point) => ofClass('node').find(({ inside: [rect] }) => distanceTo(rect, point) < 2)?.text;
  return ofClass('edge')
    .map(({ inside: [line, ...heads] }) => {
      const points = line.d.match(/-?[\d.]+,-?[\d.]+/g).map((pair) => pair.split(',').map(Number));
      const headAt = (point) => heads.find(({ transform }) => transform.includes(`(${point.join(' ')})`))?.class ?? '';
      const [first, last] = [points[0], points.at(-1)];
      return `${nodeAt(first)} ${headAt(first)}${line['stroke-dasharray'] ? '..' : '--'}${headAt(last)} ${nodeAt(last)}`;
    })
    .sort();
}
