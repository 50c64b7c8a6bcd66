// The one place that calls beautiful-mermaid. It is given only text that np wrote, never the author's.
import { renderMermaidSVG } from 'beautiful-mermaid';
import { parseSvg, type SvgElement } from '../svg-tree.ts';

/**
 * The layout engine starts a timer, adds a global and lengthens stack traces when it is first used. `work` must be
 * synchronous, so that no other code sees the stand-in for `setTimeout`.
 */
export function leavingNoTrace<T>(work: () => T): T {
  const [{ setTimeout }, { stackTraceLimit }, hadGlobal] = [globalThis, Error, 'goog' in globalThis];
  Object.assign(globalThis, { setTimeout: () => 0 });
  try {
    return work();
  } finally {
    Object.assign(globalThis, { setTimeout });
    Error.stackTraceLimit = stackTraceLimit;
    if (!hadGlobal) Reflect.deleteProperty(globalThis, 'goog');
  }
}

/** Nothing if the library gives up, which its layout engine does on some valid graphs. */
export function render(lines: string[], spacing?: { nodeSpacing: number; layerSpacing: number }) {
  try {
    return parseSvg(renderMermaidSVG(lines.join('\n'), spacing));
  } catch {
    return undefined;
  }
}

/** Text that the library measures as at least `width`, given what it counts for an `i` in that place. */
export const filler = (width: number, perLetter: number) => 'i'.repeat(Math.max(1, Math.ceil(width / perLetter)));

export const numberIn = (each: SvgElement | undefined, name: string) => Number(each?.attributes[name]);
