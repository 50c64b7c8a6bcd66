import type { Handlers } from 'uniorg-rehype/lib/org-to-hast.js';
import { encodeAddress } from '../../post/address.ts';
import { escapeHtml } from '../html/characters.ts';
import { MEDIA_EXTENSIONS } from '../pictures/sources.ts';
import { type OrgNode, raw } from './nodes.ts';
import type { Heading } from './outline.ts';
import { nodesIn, type OrgText } from './tree.ts';

const IMAGE = new RegExp(String.raw`\.(?:${MEDIA_EXTENSIONS.join('|')})$`, 'i');
const TARGET = /(<<<[^<>\s][^<>\n]*>>>|<<[^<>\s][^<>\n]*>>)/g;

const nameOf = (target: string) => target.replace(/[<>]/g, '');

/** Org's export sets dashes. An `--option` or an address is spared, as authors forget to mark them as code. */
const withDashes = (text: string) =>
  text.replace(
    /\S*:\/\/\S*|(?<!-)---(?!-)|(?<![\s-]|^)--(?!-)|(?<!-)--(?=\s)/g,
    (run) => ({ '---': '—', '--': '–' })[run] ?? run,
  );

const namesImage = (label: string) => /^(?:file:|https?:|\.?\/)\S+$/.test(label) && IMAGE.test(label);

/** `everyHeading` also has the ones that are not exported. */
export function links(org: OrgText, headings: Heading[], everyHeading: Heading[]): Handlers {
  const names = namesIn(org);
  const shown = new Set(headings.map(({ headline }) => headline));
  const hidden = everyHeading.filter(({ headline }) => !shown.has(headline));
  const resolved = new WeakSet<object>();
  return {
    link(link) {
      if (resolved.has(link)) return null;
      const address = addressOf(link, headings, names);
      const label = link.path.replace(/^\*\s*/, '');
      if (headingOf(link, hidden) && !headingOf(link, headings) && !names.has(link.path)) {
        org.warn(link, 'This link leads to a heading that is not exported', 'Remove the link, or export the heading');
        // With no text of its own, the link would show the heading's.
        return this.toHast(link.children, link);
      }
      if (address === undefined) {
        org.warn(link, `No heading or target is called "${label}"`, 'Correct the link');
        return link.children.length ? this.toHast(link.children, link) : raw(escapeHtml(label));
      }
      const [only] = link.children;
      if (link.children.length === 1 && only?.type === 'text' && namesImage(only.value)) {
        link.children = [{ ...link, linkType: 'fuzzy', path: only.value.replace(/^file:/, ''), children: [] }];
      } else if (!only && !IMAGE.test(address)) {
        link.children = [{ type: 'text', value: address.startsWith('#') ? label : link.rawLink.replace(/^file:/, '') }];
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

export const idOfName = (name: string): string => name.trim().replace(/\s+/g, '-');

/** What `#+name:` lines and `<<targets>>` offer to link to. */
function namesIn(org: OrgText): Set<string> {
  const names = nodesIn(org.root).flatMap((node) => {
    if (node.type === 'text') return (node.value.match(TARGET) ?? []).map(nameOf);
    const keywords = 'affiliated' in node || node.type === 'table' ? org.keywordsAbove(node) : [];
    return keywords.flatMap(({ key, value }) => (key === 'NAME' ? value : []));
  });
  return new Set(names);
}
