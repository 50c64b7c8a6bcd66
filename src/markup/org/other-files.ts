// Where an Org link leads beyond its own post: to another post by title or id, or to an attachment.
import { encodeAddress } from '../../post/address.ts';
import type { Conversion } from '../conversion.ts';
import type { TitleLink } from '../title-links.ts';
import type { OrgNode } from './nodes.ts';
import { type OrgText, startOf } from './tree.ts';

type Link = OrgNode<'link'>;

/** `[[Green tea]]`, `[[Green tea::*Hot water]]`, `[[file:tea.org::*Hot water]]`, `[[id:…]]` and `[[roam:Green tea]]`. */
export function linkToPost(link: Link, org: OrgText, { links }: Conversion, mayBeFile: boolean): TitleLink | undefined {
  const { linkType, path, rawLink } = link;
  const place = () => org.placeOf(link);
  if (linkType === 'id') return links.findId(path, place);
  const [name = '', search] = rawLink.replace(/^(?:roam|file):/, '').split('::');
  const heading = search?.replace(/^[*#]\s*/, '');
  if (linkType === 'file')
    return heading && search?.startsWith('*') ? links.findHeading(name, heading, place) : undefined;
  if (linkType !== 'fuzzy' || path.startsWith('*')) return undefined;
  if (mayBeFile) return links.findExact(name, place);
  return heading ? links.findHeading(name, heading, place) : links.find(name, place);
}

const FOLDER_PROPERTY = /^[ \t]*(?::|#\+property: *)(id|dir|attach_dir):?[ \t]+(\S.*)/gim;

/** Emacs keeps an attachment in the folder that the nearest `:DIR:` names, or in one made from the `:ID:`. */
export function attachmentOf(link: Link, org: OrgText, { resolver }: Conversion): string | undefined {
  const name = /^attachment:(.+?)(?:::.*)?$/.exec(link.rawLink)?.[1];
  if (!name) return undefined;
  const properties = [...org.text.slice(0, startOf(link)).matchAll(FOLDER_PROPERTY)].reverse();
  const folders = properties.flatMap(([, key = '', typed = '']) => {
    const value = typed.trim();
    return /^id$/i.test(key) ? [2, 6].map((cut) => `data/${value.slice(0, cut)}/${value.slice(cut)}`) : value;
  });
  const paths = folders.map((folder) => `${folder.replace(/\/$/, '')}/${name}`);
  return encodeAddress(paths.find((path) => !resolver.locate(path, 'image').isMissing) ?? name);
}
