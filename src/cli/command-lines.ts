// Writes np commands that work when they are pasted into a shell.
import { groupBy } from '../base/group-by.ts';
import { once } from '../base/once.ts';
import { exactMatches } from '../blog/catalog/title-search.ts';
import type { Post } from '../post/post.ts';
import { slugOf } from '../post/slug.ts';
import { quoted } from './shell-words.ts';

/** np would take it for an option or trim it, or it cannot be printed. */
const UNFIT_AS_WORD = /^[-\s]|\s$|\p{Cc}/u;

export const npLine = (words: string[]) => ['np', ...words].map(quoted).join(' ');

/** The command that edits a post. */
export const editorOf = ({ place }: Post) => (place === 'drafts' ? 'e' : 'E');

export interface CommandLines {
  np(...words: string[]): string;
  /** Opens this very source. Null if there is none that np can edit at that path. */
  edit(file: string): string | null;
}

/** `posts` are as saved, which is how the edit commands see them. With `root`, each command names the blog. */
export function commandLines(posts: Post[], root?: string): CommandLines {
  const np = (...words: string[]) => npLine([...words, ...(root ? ['--dir', root] : [])]);
  const byFile = once(() => new Map(posts.map((post) => [post.file, post])));

  // Searching all posts for each name would take the square of their number.
  const namesakes = (editor: string) =>
    once(() =>
      groupBy(
        posts.filter((post) => editorOf(post) === editor),
        ({ title, slug }) => [slugOf(title), slug],
      ),
    );
  const indexes = { e: namesakes('e'), E: namesakes('E') };
  function finds(name: string, post: Post): boolean {
    const others = [name, slugOf(name)].flatMap((key) => indexes[editorOf(post)]().get(key) ?? []);
    const found = exactMatches([...new Set([post, ...others])], name);
    return found.length === 1 && found[0] === post;
  }

  function edit(file: string): string | null {
    const post = byFile().get(file);
    if (!post) return null;
    const name = [post.slug, post.file, post.title].find((name) => !UNFIT_AS_WORD.test(name) && finds(name, post));
    // With no name, np offers a list to pick from.
    return np(editorOf(post), ...(name ? [name] : []));
  }
  return { np, edit };
}
