import { oneLine, plainText } from '../../base/encoding.ts';
import type { Post } from '../../post/post.ts';
import { pathIn } from '../blog.ts';
import { readSource } from '../source.ts';

export interface Hit {
  post: Post;
  line: number;
  text: string;
}

const MOST_SHOWN = 160;

/** Without case and Latin accents, and of the same length, so that a place in one is a place in the other. */
const plain = (text: string) =>
  text.replace(/[\u00c0-\u024f]/g, (letter) => letter.normalize('NFD').charAt(0)).toLowerCase();

export function textOf(root: string, { file }: Pick<Post, 'file'>): string {
  try {
    return plainText(readSource(pathIn(root, file), file), file);
  } catch {
    return '';
  }
}

function resolver(line: string, at: number): string {
  const start = line.length > MOST_SHOWN ? Math.max(at - MOST_SHOWN / 4, 0) : 0;
  const end = start + MOST_SHOWN;
  return `${start > 0 ? '…' : ''}${oneLine(line.slice(start, end))}${end < line.length ? '…' : ''}`;
}

/** The posts that hold every word, each with its best line. Those with the whole phrase come first. */
export function searchTexts(root: string, posts: Post[], query: string): Hit[] {
  const words = plain(oneLine(query)).split(/\s+/);
  const parts = [words.join(' '), ...words];
  const hits = posts.flatMap((post) => {
    const text = textOf(root, post);
    const folded = plain(text);
    if (!words.every((word) => folded.includes(word))) return [];
    const lines = folded
      .split('\n')
      .map((line, index) => ({ index, places: parts.map((part) => line.indexOf(part)).filter((at) => at !== -1) }));
    const { index, places } = lines.reduce((best, line) => (line.places.length > best.places.length ? line : best));
    const whole = places.length === parts.length;
    return { post, line: index + 1, text: resolver(text.split('\n')[index] ?? '', places[0] ?? 0), whole };
  });
  return hits.sort((a, b) => Number(b.whole) - Number(a.whole));
}
