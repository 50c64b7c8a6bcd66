import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { drawDiagram, drawingFromSvg } from '../../src/pictures/diagrams/diagram.ts';
import { withinTimeLimit } from '../../src/pictures/diagrams/drawing.ts';
import { drawn, elementsOf } from './svg.js';

async function cornerOf(svg) {
  const pixels = await sharp(Buffer.from(svg)).ensureAlpha().raw().toBuffer();
  return pixels.subarray(0, 4).toString('hex');
}

describe.each([
  ['dot', 'digraph {\n// secret\na [label="1 < 2 & \'3\'"]\na -> b }', 'digraph { a [color=red] }', 'digraph { "a -> '],
  [
    'mermaid',
    'graph TD\n%% secret\na["1 < 2 & \'3\'"] --> b',
    'graph TD\na\nstyle a fill:red',
    'graph TD\nsubgraph "a --> ',
  ],
])('%s', (language, text, coloured, broken) => {
  test('gives an SVG that stands by itself', async () => {
    const { svg, width, height, elements, texts } = await drawn(language, text);
    expect(elements[0]).toMatchObject({ xmlns: 'http://www.w3.org/2000/svg', width: `${width}`, height: `${height}` });
    expect(elements[0].viewBox.split(' ')).toHaveLength(4);
    expect(texts).toEqual(["1 < 2 & '3'", 'b']);
    expect(svg).not.toMatch(/secret|@import|url\(|<!--|<script/);
  });

  test('paints its own background, and has dark colours for it and for the text', async () => {
    const { svg } = await drawn(language, text);
    expect(await cornerOf(svg)).toBe('fcfbf8ff');
    expect(svg).toMatch(/prefers-color-scheme:dark.*\[fill="#fcfbf8"\]\{fill:#16191b\}/);
    expect(svg).toContain('[fill="#23272a"]{fill:#dedcd5}');
  });

  test("stays light where it has the author's colours", async () => {
    const { svg } = await drawn(language, coloured);
    expect(svg).toContain('"red"');
    expect(svg).not.toContain('prefers-color-scheme');
  });

  test('draws the same whatever came before, and with any line ends', async () => {
    const first = await drawDiagram(language, text);
    await drawDiagram(language, coloured);
    expect(await drawDiagram(language, broken)).toHaveProperty('cause');
    expect(await drawDiagram(language, `\ufeff${text.replaceAll('\n', '\r\n')}`)).toEqual(first);
  });

  test('refuses a huge text', async () => {
    expect((await drawDiagram(language, text + '\n'.repeat(50_000))).cause).toContain('50000 characters');
  });
});

describe('DOT', () => {
  test.each([
    ['digraph { label="Making tea"; a -> b }', 'Making tea'],
    ['digraph { a [label=Boil]; a -> Steep [label=hot]; Cup }', 'Graph: Boil → Steep (hot), Cup'],
    ['graph { 水 -- 茶 }', 'Graph: 水 – 茶'],
  ])('describes %s', async (text, alt) => {
    expect((await drawn('dot', text)).alt).toBe(alt);
  });

  test('keeps a description short', async () => {
    const { alt } = await drawn('dot', `digraph { ${Array.from({ length: 60 }, (_, n) => `step${n}`).join('->')} }`);
    expect(alt).toMatch(/^Graph: step0 → step1, .* and \d+ more$/);
    expect(alt.length).toBeLessThanOrEqual(250);
  });

  test('makes a box wide enough for Chinese', async () => {
    const { width, texts } = await drawn('dot', `digraph { a [shape=box, label="${'茶'.repeat(30)}"] }`);
    expect(texts).toEqual(['茶'.repeat(30)]);
    expect(width).toBeGreaterThan(30 * 14 + 30);
  });

  test('keeps text legible on a dark node, and pale text on no ground', async () => {
    const { elements } = await drawn('dot', 'digraph { a [style=filled, fillcolor=navy] }');
    expect(elements.find(({ tag }) => tag === 'text').fill).toBe('white');
    expect(await cornerOf((await drawn('dot', 'digraph { a [fontcolor=white] }')).svg)).toBe('16191bff');
  });

  test('drops links, and is not misled by braces in text', async () => {
    const { svg, texts } = await drawn('dot', 'digraph { a [URL="javascript:x", label="}"]; b [label=<}>] } // }');
    expect(texts).toEqual(['}', '}']);
    expect(svg).not.toContain('javascript');
  });

  test.each([
    ['digraph {\na ->\n}', /syntax error/, 3],
    ['digraph { a }\n\ndigraph { b }', /after the end/, 3],
    ['digraph { a [shape=teapot] }', /teapot/],
    ['digraph { a [image="tea.png"] }', /tea\.png/],
    ['digraph { a [width=9000] }', /pixels/],
    [`graph { ${Array.from({ length: 501 }, (_, n) => n).join(' ')} }`, /500 nodes/],
    ['', /no graph/],
  ])('gives a fault, case %#', async (text, cause, line) => {
    const fault = await drawDiagram('dot', text);
    expect(fault.cause).toMatch(cause);
    expect(fault.line).toBe(line);
  });
});

test('work that never ends is stopped', () => {
  const forever = () => {
    for (;;);
  };
  expect(() => withinTimeLimit(forever, 0.01)).toThrow('not laid out');
});

describe("an outside command's SVG", () => {
  test.each([
    ['width="72pt" height="1in"', 96, 96],
    ['viewBox="-5 -5 120.4 60"', 120, 60],
    ['width="100%" viewBox="0,0,300,150"', 300, 150],
    ['height="50px" viewBox="0 0 300 150"', 100, 50],
    ['width="200" height="50" viewBox="0 0 10 10"', 200, 50],
  ])('is measured from %s, and is white behind', async (size, width, height) => {
    const drawing = drawingFromSvg(`<svg ${size}></svg>`, 'd2');
    expect(drawing).toMatchObject({ width, height });
    expect(await cornerOf(drawing.svg)).toBe('ffffffff');
  });

  test('loses what surrounds it, the source in it, and whatever runs or fetches', () => {
    const { svg, alt } = drawingFromSvg(
      `Writing <svg> for 1 < 2\n<?xml version="1.0"?><!DOCTYPE svg>
      <svg viewBox="0 0 9 9" onload="secret()"><?plantuml secret?><!-- secret --><script>secret()</script>
      <style><![CDATA[@import url('https://secret.example/a;b'); g > a { fill: url(#a); src: url(secret.woff) }]]></style>
      <use xlink:href="#a"/><text>Tea &amp;&nbsp;milk</text></svg>\nDone`,
      'plantuml',
    );
    expect(svg).not.toMatch(/secret|Writing|Done/);
    expect(elementsOf(svg).find(({ tag }) => tag === 'style').text).toContain('g > a { fill: url(#a)');
    expect(alt).toBe('Diagram (plantuml): Tea & milk');
  });

  test('is described by its own title', () => {
    const output = '<svg viewBox="0 0 9 9"><title>Tea</title><desc>How it is made</desc><text>x</text></svg>';
    expect(drawingFromSvg(output, 'd2').alt).toBe('Tea. How it is made');
  });

  test.each([
    ['Error: no input', /no complete SVG/],
    ['<svg viewBox="0 0 9 9"><g>', /no complete SVG/],
    ['<svg width="100%"></svg>', /no size/],
    ['<svg viewBox="0 0 9 9"><image href="tea.png"/></svg>', /tea\.png/],
  ])('is refused for %s', (output, cause) => {
    expect(drawingFromSvg(output, 'd2').cause).toMatch(cause);
  });

  test('is well-formed whatever it holds', () => {
    const pieces = ['<g>', '</g>', '<a:b c:d="1">', '<p q=1 q>', '&', '<', '\0', '&#1;', ']]>', '<br/>', '<1 2="3">'];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
        const result = drawingFromSvg(`<svg viewBox="0 0 9 9">${parts.join('')} </svg>`, 'd2');
        expect(result.svg ? elementsOf(result.svg)[0].tag : result.cause).toMatch(/^svg$|no complete SVG/);
      }),
      { seed: 1 },
    );
  });
});
