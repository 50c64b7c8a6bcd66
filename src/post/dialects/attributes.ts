// Reads the attributes at the top of an AsciiDoc text, where other generators keep their front matter.

import type { PlacedLeaf } from './leaves.ts';

const BLOCK_COMMENT = String.raw`(?<fence>/{4,})[ \t]*\n(?:.*\n)*?\k<fence>[ \t]*`;
const ASIDE = '//.*|(?:ifn?def|ifeval|endif|include)::.*';
const ENTRY = String.raw`:(?<name>!?\w[\w-]*!?):(?:[ \t](?<value>(?:.* \\\n)*.*))?`;
const TITLE = String.raw`(?<title>(?:\[.*\]\n)?(?:[=#][ \t].+|[^\s.=].*\n={3,}[ \t]*))`;
const LINE = new RegExp(String.raw`(?:${BLOCK_COMMENT}|${ASIDE}|${ENTRY}|${TITLE}|(?<other>.*))\n`, 'gy');

/** The author's line and the revision's. */
const BYLINES = 2;
const TOOL_PREFIX = /^(?:page|hp|jbake|awestruct)-/;

/** An attribute that the text refers to is the author's shorthand, and says nothing of the post, so it is left out. */
export function attributeLeaves(body: string): PlacedLeaf[] {
  const attributes = new Map<string, { value: string; start: number }>();
  let bylinesLeft: number | undefined;
  for (const { groups: { name, value = '', title, other } = {}, index } of `${body}\n`.matchAll(LINE)) {
    if (name?.includes('!')) attributes.delete(name.replaceAll('!', '').toLowerCase());
    else if (name) {
      const filled = value
        .replace(/ \\\n\s*/g, ' ')
        .replace(/\{([\w-]+)\}/g, (typed, used: string) => attributes.get(used.toLowerCase())?.value ?? typed);
      attributes.set(name.toLowerCase(), { value: filled.trim(), start: index });
    } else if (title) {
      if (bylinesLeft !== undefined) break;
      bylinesLeft = BYLINES;
    } else if (other?.trim()) {
      if (!bylinesLeft) break;
      bylinesLeft--;
    } else if (other !== undefined) bylinesLeft &&= 0;
  }
  return [...attributes]
    .filter(([name]) => TOOL_PREFIX.test(name) || !body.includes(`{${name}}`))
    .map(([name, entry]) => ({ path: [name.replace(TOOL_PREFIX, '')], ...entry }));
}
