import { ROOT } from './body.ts';
import { Splices } from './html/splices.ts';
import { attributeOf, scanTags } from './html/tags.ts';
import { type LinkKind, linkKindOf, mapUrls, splitUrl } from './html/urls.ts';

/** Makes each `/x` address of a template start at ROOT, and leaves every other byte as it is. */
export function markRootLinks(html: string): string {
  const output = new Splices(html);
  scanTags(html, {
    startTag(tag) {
      for (const attribute of tag.attributes) {
        // A Mustache section may open right against the name.
        const name = attribute.name.slice(attribute.name.lastIndexOf('}') + 1);
        if (!linkKindOf(tag.name, name)) continue;
        const { raw, valueStart } = attribute;
        output.replace(valueStart, valueStart + raw.length, mapUrls(name, raw, fromRoot));
      }
    },
  });
  return output.toString();
}

function fromRoot(url: string): string {
  if (!url.startsWith('/') || url.startsWith('//')) return url;
  const [path, rest] = splitUrl(url);
  return ROOT + path.slice(1) + (path.endsWith('/') ? 'index.html' : '') + rest;
}

export function linksAndIds(html: string): { links: { url: string; kind: LinkKind }[]; ids: string[] } {
  const links: { url: string; kind: LinkKind }[] = [];
  const ids: string[] = [];
  scanTags(html, {
    startTag(tag) {
      for (const { name } of tag.attributes) {
        if (name === 'id' || (name === 'name' && tag.name === 'a')) ids.push(attributeOf(tag, name) ?? '');
        const kind = linkKindOf(tag.name, name);
        if (!kind) continue;
        mapUrls(name, attributeOf(tag, name)?.trim() ?? '', (url) => {
          links.push({ url, kind });
          return url;
        });
      }
    },
  });
  return { links, ids };
}
