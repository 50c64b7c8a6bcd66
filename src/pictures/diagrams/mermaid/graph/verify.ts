// Checks that a layout says what the graph says, and nothing else.
import type { Box } from '../../canvas.ts';
import { boundsOf, grown, holds, overlap, type Point } from '../geometry.ts';
import { wordsOf } from '../label.ts';
import { type Edge, type Graph, type GraphNode, isWithin } from './graph.ts';

export interface Route {
  points: Point[];
  labelAt?: Point;
}

export interface Layout {
  boxes: Map<GraphNode, Box>;
  routes: Map<Edge, Route>;
}

const TOLERANCE = 2;
/** The engine sometimes sends a node towards infinity. */
const FAR_AWAY = 1e6;

function isOnBorder(box: Box | undefined, point: Point | undefined): boolean {
  return !!box && !!point && holds(grown(box, TOLERANCE), point) && !holds(grown(box, -TOLERANCE), point);
}

export function joinsItsEnds({ from, to }: Edge, { points }: Route, boxes: Layout['boxes']): boolean {
  return points.length >= 2 && isOnBorder(boxes.get(from), points[0]) && isOnBorder(boxes.get(to), points.at(-1));
}

/** Inside its own frames, and clear of everything else. */
function isPlaced(node: GraphNode, boxes: Layout['boxes']): boolean {
  const box = boxes.get(node);
  if (!box || !(box.width > 0 && box.height > 0 && Math.hypot(box.x, box.y) < FAR_AWAY)) return false;
  const corners = [box, { x: box.x + box.width, y: box.y + box.height }];
  return [...boxes].every(([other, area]) => {
    if (isWithin(node, other)) return corners.every((corner) => holds(grown(area, TOLERANCE), corner));
    return isWithin(other, node) || !overlap(box, area);
  });
}

export function isFaithful(graph: Graph, { boxes, routes }: Layout): boolean {
  const obstacles = [...boxes].filter(([node]) => !graph.isFrame(node));
  const isRouted = (edge: Edge) => {
    const route = routes.get(edge);
    if (!route || !joinsItsEnds(edge, route, boxes) || (wordsOf(edge.label) && !route.labelAt)) return false;
    const stretches = route.points.slice(1).map((_, index) => boundsOf(route.points.slice(index, index + 2)));
    const others = obstacles.filter(([node]) => node !== edge.from && node !== edge.to);
    return others.every(([, box]) => stretches.every((stretch) => !overlap(stretch, grown(box, -TOLERANCE))));
  };
  return [...graph.nodes.values()].every((node) => isPlaced(node, boxes)) && graph.edges.every(isRouted);
}
