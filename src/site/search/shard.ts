// Counts the terms of posts, and turns the counts of many into one shard.
import { type Filter, filterOf, prefixKeys, titleKey, wholeKeys } from './filter.ts';
import {
  characterFor,
  type FileName,
  IN_TAGS,
  IN_TITLE,
  MOST_COUNTED,
  type PostFacts,
  type PostText,
  type Shard,
} from './format.ts';
import { fold, indexTerms, termsIn, tokensIn } from './terms.ts';

/** Of different terms in one post's text. */
const MOST_TERMS = 20_000;

/** These keep the summary of 1,000 posts below 150 kB, also in Chinese, which has many more terms. */
const [LEAST_FILTER_BITS, FILTER_BITS_PER_POST] = [16_000, 1100];

interface Counted {
  facts: PostFacts;
  /** With spaces between. */
  terms: string;
  weights: string;
}

export interface CountedFile extends FileName {
  posts: Counted[];
}

export function countTerms({ title, tags, date, text }: PostText): Counted {
  const weights = new Map<string, number>();
  let length = 0;
  for (const token of tokensIn(fold(text))) {
    for (const term of indexTerms(token)) {
      const count = weights.get(term) ?? 0;
      if (count > 0 ? count < MOST_COUNTED : weights.size < MOST_TERMS) weights.set(term, count + 1);
      length++;
    }
  }
  const inTitle = new Set(termsIn(title));
  for (const term of inTitle) weights.set(term, (weights.get(term) ?? 0) | IN_TITLE);
  for (const term of tags.flatMap(termsIn)) weights.set(term, (weights.get(term) ?? 0) | IN_TAGS);
  return {
    facts: [date?.day ?? '', length, inTitle.size],
    terms: [...weights.keys()].join(' '),
    weights: [...weights.values()].map(characterFor).join(''),
  };
}

interface Postings {
  last: number;
  steps: string;
  weights: string;
}

function postingsOf(posts: Counted[]) {
  const postings = new Map<string, Postings>();
  const titleKeys = new Set<string>();
  const titleWeight = characterFor(IN_TITLE);
  posts.forEach(({ terms, weights }, number) => {
    (terms ? terms.split(' ') : []).forEach((term, at) => {
      const weight = weights.charAt(at);
      const known = postings.get(term);
      if (known) {
        known.steps += characterFor(number - known.last);
        known.weights += weight;
        known.last = number;
      } else postings.set(term, { last: number, steps: characterFor(number), weights: weight });
      if (weight >= titleWeight) titleKeys.add(titleKey(term));
    });
  });
  return { postings, titleKeys };
}

function withoutSharedStart(term: string, before = ''): string {
  let shared = 0;
  while (shared < term.length && term[shared] === before[shared]) shared++;
  return characterFor(shared) + term.slice(shared);
}

export function shardOf(files: CountedFile[]): { shard: Shard; summary: Filter & { posts: number; length: number } } {
  const posts = files.flatMap((file) => file.posts);
  const { postings, titleKeys: keys } = postingsOf(posts);
  const terms = [...postings.keys()].sort();
  for (const term of terms) {
    for (const key of wholeKeys(term)) keys.add(key);
    for (const key of prefixKeys(term)) keys.add(key);
  }
  return {
    shard: {
      texts: files.map(({ name, version, posts }) => [name, version, posts.map(({ facts }) => facts)]),
      terms: terms.map((term, at) => withoutSharedStart(term, terms[at - 1])).join(' '),
      posts: terms.map((term) => postings.get(term)?.steps).join(' '),
      weights: terms.map((term) => postings.get(term)?.weights).join(''),
    },
    summary: {
      posts: posts.length,
      length: posts.reduce((sum, { facts }) => sum + facts[1], 0),
      ...filterOf(keys, Math.max(LEAST_FILTER_BITS, FILTER_BITS_PER_POST * posts.length)),
    },
  };
}
