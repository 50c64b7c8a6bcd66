export type LinkKind = 'link' | 'image';

const URL_ATTRIBUTES = new Set(['href', 'xlink:href', 'src', 'srcset', 'poster', 'action', 'formaction', 'cite']);
const IMAGE_TAGS = new Set(['img', 'image', 'input']);
/** A candidate's address runs to the next space, so it may hold commas, as a `data:` one does. */
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)([^,]*)/g;

/** What an attribute's address stands for, or undefined if it holds none. */
export function linkKindOf(tag: string, attribute: string): LinkKind | undefined {
  if (!URL_ATTRIBUTES.has(attribute)) return tag === 'object' && attribute === 'data' ? 'link' : undefined;
  return IMAGE_TAGS.has(tag) || attribute === 'srcset' || attribute === 'poster' ? 'image' : 'link';
}

export function mapUrls(attribute: string, value: string, change: (url: string) => string): string {
  if (attribute !== 'srcset') return change(value);
  return value.replace(SRCSET_CANDIDATE, (_, url: string, descriptor: string) => change(url) + descriptor);
}

/** Whether a link names a path in this site, not another host or a place in the same page. */
export function isInternal(url: string): boolean {
  return !/^(?:$|[#?]|\/\/|[a-z][a-z\d+.-]*:)/i.test(url);
}

/** The path, and the query and fragment that follow it. */
export function splitUrl(url: string): [path: string, rest: string] {
  const at = url.search(/[?#]/);
  return at === -1 ? [url, ''] : [url.slice(0, at), url.slice(at)];
}
