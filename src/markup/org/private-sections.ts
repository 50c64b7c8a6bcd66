import type { OrgNode } from './nodes.ts';
import { headlineOf, isInlineTask } from './parser-fixes.ts';
import type { Settings } from './settings.ts';
import { childrenOf, type Node, nodesIn, setChildren } from './tree.ts';

type Headline = OrgNode<'headline'>;

const COMMENTED_TASK = /^\S+\s+(?:\[#.\]\s*)?COMMENT(?!\p{L})/u;

/** Takes out of the tree the sections that Emacs does not export, by their tags and keywords. */
export function dropPrivateSections(root: Node, settings: Settings): void {
  const fileTags = settings.tagsOf('FILETAGS');
  const excluded = new Set(settings.tagsOf('EXCLUDE_TAGS'));
  // In Emacs `#+exclude_tags:` replaces `noexport`, which few authors expect.
  const isExcluded = (tag: string) => excluded.has(tag) || tag.toLowerCase() === 'noexport';
  const excludesAll = fileTags.some(isExcluded);
  const isHiddenTask = taskFilter(settings);
  const archives = settings.option('arch') ?? 'headline';

  const prune = (parent: Node) => {
    const kept = childrenOf(parent).flatMap((child) => {
      const headline = headlineOf(child);
      if (!headline) return child;
      if (headline.commented || headline.tags.some(isExcluded) || isHiddenTask(headline)) return notesOf(child);
      if (excludesAll || (isInlineTask(child) && settings.option('inline') === 'nil')) return notesOf(child);
      if (archives !== 't' && headline.tags.includes('ARCHIVE')) {
        if (archives === 'nil') return [];
        // The drawer holds the id that links to the heading use.
        setChildren(child, [headline, ...childrenOf(child).filter(({ type }) => type === 'property-drawer')]);
      }
      prune(child);
      return child;
    });
    setChildren(parent, kept);
  };

  const wanted = new Set(settings.valuesOf('SELECT_TAGS').length > 0 ? settings.tagsOf('SELECT_TAGS') : ['export']);
  const selected = selectedSections(
    root,
    wanted,
    fileTags.some((tag) => wanted.has(tag)),
  );
  prune(root);
  if (selected.size > 0) keepSelected(root, selected);
}

const isNote = ({ type }: Node) => type === 'footnote-definition';

/** `* Footnotes :noexport:` hides the heading under which Emacs gathers the notes, and not the notes. */
function notesOf(section: Node): Node[] {
  const headline = headlineOf(section);
  return headline?.rawValue.trim() === 'Footnotes' && !headline.commented ? childrenOf(section).filter(isNote) : [];
}

/** The parser knows only TODO and DONE, and leaves a post's own keywords in the title. */
function taskFilter(settings: Settings): (headline: Headline) => boolean {
  const states = settings.taskStates();
  const tasks = settings.option('tasks') ?? 't';
  const listed = settings.listed('tasks');
  return ({ todoKeyword, rawValue }) => {
    const keyword = todoKeyword ?? /^\S+/.exec(rawValue)?.[0] ?? '';
    const isDone = states.get(keyword);
    if (isDone === undefined) return false;
    if (!todoKeyword && COMMENTED_TASK.test(rawValue)) return true;
    if (tasks.startsWith('(')) return !listed.includes(keyword);
    return tasks === 'nil' || tasks === (isDone ? 'todo' : 'done');
  };
}

/** The sections with a wanted tag, and those above and below them. */
function selectedSections(parent: Node, wanted: Set<string>, inherits: boolean, found = new Set<Node>()): Set<Node> {
  for (const child of childrenOf(parent)) {
    const headline = headlineOf(child);
    if (!headline || headline.commented) continue;
    const isWanted = inherits || headline.tags.some((tag) => wanted.has(tag));
    const before = found.size;
    selectedSections(child, wanted, isWanted, found);
    if (isWanted || found.size > before) found.add(child);
  }
  return found;
}

/** The text above the first heading goes too. Footnotes stay, wherever they are defined, for whatever cites them. */
function keepSelected(parent: Node, selected: Set<Node>): void {
  const kept = childrenOf(parent).flatMap((child) => {
    if (selected.has(child)) keepSelected(child, selected);
    else if (child.type === 'section' || parent.type === 'org-data') return nodesIn(child).filter(isNote);
    return child;
  });
  setChildren(parent, kept);
}
