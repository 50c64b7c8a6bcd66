// One query's way through the index: which shards it needs, and in which order.
import { mayHave, prefixKeys, titleKey, wholeKey } from '../site/search/filter.ts';
import type { Shard, ShardSummary } from '../site/search/format.ts';
import { queryTerms, type Token } from '../site/search/terms.ts';
import { load } from './files.ts';
import { type Match, matchesIn, type ShardMatches } from './matches.ts';
import { ranked } from './ranking.ts';

/** The bytes of shards, before gzip, to load before looking for results, and at a time once there are some. */
const [FIRST_BATCH, LATER_BATCH] = [50_000, 600_000];
/** An index up to this size is searched in one go, which spares the reader a first list that then changes. */
const SMALL_INDEX = 350_000;

export interface Progress {
  matches: Match[];
  isDone: boolean;
  hasFailed: boolean;
}

const sumOf = (shards: ShardSummary[], key: 'size' | 'posts' | 'length') =>
  shards.reduce((sum, shard) => sum + shard[key], 0);

/** First those that have the terms as whole words, and of these those that have them in titles. */
function shardsFor(summary: ShardSummary[], terms: string[]): ShardSummary[] {
  const needed = terms.flatMap((term) => prefixKeys(term));
  const among = (shard: ShardSummary, keys: string[]) => keys.filter((key) => mayHave(shard, key)).length;
  const promiseOf = (shard: ShardSummary) =>
    (terms.length + 1) * among(shard, terms.map(wholeKey)) + among(shard, terms.map(titleKey));
  return summary.filter((shard) => among(shard, needed) === needed.length).sort((a, b) => promiseOf(b) - promiseOf(a));
}

function takeBatch(shards: ShardSummary[], bytes: number): ShardSummary[] {
  let count = 1;
  while (count < shards.length && sumOf(shards.slice(0, count + 1), 'size') <= bytes) count++;
  return shards.splice(0, count);
}

/** Gives the ranking so far after each batch of shards. Nothing more is loaded until the next is asked for. */
export async function* search(tokens: Token[]): AsyncGenerator<Progress> {
  const summary = await load<ShardSummary[]>().catch(() => undefined);
  const terms = [...new Set(tokens.flatMap(queryTerms))];
  const waiting = shardsFor(summary ?? [], terms);
  if (!summary || waiting.length === 0) return yield { matches: [], isDone: true, hasFailed: !summary };

  const usualLength = sumOf(summary, 'length') / sumOf(summary, 'posts');
  const searched: ShardMatches[] = [];
  let bytes = sumOf(summary, 'size') <= SMALL_INDEX ? SMALL_INDEX : FIRST_BATCH;
  let hasFailed = false;
  while (waiting.length > 0) {
    for (const shard of await Promise.allSettled(takeBatch(waiting, bytes).map((file) => load<Shard>(file)))) {
      if (shard.status === 'fulfilled') searched.push(matchesIn(shard.value, terms));
      else hasFailed = true;
    }
    const matches = ranked(searched, usualLength);
    yield { matches, isDone: waiting.length === 0, hasFailed };
    if (matches.length > 0) bytes = LATER_BATCH;
  }
}
