// Has beautiful-mermaid lay a graph out, reads the places back from its SVG, and accepts them only if they verify.
import type { Box } from '../../canvas.ts';
import { DiagramError } from '../../drawing.ts';
import { named, ofClass, type SvgElement } from '../../svg-tree.ts';
import { boundsOf, centreOf, grown, type Point } from '../geometry.ts';
import { measure } from '../label.ts';
import { numberIn, render } from '../library.ts';
import { OWN_TOOL } from '../read/statements.ts';
import { ancestorsOf, type Edge, type Graph, type GraphNode, isWithin } from './graph.ts';
import { backEdges, idsOf, type Request, WRAPPER, writeRequest } from './request.ts';
import type { Size } from './shapes.ts';
import { isFaithful, joinsItsEnds, type Layout, type Route } from './verify.ts';

const VARIANTS = [false, true].flatMap((isWrapped) => [0, 3, 14].map((slack) => ({ isWrapped, slack })));

function boxIn(group: SvgElement): Box {
  const [rect] = named(group, 'rect');
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) => numberIn(rect, name));
  return { x, y, width, height };
}

function pointsIn(line: SvgElement): Point[] {
  return (line.attributes.points ?? '').split(' ').map((pair) => {
    const [x = 0, y = 0] = pair.split(',').map(Number);
    return { x, y };
  });
}

/** A line between nested frames comes measured from the corner of the frame around both, not from that of the whole. */
function inPlace(edge: Edge, route: Route, boxes: Layout['boxes'], wrappers: Box[]): Route {
  const corners = [edge.from, ...ancestorsOf(edge.from)]
    .filter((frame) => isWithin(edge.to, frame))
    .flatMap((frame) => boxes.get(frame) ?? []);
  const candidates = [...corners, ...wrappers].map((corner) => {
    const moved = ({ x, y }: Point) => ({ x: x + corner.x, y: y + corner.y });
    return { points: route.points.map(moved), labelAt: route.labelAt && moved(route.labelAt) };
  });
  return [route, ...candidates].find((each) => joinsItsEnds(edge, each, boxes)) ?? route;
}

/** The library lines nodes up after it has fixed the frames, which can push one over the edge of its own. */
function growFrames(boxes: Layout['boxes']): void {
  for (const node of boxes.keys()) {
    for (const member of [node, ...ancestorsOf(node)]) {
      const [box, frame] = [boxes.get(member), member.parent && boxes.get(member.parent)];
      if (!member.parent || !box || !frame) continue;
      const underTitle = { x: box.x, y: box.y - measure(member.parent.label).height - 6 };
      boxes.set(member.parent, boundsOf([frame, grown(box, 6), underTitle]));
    }
  }
}

function attempt(graph: Graph, request: Request): Layout | undefined {
  const hasLabels = graph.edges.some((edge) => edge.label);
  const spacing = { nodeSpacing: 28 + request.slack, layerSpacing: (hasLabels ? 30 : 40) + request.slack };
  const svg = render(writeRequest(graph, request), spacing);
  if (!svg) return undefined;
  const layout: Layout = { boxes: new Map(), routes: new Map() };
  const drawn = [...ofClass(svg, 'subgraph'), ...ofClass(svg, 'node')];
  for (const [node, id] of idsOf(graph)) {
    const group = drawn.find(({ attributes }) => attributes['data-id'] === id);
    if (group) layout.boxes.set(node, boxIn(group));
  }
  const wrappers = drawn.filter(({ attributes }) => attributes['data-id'] === WRAPPER).map(boxIn);
  const labels = ofClass(svg, 'edge-label');
  for (const line of ofClass(svg, 'edge')) {
    const edge = graph.edges[numberIn(line, 'stroke-width')];
    if (!edge) return undefined;
    const label = labels.find(({ attributes }) => attributes['data-label'] === line.attributes['data-label']);
    const points = request.reversed.has(edge) ? pointsIn(line).reverse() : pointsIn(line);
    layout.routes.set(
      edge,
      inPlace(edge, { points, labelAt: label && centreOf(boxIn(label)) }, layout.boxes, wrappers),
    );
  }
  if (!isFaithful(graph, layout)) growFrames(layout.boxes);
  return isFaithful(graph, layout) ? layout : undefined;
}

/** Asks in other ways when the library fails, giving up nothing but looks. */
function firstFaithful(graph: Graph, sizes: Map<GraphNode, Size>): Layout {
  // As in Mermaid, a line that crosses a frame overrules the frame's direction.
  const mayTurn =
    [...graph.nodes.values()].some((node) => node.direction) &&
    graph.edges.every(({ from, to }) => from.parent === to.parent);
  const turned = backEdges(graph);
  for (const reversed of turned.size > 0 ? [turned, new Set<Edge>()] : [turned]) {
    for (const hasFrameDirections of mayTurn ? [true, false] : [false]) {
      for (const variant of VARIANTS) {
        const layout = attempt(graph, { sizes, reversed, hasFrameDirections, ...variant });
        if (layout) return layout;
      }
    }
  }
  const cause = 'np found no layout that shows every node and link in its place';
  throw new DiagramError({ cause, fix: `Simplify the diagram, or ${OWN_TOOL}` });
}

/** `sizes` has the least room of each node that is not a frame. */
export function layOut(graph: Graph, sizes: Map<GraphNode, Size>): Layout {
  const widened = new Map(sizes);
  const mended = new Set<GraphNode>();
  for (;;) {
    const layout = firstFaithful(graph, widened);
    // The library leaves no room for a frame's title, so a member has to make it.
    const narrow = [...layout.boxes].filter(
      ([node, box]) => !sizes.has(node) && !mended.has(node) && measure(node.label).width + 16 > box.width,
    );
    if (narrow.length === 0) return layout;
    for (const [frame] of narrow) {
      mended.add(frame);
      const [member, size] = [...widened].find(([node]) => isWithin(node, frame)) ?? [];
      if (member && size)
        widened.set(member, { ...size, width: Math.max(size.width, measure(frame.label).width - 12) });
    }
  }
}
