import type { Attachments } from './attachments.ts';
import type { ImportedPost } from './destinations.ts';
import type { LinkIndex } from './link-index.ts';
import type { OldSite } from './read/site.ts';

/** One post on its way from the old site into the blog. */
export interface ImportContext {
  site: OldSite;
  linkIndex: LinkIndex;
  attachments: Attachments;
  post: ImportedPost;
}
