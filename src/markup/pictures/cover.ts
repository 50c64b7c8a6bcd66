import type { Body } from '../body.ts';

/** A post's HTML, or a part of it, below its cover. The cover is left out if that shows the same picture. */
export function withCover({ cover }: Body, html: string): string {
  const source = cover && / src="[^"?#]*/.exec(cover)?.[0];
  const isShown = source && ['"', '?', '#'].some((end) => html.includes(source + end));
  return !cover || isShown ? html : `${cover}\n${html}`;
}
