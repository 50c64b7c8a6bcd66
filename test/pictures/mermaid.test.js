import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawDiagram } from '../../src/pictures/diagrams/diagram.ts';
import { Graph } from '../../src/pictures/diagrams/mermaid/graph/graph.ts';
import { isFaithful } from '../../src/pictures/diagrams/mermaid/graph/verify.ts';
import { drawn, elementsOf, linksOf } from './svg.js';

const draw = (text) => drawn('mermaid', text);
const surrounds = (frame, { x, y }) =>
  +x > +frame.x && +x < +frame.x + +frame.width && +y > +frame.y && +y < +frame.y + +frame.height;

// First in the file, as the layout engine sets itself up only once.
test('drawing leaves no global behind', async () => {
  const before = [Object.getOwnPropertyNames(globalThis), setTimeout, Error.stackTraceLimit];
  await draw('graph TD;A-->B');
  expect([Object.getOwnPropertyNames(globalThis), setTimeout, Error.stackTraceLimit]).toEqual(before);
});

describe('links', () => {
  test.each([
    ['graph TD;A-->B;B-->C;', ['A --arrow B', 'B --arrow C']],
    ['graph LR\n烧水-->Шаг-два-->café', ['Шаг-два --arrow café', '烧水 --arrow Шаг-два']],
    ['graph\nA & B --- C', ['A -- C', 'B -- C']],
    ['graph RL\nA<-->B-.->C--xD o--o A', ['A arrow--arrow B', 'B ..arrow C', 'C --cross D', 'D circle--circle A']],
    ['graph TD\nA-->B\nB[Late]\nB ~~~ A', ['A --arrow Late']],
    ['graph TD\nendless-->classy\n--> style1', ['classy --arrow style1', 'endless --arrow classy']],
    [
      'graph TD\nsubgraph o\nA\nsubgraph i\nB\nend\nA-->B\nend\nC-->B\nB-->B',
      ['A --arrow B', 'B --arrow B', 'C --arrow B'],
    ],
    ['stateDiagram-v2\n[*]-->冷\n冷-->Hot: boil\nHot: Very hot', [' --arrow 冷', '冷 --arrow Very hot']],
    ['classDiagram\nA<|--B : is\nC *-- D : holds\nE ..> F : needs', ['A triangle-- B', 'C diamond-- D', 'E ..open F']],
    ['classDiagram\nfoo--order\nA o--|> B', ['A hollowDiamond--triangle B', 'foo -- order']],
    [
      'erDiagram\nPOT ||--o{ CUP : fills\nCUP }|..o| TEA-BAG : ""\nA many optionally to only one B : x',
      ['A zeroOrMore..one B', 'CUP oneOrMore..zeroOrOne TEA-BAG', 'POT one--zeroOrMore CUP'],
    ],
  ])('%j', async (text, links) => {
    expect(linksOf(await draw(text))).toEqual(links);
  });

  test('that share a node are not merged into lines that suggest other links', async () => {
    const { ofClass } = await draw('graph TD\nA-->C & D\nB-->D & E');
    const starts = ofClass('edge').map(({ inside }) => /^M[^LQ]+/.exec(inside[0].d)[0]);
    expect(new Set(starts).size).toBe(4);
  });
});

test.each([
  ['graph TD\nA["x; (y) #quot;z#quot; &amp; #9829;"]', ['x; (y) "z" & ♥']],
  ['graph TD\nA[one<br/>List<T>]-->|a;b|B((2*3*4))', ['one', 'List<T>', '2*3*4', 'a;b']],
  ['graph TD\nA -- yes --> B{"`**Hot**\nyet?`"} -. no .-> A', ['A', 'Hot', 'yet?', 'yes', 'no']],
  ['graph TD\nA@{ shape: cyl, label: "Pot, big" } %% remark', ['Pot, big']],
  ['---\ntitle: "Tea: how"\n---\n%%{init: {\n"theme": "dark"}}%%\ngraph TD\nA', ['Tea: how', 'A']],
  ['stateDiagram\nstate "Long" as L\nnote left of L\nmind\nend note', ['Long', 'mind']],
  [
    'classDiagram\nclass Pot~T~ {\n<<abstract>>\n+pour(n) List~Cup~\n-int size$\n}\nPot "1" -- "0..*" Cup',
    ['«abstract»', 'Pot<T>', '-int size', '+pour(n) : List<Cup>', 'Cup', '1', '0..*'],
  ],
  ['erDiagram\np["Tea pot"] {\nint id PK, FK "never reused"\n}', ['Tea pot', 'int', 'id', 'PK, FK', 'never reused']],
  [
    'sequenceDiagram\nautonumber\nactor A as Ann\nNote over A: first\nalt hot\nA->>A: 1 < 2\nelse cold\nend',
    ['Ann', 'Ann', 'first', '1. 1 < 2', 'alt', 'hot', 'cold'],
  ],
  [
    'xychart-beta\nx-axis ["a, b", 茶]\ny-axis Litres 0 --> 0.3\nbar [0.1, 0.25]\nline [0.2, 0.1]',
    ['0', '0.05', '0.1', '0.15', '0.2', '0.25', '0.3', 'a, b', '茶', 'Litres'],
  ],
])('shows exactly the text of %j', async (text, texts) => {
  expect((await draw(text)).texts).toEqual(texts);
});

