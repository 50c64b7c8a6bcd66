// Warns of what an exported part of a post holds and the page does not show as meant.
import { type Node, nodesIn, type OrgText } from './tree.ts';

const UNSUPPORTED = /\{\{\{[a-z][\w-]*(?=\(|\}\}\})|\b(?:src_[a-z][\w+-]*(?=[[{])|call_[\w-]+(?=\[:|\([\w-]+=))/gi;
const UNCLOSED = /^[ \t]*(#\+begin_\S+|:(?:LOGBOOK|PROPERTIES):(?=[ \t]*$))/i;
const PLANNING = /(?:SCHEDULED|DEADLINE|CLOSED): *[<[]\d[^\]>]*[\]>]/g;
const TAKES_CAPTION = new Set(['paragraph', 'table', 'src-block', 'example-block']);
const GREATER_BLOCKS = new Set(['quote-block', 'verse-block', 'center-block', 'special-block']);

export function warnOfLostText(org: OrgText): void {
  for (const node of nodesIn(org.root)) {
    const isCaptioned = 'affiliated' in node && node.affiliated.CAPTION && !TAKES_CAPTION.has(node.type);
    if (isCaptioned || (node.type === 'keyword' && node.key === 'CAPTION')) {
      const below = isCaptioned ? -1 - org.keywordsAbove(node).findIndex(({ key }) => key === 'CAPTION') : 0;
      org.warn(node, 'This caption is not shown', 'Put it right above an image, a table or a listing', below);
    }
    if (GREATER_BLOCKS.has(node.type) && /_\S+[ \t]+[^\s:-]/.test(org.lineOf(node))) {
      org.warn(node, 'The words on the opening line of a block are not shown', 'Move them into the block');
    }
    check(node, org);
  }
}

function check(node: Node, org: OrgText): void {
  switch (node.type) {
    case 'keyword':
      if (node.key === 'INCLUDE')
        org.warn(node, 'np does not follow an #+include: line', 'Copy the text into the post');
      break;
    case 'export-block':
      if (!node.backend) org.warn(node, 'This export block names no format, and is left out', 'Add html to it');
      break;
    case 'planning':
    case 'clock':
      if (node.type === 'clock' ? node.value : !org.lineOf(node).replace(PLANNING, '').trim()) break;
      org.warn(node, 'This line is read as the dates of a task, which are not shown', 'Start it with other words');
      break;
    case 'paragraph':
      org.linesOf(node).forEach((line, below) => {
        const opening = UNCLOSED.exec(line)?.[1];
        if (!opening || /_comment$/i.test(opening)) return;
        const end = opening.startsWith(':') ? ':END:' : opening.replace(/begin/i, 'end');
        org.warn(node, `${opening} has no end, so it is shown as text`, `Add ${end} before the next heading`, below);
      });
      break;
    case 'text':
      if (!node.position) break;
      node.value.split('\n').forEach((line, below) => {
        for (const [typed] of line.matchAll(UNSUPPORTED)) {
          const cause = typed.startsWith('{')
            ? `np does not expand the macro ${typed.slice(3)}`
            : `np does not run ${typed}`;
          org.warn(node, `${cause}, so it is shown as typed`, 'Write out its text, or mark it as ~code~', below);
        }
      });
      break;
  }
}
