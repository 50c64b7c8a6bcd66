import type { Data } from './data.ts';

/** A body below front matter of this data. `lines` are those that stood above it in its file, so that notes name the right one. */
export function withFrontMatter(data: Data, body: string, lines: number): string {
  return `${'\n'.repeat(Math.max(0, lines - 3))}---\n${JSON.stringify(data)}\n---\n${body}`;
}
