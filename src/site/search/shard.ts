// Counts the terms of posts, and turns the counts of many into one shard.
import { type Filter, filterOf, prefixKeys, titleKey, wholeKey, wordsBeforeJoints } from './filter.ts';
import {
  characterFor,
  codeFor,
  type FileName,
  IN_TAGS,
  IN_TITLE,
  MOST_COUNTED,
  numberAt,
  type PostFacts,
  type PostText,
  type Shard,
} from './format.ts';
import { fold, indexTerms, isGram, termsIn, tokensIn } from './terms.ts';

/** Of different terms in one post's text. */
const MOST_TERMS = 20_000;

/** These keep the summary of 1,000 posts below 125 kB, also in Chinese, which has many more terms. */
const [LEAST_FILTER_BITS, FILTER_BITS_PER_POST] = [8000, 900];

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

interface Entry {
  term: string;
  /** How many posts have it. */
  count: number;
  /** Its place among the terms, where its next posting goes, and the last post that had it. */
  rank: number;
  next: number;
  last: number;
}

/** Each publish does this for some 80,000 postings, so they are counted first and then put straight into their places. */
function postingsOf(posts: Counted[]) {
  const entries = new Map<string, Entry>();
  const entryFor = (term: string) => {
    let entry = entries.get(term);
    if (!entry) {
      entry = { term, count: 0, rank: 0, next: 0, last: 0 };
      entries.set(term, entry);
    }
    entry.count++;
    return entry;
  };
  const byPost = posts.map(({ terms }) => (terms ? terms.split(' ').map(entryFor) : []));
  const terms = [...entries.keys()].sort();
  let total = 0;
  terms.forEach((term, rank) => {
    const entry = entries.get(term) as Entry;
    entry.rank = rank;
    entry.next = total;
    total += entry.count;
  });

  const steps = new Uint16Array(total + terms.length).fill(' '.charCodeAt(0));
  const weights = new Uint16Array(total);
  const titleKeys = new Set<string>();
  byPost.forEach((own, number) => {
    const written = posts[number]?.weights ?? '';
    own.forEach((entry, at) => {
      steps[entry.next + entry.rank] = codeFor(number - entry.last);
      weights[entry.next++] = written.charCodeAt(at);
      entry.last = number;
      if (numberAt(written, at) & IN_TITLE) titleKeys.add(titleKey(entry.term));
    });
  });
  const textOf = (codes: Uint16Array) => Buffer.from(codes.buffer).toString('utf16le');
  return { terms, steps: textOf(steps).slice(0, -1), weights: textOf(weights), titleKeys };
}

function sharedLength(term: string, before = ''): number {
  let shared = 0;
  while (shared < term.length && term[shared] === before[shared]) shared++;
  return shared;
}

/** Each key once. The terms are sorted, so one that shares a beginning with any earlier term does so with the last. */
function keysOf(terms: string[], titleKeys: Set<string>): string[] {
  const keys = [...titleKeys];
  terms.forEach((term, at) => {
    const known = sharedLength(term, terms[at - 1]);
    for (const key of prefixKeys(term, known)) keys.push(key);
    if (isGram(term)) return;
    keys.push(wholeKey(term));
    for (const word of wordsBeforeJoints(term)) if (word.length >= known) keys.push(wholeKey(word));
  });
  return keys;
}

export function shardOf(files: CountedFile[]): { shard: Shard; summary: Filter & { posts: number; length: number } } {
  const posts = files.flatMap((file) => file.posts);
  const { terms, steps, weights, titleKeys } = postingsOf(posts);
  const withoutSharedStart = (term: string, at: number) => {
    const shared = sharedLength(term, terms[at - 1]);
    return characterFor(shared) + term.slice(shared);
  };
  return {
    shard: {
      texts: files.map(({ name, version, posts }) => [name, version, posts.map(({ facts }) => facts)]),
      terms: terms.map(withoutSharedStart).join(' '),
      posts: steps,
      weights,
    },
    summary: {
      posts: posts.length,
      length: posts.reduce((sum, { facts }) => sum + facts[1], 0),
      ...filterOf(keysOf(terms, titleKeys), Math.max(LEAST_FILTER_BITS, FILTER_BITS_PER_POST * posts.length)),
    },
  };
}
