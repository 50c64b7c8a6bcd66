// Finds the posts of one shard that have the terms of a query.

import { remembered } from '../base/once.ts';
import {
  type FileName,
  IN_TAGS,
  IN_TITLE,
  MOST_COUNTED,
  numberAt,
  type PostFacts,
  type Shard,
} from '../site/search/format.ts';
import { isGram } from '../site/search/terms.ts';

/** What a longer word counts for, against the very word that was typed. */
const AS_PREFIX = 0.4;

/** How one post has one term. `title` and `tags` are from 0 to 1. */
export interface Occurrence {
  count: number;
  title: number;
  tags: number;
}

export interface Match {
  /** The file that has the post's text, and its place there. */
  file: FileName;
  at: number;
  facts: PostFacts;
  /** One for each term of the query. */
  occurrences: Occurrence[];
}

export interface ShardMatches {
  matches: Match[];
  posts: number;
  /** For each term, how many posts have it. */
  postsWith: number[];
}

interface Entry {
  term: string;
  steps: string;
  /** Where its weights start. */
  offset: number;
}

const unpacked = new Map<Shard, Entry[]>();

function entriesOf({ terms, posts }: Shard): Entry[] {
  const allSteps = posts.split(' ');
  let [term, end] = ['', 0];
  return terms.split(' ').map((written, at) => {
    const steps = allSteps[at] ?? '';
    term = term.slice(0, numberAt(written, 0)) + written.slice(1);
    end += steps.length;
    return { term, steps, offset: end - steps.length };
  });
}

/** By the post's number. */
function occurrencesOf(shard: Shard, typed: string): Map<number, Occurrence> {
  const found = new Map<number, Occurrence>();
  const ofLonger = isGram(typed) ? 1 : AS_PREFIX;
  for (const { term, steps, offset } of remembered(unpacked, shard, () => entriesOf(shard))) {
    if (!term.startsWith(typed)) continue;
    const share = term === typed ? 1 : ofLonger;
    for (let at = 0, number = 0; at < steps.length; at++) {
      number += numberAt(steps, at);
      const weight = numberAt(shard.weights, offset + at);
      const occurrence = remembered(found, number, () => ({ count: 0, title: 0, tags: 0 }));
      occurrence.count += share * (weight & MOST_COUNTED);
      if (weight & IN_TITLE) occurrence.title = Math.max(occurrence.title, share);
      if (weight & IN_TAGS) occurrence.tags = Math.max(occurrence.tags, share);
    }
  }
  return found;
}

export function matchesIn(shard: Shard, terms: string[]): ShardMatches {
  const byTerm = terms.map((term) => occurrencesOf(shard, term));
  const posts = shard.texts.flatMap(([name, version, own]) =>
    own.map((facts, at) => ({ file: { name, version }, at, facts })),
  );
  const matches = posts
    .map((post, number) => ({ ...post, occurrences: byTerm.flatMap((found) => found.get(number) ?? []) }))
    .filter(({ occurrences }) => occurrences.length === terms.length);
  return { matches, posts: posts.length, postsWith: byTerm.map(({ size }) => size) };
}
