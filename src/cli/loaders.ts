import type { CommandName } from './command-table.ts';
import type { Invocation } from './invocation.ts';

/** A command's code, and the libraries behind it, load only once it is chosen. */
export const LOADERS: Record<CommandName, () => Promise<{ run(invocation: Invocation): Promise<void> | void }>> = {
  init: () => import('./commands/init.ts'),
  i: () => import('./commands/interactive.ts'),
  n: () => import('./commands/new.ts'),
  e: () => import('./commands/edit.ts'),
  E: () => import('./commands/edit.ts'),
  p: () => import('./commands/publish.ts'),
  d: () => import('./commands/delete.ts'),
  D: () => import('./commands/delete.ts'),
  u: () => import('./commands/unpublish.ts'),
  t: () => import('./commands/tag.ts'),
  a: () => import('./commands/attach.ts'),
  l: () => import('./commands/list.ts'),
  f: () => import('./commands/find.ts'),
  status: () => import('./commands/status.ts'),
  r: () => import('./commands/rebuild.ts'),
  s: () => import('./commands/serve.ts'),
  log: () => import('./commands/log.ts'),
  diff: () => import('./commands/diff.ts'),
  restore: () => import('./commands/restore.ts'),
  undo: () => import('./commands/undo.ts'),
  check: () => import('./commands/check.ts'),
  import: () => import('./commands/import.ts'),
  deploy: () => import('./commands/deploy.ts'),
  completion: () => import('./commands/completion.ts'),
};
