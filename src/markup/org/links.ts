import type { Handlers } from 'uniorg-rehype/lib/org-to-hast.js';
import { encodeAddress } from '../../post/address.ts';
import type { Conversion } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { MEDIA_EXTENSIONS } from '../pictures/sources.ts';
import { withDashes } from '../text/typography.ts';
import { linkHtml } from '../title-links.ts';
import type { Listings } from './listings.ts';
import { htmlOf, idOfName, type OrgNode, raw } from './nodes.ts';
import { attachmentOf, linkToPost } from './other-files.ts';
import type { Heading } from './outline.ts';
import { nodesIn, type OrgText } from './tree.ts';

const IMAGE = new RegExp(String.raw`\.(?:${MEDIA_EXTENSIONS.join('|')})$`, 'i');
const TARGET = /(<<<[^<>\s][^<>\n]*>>>|<<[^<>\s][^<>\n]*>>)/g;

const nameOf = (target: string) => target.replace(/[<>]/g, '');

const namesImage = (label: string) => /^(?:file:|https?:|\.?\/)\S+$/.test(label) && IMAGE.test(label);

interface Targets {
  headings: Heading[];
  /** With the ones that are not exported. */
  everyHeading: Heading[];
  listings: Listings;
}

export function links(conversion: Conversion, org: OrgText, { headings, everyHeading, listings }: Targets): Handlers {
  const names = namesIn(org);
  const shown = new Set(headings.map(({ headline }) => headline));
  const hidden = everyHeading.filter(({ headline }) => !shown.has(headline));
  const resolved = new WeakSet<object>();
  return {
    link(link) {
      if (resolved.has(link)) return null;
      const line = link.linkType === 'coderef' ? listings.references.get(link.path) : undefined;
      const address = line ? `#${line.id}` : (attachmentOf(link, org, conversion) ?? addressOf(link, headings, names));
      const label = line?.text ?? link.path.replace(/^\*\s*/, '');
      if (headingOf(link, hidden) && !headingOf(link, headings) && !names.has(link.path)) {
        org.warn(link, 'This link leads to a heading that is not exported', 'Remove the link, or export the heading');
        // With no text of its own, the link would show the heading's.
        return this.toHast(link.children, link);
      }
      const post = address?.startsWith('#') ? undefined : linkToPost(link, org, conversion, address !== undefined);
      if (post) {
        const text = link.children.length > 0 ? htmlOf(this.toHast(link.children, link)) : undefined;
        return raw(linkHtml(post, text));
      }
      if (address === undefined) {
        org.warn(link, `No heading or target is called "${label}"`, 'Correct the link');
        return link.children.length ? this.toHast(link.children, link) : raw(escapeHtml(label));
      }
      const [only] = link.children;
      if (link.children.length === 1 && only?.type === 'text' && namesImage(only.value)) {
        link.children = [{ ...link, linkType: 'fuzzy', path: only.value.replace(/^file:/, ''), children: [] }];
      } else if (!only && !IMAGE.test(address)) {
        link.children = [
          { type: 'text', value: address.startsWith('#') ? label : link.rawLink.replace(/^(?:file|attachment):/, '') },
        ];
      }
      // uniorg writes the element, with its #+attr_html, and would percent-encode a file's address again.
      resolved.add(Object.assign(link, { rawLink: address, linkType: 'fuzzy' }));
      return null;
    },
    text({ value }) {
      if (!/<<|--/.test(value)) return null;
      return value.split(TARGET).map((part, index) => {
        if (index % 2 === 0) return raw(escapeHtml(withDashes(part)));
        // A <<<radio target>>> is part of its sentence.
        const name = nameOf(part);
        return this.h(null, 'span', { id: idOfName(name) }, part.startsWith('<<<') ? name : '');
      });
    },
  };
}

/** Where an Org link leads, or undefined if it names a heading or target that the post does not have. */
function addressOf(link: OrgNode<'link'>, headings: Heading[], names: Set<string>): string | undefined {
  const { linkType, path, rawLink } = link;
  switch (linkType) {
    case 'file': {
      const [file = '', search = ''] = rawLink.replace(/^file:/, '').split('::');
      // shite's authors write site addresses here, fragment and all.
      const [, name = file, fragment = ''] = /^(.*(?:\.html|\/))([?#].*)$/.exec(file) ?? [];
      return (name.includes('%') ? name : encodeAddress(name)) + (search.startsWith('#') ? search : fragment);
    }
    case 'custom-id':
      return `#${path}`;
    case 'coderef':
      return undefined;
    case 'id':
      return fragmentOf(headingOf(link, headings));
    case 'fuzzy': {
      if (names.has(path)) return `#${idOfName(path)}`;
      return fragmentOf(headingOf(link, headings)) ?? (/^[^\s*]*[./]\S*$/.test(path) ? path : undefined);
    }
    default:
      return rawLink;
  }
}

function headingOf({ linkType, path }: OrgNode<'link'>, headings: Heading[]): Heading | undefined {
  if (linkType === 'custom-id') return headings.find(({ id }) => id === path);
  if (linkType === 'id') return headings.find(({ orgId }) => orgId === path);
  const title = path.replace(/^\*\s*/, '');
  return linkType === 'fuzzy' ? headings.find(({ headline }) => headline.rawValue === title) : undefined;
}

const fragmentOf = (heading: Heading | undefined) => heading && `#${heading.id}`;

/** What `#+name:` lines and `<<targets>>` offer to link to. */
function namesIn(org: OrgText): Set<string> {
  const names = nodesIn(org.root).flatMap((node) => {
    if (node.type === 'text') return (node.value.match(TARGET) ?? []).map(nameOf);
    const keywords = 'affiliated' in node || node.type === 'table' ? org.keywordsAbove(node) : [];
    return keywords.flatMap(({ key, value }) => (key === 'NAME' ? value : []));
  });
  return new Set(names);
}
