import type { Handlers } from 'uniorg-rehype/lib/org-to-hast.js';
import { encodeAddress } from '../../post/address.ts';
import { type Conversion, placeOf } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { type OrgNode, raw } from './nodes.ts';
import type { Heading } from './outline.ts';

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i;
const TARGET = /<<([^<>\s][^<>\n]*)>>/g;

/** Org's export sets dashes. An `--option` or an address is spared, as authors forget to mark them as code. */
const withDashes = (text: string) =>
  text.replace(
    /\S*:\/\/\S*|(?<!-)---(?!-)|(?<![\s-]|^)--(?!-)|(?<!-)--(?=\s)/g,
    (run) => ({ '---': '—', '--': '–' })[run] ?? run,
  );

const namesImage = (label: string) => /^(?:file:|https?:|\.?\/)\S+$/.test(label) && IMAGE.test(label);

export function links({ source, warn }: Conversion, headings: Heading[]): Handlers {
  const names = namesIn(source.text);
  const resolved = new WeakSet<object>();
  return {
    link(link) {
      if (resolved.has(link)) return null;
      const address = addressOf(link, headings, names);
      const label = link.path.replace(/^\*\s*/, '');
      if (address === undefined) {
        warn({ ...placeOf(source, `[[${link.rawLink}`), cause: `No heading or target is called "${label}"` });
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
      const parts = value.split(TARGET);
      return parts.map((part, index) =>
        index % 2 ? this.h(null, 'span', { id: idOfName(part) }) : raw(escapeHtml(withDashes(part))),
      );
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
      return fragmentOf(headings.find(({ orgId }) => orgId === path));
    case 'fuzzy': {
      if (names.has(path)) return `#${idOfName(path)}`;
      const title = path.replace(/^\*\s*/, '');
      const heading = headings.find(({ headline }) => headline.rawValue === title);
      return fragmentOf(heading) ?? (/^[^\s*]*[./]\S*$/.test(path) ? path : undefined);
    }
    default:
      return rawLink;
  }
}

const fragmentOf = (heading: Heading | undefined) => heading && `#${heading.id}`;

export const idOfName = (name: string): string => name.trim().replace(/\s+/g, '-');

/** What `#+name:` lines and `<<targets>>` offer to link to. */
function namesIn(text: string): Set<string> {
  const found = text.matchAll(/^[ \t]*#\+name:[ \t]*(\S.*?)[ \t]*$|<<([^<>\s][^<>\n]*)>>/gim);
  return new Set([...found].map(([, name, target]) => name ?? target ?? ''));
}
