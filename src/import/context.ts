import type { Attachments } from './attachments.ts';
import type { ImportedPost } from './destinations.ts';
import type { LinkIndex } from './link-index.ts';
import type { OldSite } from './read/site.ts';
import type { Starters } from './snippets/starters.ts';

/** The post that is being converted, and what its conversion may look up or add to. */
export interface ImportContext {
  site: OldSite;
  linkIndex: LinkIndex;
  attachments: Attachments;
  starters: Starters;
  post: ImportedPost;
}
