// The old site's AsciiDoc attributes, each of which goes either into the settings or into every imported post.
import { oneLine } from '../../base/encoding.ts';
import type { Settings } from '../../blog/settings/settings.ts';
import { anyOf, type Names } from '../conventions.ts';
import { type Attributes, expandAttributes } from '../read/asciidoc-header.ts';
import type { OldSite } from '../read/site.ts';
import type { SettingsFile } from './settings-file.ts';

/** These change how every document is converted, so in the settings they would change the blog's own posts too. */
const CHANGES_CONVERSION =
  /^(?:imagesdir|icons|id(?:prefix|separator)|sect\w+|toc(?:levels|-title)|experimental|stem|hardbreaks(?:-option)?|source-(?:language|indent)|tabsize|[\w-]+-(?:caption|label|refsig)|hide-uri-scheme|xrefstyle|compat-mode|attribute-missing|table-\w+|leveloffset|doctype)$/;
const LIBRARIES = ['pygments', 'rouge', 'coderay', 'highlightjs', 'prettify', 'iconfont'];
const PAGE_SETUP =
  /^(?:source-highlighter|toc|(?:no|show)title|style(?:sheet|sdir)|(?:link|copy)css|docinfo.*|data-uri|backend|safe|outfilesuffix|allow-uri-read)$/;

/** Whether an attribute is about the old site's pages and tools. */
function isForOldTools(attribute: string, { toolAttribute }: Names): boolean {
  return PAGE_SETUP.test(attribute) || new RegExp(`^${anyOf([...LIBRARIES, ...toolAttribute])}(?:-|$)`).test(attribute);
}

/** Adds to `file` those that can do the blog's own posts no harm, and gives the rest. */
export function shareAttributes(
  { attributes, conventions }: OldSite,
  settings: Settings,
  file: SettingsFile,
): Attributes {
  const own = new Map(Object.entries(settings.asciidoc).map(([name, value]) => [name.toLowerCase(), value]));
  const ofPosts: Attributes = new Map();
  const shared: [name: string, value: string][] = [];
  for (const [name, value] of attributes) {
    const text = value && oneLine(expandAttributes(value, attributes));
    if (!/^\w[\w-]*$/.test(name) || isForOldTools(name, conventions.names) || own.get(name) === (text ?? false))
      continue;
    ofPosts.set(name, text);
    if (text !== undefined && !own.has(name) && !CHANGES_CONVERSION.test(name)) shared.push([name, text]);
  }
  if (shared.length > 0 && file.addAttributes(shared)) for (const [name] of shared) ofPosts.delete(name);
  return ofPosts;
}