test('a subgraph holds its title and the nodes that it mentions, and no others', async () => {
  const { ofClass } = await draw(`graph TD\nA-->B\nsubgraph s [${'茶'.repeat(20)}]\nB\nend`);
  const [frame] = ofClass('frame')[0].inside;
  expect(ofClass('node').flatMap((node) => (surrounds(frame, node.inside[0]) ? node.text : []))).toEqual(['B']);
  expect(+frame.width).toBeGreaterThan(20 * 14);
});

test('classes add up, a style overrules them, and text stays legible', async () => {
  const { ofClass } = await draw(
    'graph TD\nA:::a\nclass A b\nstyle A fill:#000\nclassDef a fill:red\nclassDef b stroke:blue',
  );
  expect(ofClass('node')[0].inside).toMatchObject([{ fill: '#000', stroke: 'blue' }, { fill: '#fff' }]);
});

test('a sequence keeps its order, heads and activations, with room for long text', async () => {
  const { ofClass } = await draw(
    `sequenceDiagram\n我->>+web-app: ${'茶'.repeat(30)}\nloop\nweb-app--x我: no\nend\ndeactivate web-app\n我-)web-app: bye`,
  );
  const lines = ofClass('message').map(({ inside }) => inside.at(-2).points.split(/[ ,]/).map(Number));
  expect(ofClass('message').map(({ inside }) => inside.at(-1).class)).toEqual(['arrow', 'cross', 'open']);
  expect(lines.map(([from, , to]) => Math.sign(to - from))).toEqual([1, -1, 1]);
  expect(lines[0][2] - lines[0][0]).toBeGreaterThan(30 * 13);
  const spans = (rect) => lines.map(([, y]) => y >= +rect.y && y <= +rect.y + +rect.height);
  expect(spans(ofClass('activation')[0])).toEqual([true, true, false]);
  expect(spans(ofClass('block')[0].inside[0])).toEqual([false, true, false]);
});

test.each([
  ['graph LR\nBoil-->Steep-->|4 min|Pour', 'Flowchart: Boil → Steep, Steep → Pour (4 min)'],
  ['---\ntitle: Tea\n---\ngraph LR\nA', 'Tea'],
  ['graph LR\naccTitle: Tea\naccDescr {\nBoil,\nthen pour\n}\nA', 'Tea. Boil, then pour'],
  ['sequenceDiagram\nA->>B: Tea?', 'Sequence diagram: A → B (Tea?)'],
  ['xychart\nx-axis [a, b]\nbar [1, 2]', 'Chart: a 1, b 2'],
])('describes %j', async (text, alt) => {
  expect((await draw(text)).alt).toBe(alt);
});

test.each([
  ['%% remark\npie\n"a": 1', 2, 'kind "pie"'],
  ['---\ntitle: x\n---\ngraph TD\n\nA-->B C', 6, 'cannot read "A-->B C"'],
  ['graph TD\nA\nclick A "/tea"', 3, 'links'],
  ['graph TD\nA@{ shape: bolt }', 2, 'shape bolt'],
  ['graph TD\nA[fa:fa-mug]', 2, 'icons'],
  ['graph TD\nA["$$x^2$$"]', 2, 'math'],
  ['graph TD\nA[H<sub>2</sub>O]', 2, '<sub>'],
  ['graph TD\nsubgraph a\nB', 2, 'never closed'],
  ['graph TD\nsubgraph a\na-->b\nend', 2, 'inside itself'],
  ['graph TD\nA\nend', 3, 'cannot read'],
  ['graph TD\nA-->B\nlinkStyle 1 stroke:red', 3, 'no link 1'],
  ['graph TD', 1, 'empty'],
  [`graph TD\n${'a & '.repeat(20)}a-->${'b & '.repeat(20)}b`, 2, '300 links'],
  ['sequenceDiagram\nA->>B: x\ndestroy B', 3, 'destroyed'],
  ['sequenceDiagram\nA->>-B: x', 2, 'not active'],
  ['classDiagram\nA --() b', 2, 'lollipop'],
  ['xychart\nx-axis [a, b]\nbar [1, 2, 3]', 3, '3 values'],
  ['xychart\ny-axis 0 --> 1\nbar [2]', 1, 'range'],
  ['xychart\ny-axis 10000000000000000 --> 10000000000000002\nbar [10000000000000000]', 1, 'extreme'],
  ['---\nconfig:\n  xyChart:\n    showDataLabel: true\n---\nxychart\nbar [1]', 4, 'showDataLabel'],
])('gives a fault with its line, case %#', async (text, line, cause) => {
  const fault = await drawDiagram('mermaid', text);
  expect(fault).toEqual({ line, cause: expect.stringContaining(cause), fix: expect.any(String) });
});

