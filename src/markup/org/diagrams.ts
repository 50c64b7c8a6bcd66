import type { Conversion } from '../conversion.ts';
import { diagramImage } from '../pictures/diagrams.ts';
import { dedented } from './listings.ts';
import { type Node, nodesIn, type OrgText } from './tree.ts';

/** The images of those `blocks` that are still in the tree, and can be drawn. */
export async function drawDiagrams(
  blocks: Set<Node>,
  org: OrgText,
  conversion: Conversion,
): Promise<Map<Node, string>> {
  const images = new Map<Node, string>();
  for (const block of blocks.size > 0 ? nodesIn(org.root) : []) {
    if (block.type !== 'src-block' || !blocks.has(block)) continue;
    const attributes = org.keywordsAbove(block).flatMap(({ key, value }) => (key === 'ATTR_HTML' ? value : []));
    const alt = /(?:^|\s):alt\s+(.*?)(?=\s+:[\w-]+(?:\s|$)|$)/
      .exec(attributes.join(' '))?.[1]
      ?.replace(/^"(.*)"$/, '$1');
    const diagram = { language: block.language ?? '', text: dedented(block.value), place: org.placeOf(block, 1), alt };
    const image = await diagramImage(conversion, diagram);
    if (image) images.set(block, image);
  }
  return images;
}
