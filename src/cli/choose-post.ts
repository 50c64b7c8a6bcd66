import { Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import { exactMatches, ranking } from '../blog/catalog/title-search.ts';
import { newestFirst, type Post, type Tree } from '../post/post.ts';
import { editorOf, npLine } from './command-lines.ts';
import { hasTerminal, tell } from './terminal/output.ts';

const MOST_NAMED = 5;

export const KIND = { drafts: 'draft', published: 'published post', pages: 'page' } as const;

export const editCommandFor = (post: Post) => npLine([editorOf(post), post.slug]);

const titleOf = (post: Post) => post.title;

const mention = (post: Post) => `"${post.title}" is a ${KIND[post.place]} (${editCommandFor(post)})`;

export interface PostQuery {
  /** Without it, any draft, published post or page. */
  tree?: Tree;
  query: string;
  /** Opens the question. `Edit` also reaches pages, and `Publish` those that are drafts. */
  verb: string;
  /** Whether a single candidate is taken without asking. */
  takesSole?: boolean;
  /** In the place of the blog's posts. */
  among?: Post[];
}

/** What was looked for, or the question that will tell. */
export type MatchOrQuestion<T> = T | (() => Promise<T>);

export const askIfNeeded = <T extends object>(found: MatchOrQuestion<T>) =>
  typeof found === 'function' ? found() : found;

/** The post that the author means: by its exact name, or by their pick from the candidates. */
export async function findPost(blog: Blog, request: PostQuery): Promise<MatchOrQuestion<Post>> {
  const { tree, query, verb, takesSole = verb === 'Edit' } = request;
  const posts = request.among ?? (await readCatalog(blog)).posts;
  const isWantedPage = ({ draft }: Post) => (verb === 'Edit' && tree === 'published') || (verb === 'Publish' && draft);
  const isWanted = (post: Post) => !tree || post.place === tree || (post.place === 'pages' && isWantedPage(post));
  const kind = tree ? KIND[tree] : 'post';
  const wanted = posts.filter(isWanted);
  const exact = exactMatches(wanted, query);
  if (exact[0] && exact.length === 1) return exact[0];

  const others = posts.filter((post) => !isWanted(post));
  const [elsewhere] = exact.length > 0 ? [] : exactMatches(others, query);
  const candidates =
    exact.length > 0 ? exact : (await ranking(newestFirst(wanted, blog.settings.order), titleOf))(query);
  const [best] = candidates;
  if (!best) {
    const other = elsewhere ?? (query ? (await ranking(others, titleOf))(query)[0] : undefined);
    const lack = query ? `No ${kind} matches "${query}"` : `There is no ${kind}`;
    const way =
      wanted.length > 0 ? `${tree ? `np l ${tree[0]} lists` : 'np l d and np l p list'} them` : 'np n TITLE starts one';
    throw new Refusal(`${lack}. ${other ? mention(other) : way}`);
  }
  if (takesSole && candidates.length === 1 && !elsewhere) return best;

  const nameOf = (post: Post) => (exact.length > 0 ? `${post.title} (${post.file})` : post.title);
  if (!hasTerminal()) {
    const named = candidates.slice(0, MOST_NAMED).map((post) => `"${nameOf(post)}"`);
    const rest = candidates.length > MOST_NAMED ? ` and ${candidates.length - MOST_NAMED} more` : '';
    const way = exact.length > 0 ? 'Several have that title, so give the path' : 'Give the exact title';
    throw new Refusal(`${way} of a ${kind}: ${named.join(', ')}${rest}${elsewhere ? `. ${mention(elsewhere)}` : ''}`);
  }
  return async () => {
    if (elsewhere) tell(`${mention(elsewhere)}.`);
    const { pick } = await import('./terminal/prompts.ts');
    return pick(`${verb} which ${kind}?`, await ranking(candidates, titleOf), nameOf);
  };
}

export const choosePost = async (blog: Blog, wanted: PostQuery) => askIfNeeded(await findPost(blog, wanted));