describe('a layout', () => {
  const graph = new Graph();
  const [a, b, c] = ['a', 'b', 'c'].map((id) => graph.node(id));
  graph.connect({ from: a, to: b, line: 'solid' });
  const box = (x, y) => ({ x, y, width: 20, height: 20 });
  const down = (...heights) => heights.map((y) => ({ x: 10, y }));

  test.each([
    ['that is right passes', box(50, 0), down(20, 100), true],
    ['that lacks a node fails', undefined, down(20, 100), false],
    ['with nodes on top of each other fails', box(15, 0), down(20, 100), false],
    ['with a line that stops short fails', box(50, 0), down(20, 80), false],
    ['with a line through a node fails', box(0, 50), down(20, 100), false],
  ])('%s', (_name, third, points, verdict) => {
    const boxes = new Map().set(a, box(0, 0)).set(b, box(0, 100));
    if (third) boxes.set(c, third);
    expect(isFaithful(graph, { boxes, routes: new Map([[graph.edges[0], { points }]]) })).toBe(verdict);
  });
});

describe('generated input', () => {
  const IDS = ['A', 'b2', '7', '茶壶', 'Чай', 'thé', 'a-b', 'a.b', 'ending', 'graph_1', '__proto__', 'n0'];
  const LINKS = { '-->': '--arrow', '---': '--', '-.->': '..arrow', '===>': '--arrow', '<-->': 'arrow--arrow' };
  const words = fc.string({ unit: fc.constantFrom(..."q茶é<>&;|()[]{}-=%*'"), minLength: 1, maxLength: 6 });
  const link = fc.record({
    ends: fc.tuple(fc.constantFrom(...IDS), fc.constantFrom(...IDS)),
    arrow: fc.constantFrom(...Object.keys(LINKS)),
    label: fc.option(words, { freq: 2 }),
    space: fc.constantFrom('', ' ', ' \t'),
    end: fc.constantFrom(';', '\n', ' ;\n', '\n%% a-->z\n'),
  });

  test('a flowchart has exactly its nodes, links and labels', async () => {
    const property = fc.asyncProperty(fc.array(link, { minLength: 1, maxLength: 8 }), words, async (links, text) => {
      const statements = links.map(({ ends: [from, to], arrow, label, space, end }) =>
        [from, arrow + (label ? `|"${label}"|` : ''), to + end].join(space),
      );
      const labelled = links[0].ends[0];
      const shown = (id) => (id === labelled ? `“${text}”` : id);
      const drawing = await draw(`graph LR;${statements.join('')}${labelled}["${shown(labelled)}"]`);
      const nodes = [...new Set(links.flatMap(({ ends }) => ends))].map(shown);
      expect(drawing.texts.sort()).toEqual([...nodes, ...links.flatMap(({ label }) => label ?? [])].sort());
      expect(linksOf(drawing)).toEqual(
        links.map(({ ends, arrow }) => ends.map(shown).join(` ${LINKS[arrow]} `)).sort(),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('garbage gives a drawing or a fault with a line', async () => {
    const kinds = ['graph TD', 'sequenceDiagram', 'stateDiagram', 'classDiagram', 'erDiagram', 'xychart', ''];
    const pieces = 'A B --> ->> : ; " [ ] { } ( ) & end subgraph state class loop [*] ||--o{ bar 1 \0 \ud800'.split(
      ' ',
    );
    const garbage = fc.array(fc.constantFrom(...pieces, ' ', '\n'), { maxLength: 8 });
    const property = fc.asyncProperty(fc.constantFrom(...kinds), garbage, async (kind, parts) => {
      const result = await drawDiagram('mermaid', `${kind}\n${parts.join('')}`);
      if (result.svg) expect(elementsOf(result.svg)[0].viewBox).toMatch(/^[-\d ]+$/);
      else expect(result.line).toBeGreaterThan(0);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
