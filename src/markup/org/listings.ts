// The switches of a source or example block: `-n 20`, `+n`, `-r`, labels such as `(ref:name)`, and ox-hugo's `:hl_lines`.
import { type Listing, linesIn } from '../code/listing.ts';
import { idOfName } from './nodes.ts';
import { type Node, nodesIn, type OrgText } from './tree.ts';

export interface OrgListing extends Listing {
  code: string;
}

export interface Listings {
  byBlock: Map<Node, OrgListing>;
  /** Where `[[(name)]]` leads, and what it shows. */
  references: Map<string, { id: string; text: string }>;
}

export function dedented(code: string): string {
  const lines = code.replace(/\n\s*$/, '').split('\n');
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join('\n');
}

function labelPattern(opening: string): RegExp {
  const format = /\s-l\s+"([^"]*%s[^"]*)"/.exec(opening)?.[1] ?? '(ref:%s)';
  const [before, after] = format.split('%s').map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(String.raw`(?<![ \t])[ \t]*${before}([\w-][\w -]*)${after}[ \t]*$`);
}

/** Reads the blocks in order, as `+n` goes on from the last one with numbers. */
export function listingsOf(org: OrgText): Listings {
  const listings: Listings = { byBlock: new Map(), references: new Map() };
  let last = 0;
  for (const block of nodesIn(org.root)) {
    if (block.type !== 'src-block' && block.type !== 'example-block') continue;
    const headers = org.headersOf(block);
    const opening = org.lineOf(block);
    const switches = opening.split(/\s:\w/, 1)[0] ?? '';
    const given = (name: string) =>
      new RegExp(String.raw`\s:${name}\s+([^:]+)`).exec([opening, ...headers].join(' '))?.[1];
    const [, sign, number] = /\s([-+])n(?:\s*(\d{1,9}))?(?!\S)/.exec(switches) ?? [];
    const first = sign === '+' ? last + Number(number ?? 1) : Number(number ?? (Number(given('linenostart')) || 1));
    const start = sign || /^(?:t|true|table|inline)\b/.test(given('linenos') ?? '') ? first : undefined;

    const labels: NonNullable<Listing['labels']> = new Map();
    const pattern = labelPattern(switches);
    const lines = dedented(block.value).split('\n');
    const code = lines.map((line, at) =>
      line.replace(pattern, (_, name: string) => {
        const id = `coderef-${idOfName(name)}`;
        const isByNumber = /\s-r\b/.test(switches);
        labels.set(at + 1, { id, name: isByNumber ? undefined : name });
        listings.references.set(name, { id, text: isByNumber ? String(first + at) : name });
        return '';
      }),
    );
    if (start !== undefined) last = start + lines.length - 1;
    const marked = given('hl_lines');
    const language = block.type === 'src-block' && !/^[-+:]/.test(block.language ?? '-') ? block.language : undefined;
    const isMarked = marked ? linesIn(marked) : undefined;
    listings.byBlock.set(block, { code: code.join('\n'), language: language ?? undefined, start, isMarked, labels });
  }
  return listings;
}
