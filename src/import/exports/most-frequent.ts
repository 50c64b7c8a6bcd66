import { groupBy } from '../../base/group-by.ts';

/** Of two that are as frequent, the earlier. */
export const mostFrequent = (texts: string[]): string | undefined =>
  [...groupBy(texts, (text) => [text])].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
