import type { parse } from 'uniorg-parse/lib/parser.js';
import { HeadingIds } from '../headings.ts';
import type { OrgNode } from './nodes.ts';

type Children = ReturnType<typeof parse>['children'];

export interface Heading {
  headline: OrgNode<'headline'>;
  /** 1 for a top-level heading, however many stars it has. */
  depth: number;
  id: string;
  /** What `[[id:…]]` calls it. */
  orgId: string | undefined;
}

const LINK_TARGET = String.raw`\[\[[^\]]*\]\[`;
const FOOTNOTE = String.raw`(?<!\s)\s*\[fn:[^\]]*\]`;
const FOREIGN_SNIPPET = String.raw`@@(?!html:)[\w-]+:.*?@@`;
const NOT_SHOWN = new RegExp(`${LINK_TARGET}|${FOOTNOTE}|${FOREIGN_SNIPPET}`, 'g');

/** The headings in order. */
export function outlineOf(children: Children): Heading[] {
  const found = [...sections(children, 1)];
  const ids = new HeadingIds(found.flatMap(({ section }) => propertyOf(section, 'CUSTOM_ID') ?? []));
  return found.map(({ section, headline, depth }) => ({
    headline,
    depth,
    id: propertyOf(section, 'CUSTOM_ID') ?? ids.next(headline.rawValue.replace(NOT_SHOWN, '')),
    orgId: propertyOf(section, 'ID'),
  }));
}

interface Found {
  section: OrgNode<'section'>;
  headline: OrgNode<'headline'>;
  depth: number;
}

function* sections(children: Children, depth: number): Generator<Found> {
  for (const section of children) {
    if (section.type !== 'section') continue;
    const [headline] = section.children;
    if (headline?.type !== 'headline') continue;
    yield { section, headline, depth };
    yield* sections(section.children, depth + 1);
  }
}

function propertyOf(section: OrgNode<'section'>, key: string): string | undefined {
  const drawer = section.children.find((child) => child.type === 'property-drawer');
  return drawer?.children.find((property) => property.key.toUpperCase() === key)?.value || undefined;
}
