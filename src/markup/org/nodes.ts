import { toHtml } from 'hast-util-to-html';
import type { Handlers, orgToHast } from 'uniorg-rehype/lib/org-to-hast.js';

export type OrgNode<Type extends keyof Handlers> = Parameters<NonNullable<Handlers[Type]>>[0];
export type Exporter = ThisParameterType<NonNullable<Handlers['text']>>;
export type Hast = ReturnType<typeof orgToHast>['children'][number];

/** The serializer knows this kind of node, though hast's types do not. */
export const raw = (value: string): Hast => ({ type: 'raw', value }) as unknown as Hast;

export function htmlOf(nodes: Hast[]): string {
  return toHtml(nodes, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } });
}

export const idOfName = (name: string): string => name.trim().replace(/\s+/g, '-');
