// Takes out of the tree all that is not for export, so that nothing later can show it, list it or link to it.

import type { OrgNode } from './nodes.ts';
import { dropPrivateSections } from './private-sections.ts';
import type { Settings } from './settings.ts';
import type { Exports } from './source-blocks.ts';
import { childrenOf, type Node, type OrgText, setChildren } from './tree.ts';
import { dropInlineCode, runsOverHeading, withoutOpenComment } from './unparsed.ts';

/** The option that hides each kind of node when it is `nil`. */
const OPTIONS: Partial<Record<Node['type'], string>> = {
  'fixed-width': ':',
  'footnote-definition': 'f',
  'footnote-reference': 'f',
  'latex-environment': 'tex',
  'latex-fragment': 'tex',
  'statistics-cookie': 'stat',
  table: '|',
};

export function dropPrivateParts(org: OrgText, settings: Settings, { hidden, unrun }: Exports): void {
  dropPrivateSections(org.root, settings);

  const exported = (node: Node): Node | Node[] => {
    if (unrun.has(node)) {
      org.warn(node, 'Only the results of this code are to be shown, and there are none', 'Run it in Emacs first');
    }
    if (runsOverHeading(node, org) || hidden.has(node) || isHidden(node, settings)) return [];
    if (node.type === 'drawer' && !isShown(node, org, settings)) return [];
    prune(node);
    return node.type === 'drawer' ? childrenOf(node) : node;
  };
  const prune = (parent: Node) => {
    if (parent.type === 'paragraph' || parent.type === 'table-cell') dropInlineCode(parent, org);
    setChildren(parent, withoutOpenComment(childrenOf(parent), org).flatMap(exported));
  };
  prune(org.root);
}

function isHidden(node: Node, settings: Settings): boolean {
  if (settings.option(OPTIONS[node.type] ?? '') === 'nil') return true;
  switch (node.type) {
    case 'comment':
      return !/^\s*read ?more\s*$/im.test(node.value);
    case 'comment-block':
      return true;
    case 'export-block':
      return node.backend !== null && node.backend !== 'html';
    case 'paragraph':
      return isHiddenDate(node, settings.option('<') ?? 't');
    default:
      return false;
  }
}

/** `<:` is about the timestamps that stand alone in a paragraph. */
function isHiddenDate({ children }: OrgNode<'paragraph'>, shown: string): boolean {
  if (shown === 't') return false;
  return children.every((child) =>
    child.type === 'timestamp' ? !child.timestampType.startsWith(shown) : child.type === 'text' && !child.value.trim(),
  );
}

/** Emacs shows a drawer unless told otherwise. As it folds them, authors keep notes in them, so np asks first. */
function isShown(drawer: OrgNode<'drawer'>, org: OrgText, settings: Settings): boolean {
  const name = drawer.name.toUpperCase();
  const option = settings.option('d');
  const isListed = settings.listed('d').some((listed) => listed.toUpperCase() === name);
  if (option?.startsWith('(') && !/^\(\s*not\b/.test(option)) return isListed;
  if (option === 'nil' || isListed || name === 'LOGBOOK' || name === 'PROPERTIES') return false;
  if (option || name === 'RESULTS' || drawer.children.length === 0) return true;
  const fix = 'Add #+options: d:t to show drawers, or d:nil to leave them out';
  org.warn(drawer, `The drawer :${drawer.name}: is left out`, fix);
  return false;
}
