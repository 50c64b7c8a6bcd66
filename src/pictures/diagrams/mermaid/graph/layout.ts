// Has beautiful-mermaid lay a graph out, reads the places back from its SVG, and accepts them only if they verify.
import type { Box } from '../../canvas.ts';
import { DiagramError } from '../../drawing.ts';
import { named, ofClass, type SvgElement } from '../../svg-tree.ts';
import { centreOf, type Point } from '../geometry.ts';
import { measure } from '../label.ts';
import { numberIn, render } from '../library.ts';
import { OWN_TOOL } from '../read/statements.ts';
import { ancestorsOf, type Edge, type Graph, type GraphNode, isWithin } from './graph.ts';
import { backEdges, idsOf, type Request, writeRequest } from './request.ts';
import type { Size } from './shapes.ts';
import { isFaithful, joinsItsEnds, type Layout, type Route } from './verify.ts';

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
function inPlace(edge: Edge, route: Route, boxes: Layout['boxes']): Route {
  const corners = [edge.from, ...ancestorsOf(edge.from)]
    .filter((frame) => isWithin(edge.to, frame))
    .flatMap((frame) => boxes.get(frame) ?? []);
  const candidates = corners.map((corner) => {
    const moved = ({ x, y }: Point) => ({ x: x + corner.x, y: y + corner.y });
    return { points: route.points.map(moved), labelAt: route.labelAt && moved(route.labelAt) };
  });
  return [route, ...candidates].find((each) => joinsItsEnds(edge, each, boxes)) ?? route;
}

function attempt(graph: Graph, request: Request): Layout | undefined {
  const hasLabels = request.labelsEveryEdge || graph.edges.some((edge) => edge.label);
  const svg = render(writeRequest(graph, request), { nodeSpacing: 28, layerSpacing: hasLabels ? 30 : 40 });
  if (!svg) return undefined;
  const layout: Layout = { boxes: new Map(), routes: new Map() };
  const drawn = [...ofClass(svg, 'subgraph'), ...ofClass(svg, 'node')];
  for (const [node, id] of idsOf(graph)) {
    const group = drawn.find(({ attributes }) => attributes['data-id'] === id);
    if (group) layout.boxes.set(node, boxIn(group));
  }
  const labels = ofClass(svg, 'edge-label');
  for (const line of ofClass(svg, 'edge')) {
    const edge = graph.edges[numberIn(line, 'stroke-width')];
    if (!edge) return undefined;
    const label = labels.find(({ attributes }) => attributes['data-label'] === line.attributes['data-label']);
    const points = request.reversed.has(edge) ? pointsIn(line).reverse() : pointsIn(line);
    layout.routes.set(edge, inPlace(edge, { points, labelAt: label && centreOf(boxIn(label)) }, layout.boxes));
  }
  return isFaithful(graph, layout) ? layout : undefined;
}

/** Asks in other ways when the library fails, giving up nothing but looks. */
function firstFaithful(graph: Graph, sizes: Map<GraphNode, Size>): Layout {
  // As in Mermaid, a line that crosses a frame overrules the frame's direction.
  const mayTurn =
    [...graph.nodes.values()].some((node) => node.direction) &&
    graph.edges.every(({ from, to }) => from.parent === to.parent);
  for (const reversed of [backEdges(graph), new Set<Edge>()]) {
    for (const hasFrameDirections of mayTurn ? [true, false] : [false]) {
      for (const labelsEveryEdge of [false, true]) {
        const layout = attempt(graph, { sizes, reversed, hasFrameDirections, labelsEveryEdge });
        if (layout) return layout;
      }
    }
  }
  const cause = 'np found no layout that shows every node and link in its place';
  throw new DiagramError({ cause, fix: `Simplify the diagram, or ${OWN_TOOL}`, line: 1 });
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
