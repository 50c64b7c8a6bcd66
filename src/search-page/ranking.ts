// BM25 for the text, and more for a term in the title or the tags.
import { byText } from '../post/post.ts';
import type { Match, ShardMatches } from './matches.ts';

const [SATURATION, LENGTH_EFFECT] = [1.2, 0.5];
/** A term in the text is worth less than 1, however often it is there. */
const [TITLE, TAGS] = [1.2, 0.5];
/** For a title that has nothing but the query's terms. */
const WHOLE_TITLE = 0.5;

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** The best first, and of equals the newest. */
export function ranked(shards: ShardMatches[], usualLength: number): Match[] {
  const posts = sum(shards.map((shard) => shard.posts));
  const rarities = (shards[0]?.postsWith ?? []).map((_, term) => {
    const having = sum(shards.map(({ postsWith }) => postsWith[term] ?? 0));
    return Math.log(1 + (posts - having + 0.5) / (having + 0.5));
  });
  const scoreOf = ({ facts: [, length, titleLength], occurrences }: Match) => {
    const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * length) / (usualLength || 1));
    const ofTitle = Math.min(1, sum(occurrences.map(({ title }) => title)) / (titleLength || 1));
    const worths = occurrences.map(
      ({ count, title, tags }) => count / (count + damping) + TITLE * title + TAGS * tags + WHOLE_TITLE * ofTitle,
    );
    return sum(worths.map((worth, term) => worth * (rarities[term] ?? 0)));
  };
  return shards
    .flatMap(({ matches }) => matches)
    .map((match) => ({ match, score: scoreOf(match), day: match.facts[0], name: match.file.name }))
    .sort((a, b) => b.score - a.score || byText(b.day, a.day) || byText(a.name, b.name))
    .map(({ match }) => match);
}
