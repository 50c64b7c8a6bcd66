import type { Layout } from '../layout.ts';
import type { Output } from '../output.ts';
import type { Site } from '../site.ts';

/** The search page and its index. */
export function searchOutputs(_site: Site, _layout: Layout): Output[] {
  return [];
}
