// Decides which files of the posts' own folders go into the site.

import { folded } from '../../base/folded.ts';
import type { Problem } from '../../base/problem.ts';
import { isFileOf } from '../../blog/catalog/listing.ts';
import { blockedLinkNotice } from '../../blog/catalog/post-folder.ts';
import { type Attachment, findUsed, type ShownPosts } from './usage.ts';

export interface Selection {
  /** The files of shown posts that stay out of the site. */
  withheld: Set<string>;
  /** What the author should know of one file or another. */
  notices: { attachment: Attachment; notice: Problem }[];
}

const UNUSED = {
  cause: 'this file goes into the site, though nothing there uses it',
  fix: 'Move it away, name it under "files" in the header, or set attachments = "used"',
};

const INCLUDED_IN_DEMO = {
  cause: 'this file is included in a post, so it does not go into the site with the HTML file beside it',
  fix: 'If that needs it, name it under "files" in the header',
};

const composed = (file: string) => file.normalize('NFC');

export async function selectAttachments(site: ShownPosts): Promise<Selection> {
  const { blog, catalog, shown, bodies } = site;
  const selection: Selection = { withheld: new Set(), notices: [] };
  const inFolders = catalog.files.filter((file): file is Attachment => file.owner !== undefined);
  if (inFolders.length === 0) return selection;
  const note = (attachment: Attachment, notice: Omit<Problem, 'file'>) =>
    selection.notices.push({ attachment, notice: { ...notice, file: attachment.file } });

  const sources = new Set(shown.map(({ file }) => file));
  const others = catalog.posts.filter(({ file }) => !sources.has(file));
  const attachments: Attachment[] = [];
  for (const attachment of inFolders.filter(({ owner }) => sources.has(owner))) {
    const { file, target } = attachment;
    if (target && others.some((post) => isFileOf(folded(post.file), folded(target)))) {
      selection.withheld.add(file);
      note(attachment, blockedLinkNotice(file, 'to a post that is not in the site'));
    } else attachments.push(attachment);
  }

  const included = new Set(shown.flatMap((post) => bodies.conversionOf(post)?.includes ?? []).map(composed));
  const isIncluded = ({ file, target = file }: Attachment) => [file, target].some((one) => included.has(composed(one)));
  const { used, demos } = await findUsed(site, attachments, isIncluded);
  for (const attachment of attachments.filter((attachment) => !used.has(attachment))) {
    if (blog.settings.attachments === 'all' && !isIncluded(attachment)) note(attachment, UNUSED);
    else {
      selection.withheld.add(attachment.file);
      if ([...demos].some((folder) => attachment.address.startsWith(folder))) note(attachment, INCLUDED_IN_DEMO);
    }
  }
  return selection;
}
