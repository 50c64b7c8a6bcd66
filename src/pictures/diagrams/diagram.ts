// Text in, SVG out. A library loads only when a diagram in its language is drawn.

import { version as viz } from '../../../node_modules/@viz-js/viz/package.json' with { type: 'json' };
import { version as mermaid } from '../../../node_modules/beautiful-mermaid/package.json' with { type: 'json' };
import { version as elk } from '../../../node_modules/elkjs/package.json' with { type: 'json' };
import { Words } from '../../i18n/words.ts';
import { DiagramError, type DiagramFault, type Drawing, MAX_CHARACTERS, tooLarge } from './drawing.ts';
import { readOutsideSvg } from './outside-svg.ts';

export type { DiagramFault, Drawing };

/** Stands for the code of this folder: raise it with any change to what that draws. */
const RECIPE = '1';

export const RENDERERS: string = `viz ${viz}, beautiful-mermaid ${mermaid}, elkjs ${elk}, recipe ${RECIPE}`;

function faultOf(error: unknown): DiagramFault {
  if (error instanceof DiagramError) return error.fault;
  return { cause: `The diagram could not be drawn: ${error instanceof Error ? error.message : String(error)}` };
}

export async function drawDiagram(
  language: 'dot' | 'mermaid',
  text: string,
  words = new Words('en'),
): Promise<Drawing | DiagramFault> {
  try {
    if (text.length > MAX_CHARACTERS) throw tooLarge(`The diagram has more than ${MAX_CHARACTERS} characters`);
    const source = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
    if (language === 'dot') return await (await import('./dot.ts')).drawDot(source, words);
    return (await import('./mermaid/mermaid.ts')).drawMermaid(source, words);
  } catch (error) {
    return faultOf(error);
  }
}

/** For what an outside command printed. */
export function drawingFromSvg(output: string, language: string, words = new Words('en')): Drawing | DiagramFault {
  try {
    return readOutsideSvg(output, language, words);
  } catch (error) {
    return faultOf(error);
  }
}
