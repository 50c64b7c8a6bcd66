// Puts right what uniorg reads otherwise than Emacs, where that would hide text or show what is private.
import type { OrgNode } from './nodes.ts';
import { childrenOf, endOf, keywordOn, type Node, nodesIn, type OrgText, setChildren, startOf } from './tree.ts';

const INLINE_TASK_STARS = 15;
const ONLY_TAGS = /^:([\p{L}\p{N}_@#%:]+):\s*$/u;
const FOOTNOTE = /^\[fn:(?:[\w-]*:|[\w-]+\])/;

export function correctTree(org: OrgText): void {
  for (const node of nodesIn(org.root)) {
    if (node.type === 'headline') correctHeadline(node, org.text);
    else if (node.type === 'keyword') Object.assign(node, keywordOn(org.lineOf(node)));
    else if (node.type === 'export-block') {
      node.backend = /_export[ \t]+(\S+)/i.exec(org.lineOf(node))?.[1]?.toLowerCase() ?? null;
    } else if (node.type === 'footnote-reference') {
      // The parser takes `[fn:two words]` for the next well-formed reference.
      const typed = org.text.slice(startOf(node), endOf(node));
      if (!FOOTNOTE.test(typed)) Object.assign(node, { type: 'text', value: typed, children: [] });
    } else if (node.type === 'org-data' || (node.type === 'section' && starsOf(node) < INLINE_TASK_STARS - 1)) {
      setChildren(node, withInlineTasksEnded(childrenOf(node)));
    }
  }
}

function correctHeadline(headline: OrgNode<'headline'>, text: string): void {
  const tags = ONLY_TAGS.exec(headline.rawValue)?.[1];
  if (tags) Object.assign(headline, { tags: tags.split(':'), rawValue: '', children: [] });
  const { contentsBegin = 0 } = headline;
  if (!headline.commented || !/^COMMENT\p{L}/u.test(text.slice(contentsBegin - 'COMMENT'.length))) return;
  headline.commented = false;
  headline.rawValue = `COMMENT${headline.rawValue}`;
  headline.children.unshift({ type: 'text', value: 'COMMENT' });
}

export function headlineOf(node: Node | undefined): OrgNode<'headline'> | undefined {
  const [first] = node?.type === 'section' ? childrenOf(node) : [];
  return first?.type === 'headline' ? first : undefined;
}

const starsOf = (node: Node | undefined) => headlineOf(node)?.level ?? 0;

export const isInlineTask = (node: Node | undefined): boolean => starsOf(node) >= INLINE_TASK_STARS;

const endsTask = (node: Node | undefined) => isInlineTask(node) && headlineOf(node)?.rawValue.trim() === 'END';

/** An inline task is read as a section, so it takes in the text after its END line. */
function withInlineTasksEnded(children: Node[]): Node[] {
  return children.flatMap((child) => (endsTask(child) ? childrenOf(child).slice(1) : child));
}
