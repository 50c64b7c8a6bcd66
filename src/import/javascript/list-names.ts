import { TARGETS } from '../addresses/lists.ts';
import { POSTS_FOLDER } from '../read/folders.ts';

const PAGE_NUMBER = /\/(?!404)(?:page[/-]?)?(?:\d{1,3}|\[[^/]*\])$/;

/** What takes the place of a page whose address, or whose route, has the usual name of a list. */
export function listTargetOf(path: string): string | undefined {
  const bare = path.replace(/(?:\/index)?\.html$|\/$/, '').replace(PAGE_NUMBER, '');
  const name = bare.slice(bare.lastIndexOf('/') + 1);
  if (!name) return TARGETS.home;
  if (/^(?:tags?|categor(?:y|ies)|topics)$/.test(name)) return TARGETS.tags;
  return /^(?:archives?|search)$/.test(name) || POSTS_FOLDER.test(name) ? TARGETS.archive : undefined;
}
