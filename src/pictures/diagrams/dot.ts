import { instance } from '@viz-js/viz';
import { finish, LIGHT, viewBoxOf } from './canvas.ts';
import { DiagramError, type Drawing, summary, withinTimeLimit } from './drawing.ts';
import { makeInert } from './outside-svg.ts';
import { named, parseSvg, textOf } from './svg-tree.ts';

export async function drawDot(text: string): Promise<Drawing> {
  const viz = await instance();
  const result = withinTimeLimit(() => viz.render(text, { format: 'svg' }));
  const svg = parseSvg(result.output ?? '');
  const view = svg && viewBoxOf(svg);
  if (!svg || !view) throw new DiagramError({ cause: result.errors[0]?.message ?? 'There is no graph' });
  makeInert(svg);
  const alt = summary('Graph', named(svg, 'text').map(textOf));
  return finish(svg, { view, size: view, background: LIGHT.paper, hasDarkColours: false, alt });
}
