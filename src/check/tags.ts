import { isTypo } from '../base/nearest.ts';
import type { Problem } from '../base/problem.ts';
import { countTags, hasTag } from '../blog/catalog/tag-counts.ts';
import type { Post } from '../post/post.ts';
import { tagKey } from '../post/tags.ts';

interface Tag {
  name: string;
  /** The name without what only parts its words. */
  letters: string;
  uses: number;
}

const wordsIn = (name: string) => name.split(/[\s_./-]+|(?<=\p{Ll})(?=\p{Lu})/u).filter(Boolean);

/** In a short word, an acronym, a number or a script without an alphabet, one character makes another meaning. */
const isSpelledOut = (word: string) => /^\p{LC}{4,}$/u.test(word) && !/^\p{Lu}{1,5}s?$/u.test(word);

function ownWords({ name }: Tag, other: Tag): string[] {
  const shared = wordsIn(other.name).map(tagKey);
  return wordsIn(name).filter((word) => !shared.includes(tagKey(word)));
}

function areAlike(a: Tag, b: Tag): boolean {
  if (a.letters === b.letters) return a.name.match(/\d+/g)?.join() === b.name.match(/\d+/g)?.join();
  return isTypo(a.letters, b.letters) && [...ownWords(a, b), ...ownWords(b, a)].every(isSpelledOut);
}

const described = ({ name, uses }: Tag) => `"${name}" (${uses} post${uses === 1 ? '' : 's'})`;

/** Pairs of tags that may be meant as one. Either may be the wrong one: a pair is told once, where it is rarer. */
export function tagTypos(posts: Post[], among: Post[]): Problem[] {
  const inQuestion = new Set(among.flatMap((post) => post.tags.map(tagKey)));
  const isInQuestion = (tag: Tag) => Number(inQuestion.has(tagKey(tag.name)));
  const tags = countTags(posts)
    .map(({ name, drafts, published }) => ({ name, letters: tagKey(wordsIn(name).join('')), uses: drafts + published }))
    .sort((a, b) => b.uses - a.uses || isInQuestion(a) - isInQuestion(b));
  return tags.flatMap((tag, index) => {
    const twin = isInQuestion(tag) && tags.find((other, at) => at < index && areAlike(tag, other));
    const post = twin && among.find((post) => hasTag(post, tag.name));
    if (!post) return [];
    const cause = `the tags ${described(tag)} and ${described(twin)} look like slips of each other`;
    return { file: post.file, cause, fix: 'If they are, np t merges the wrong one into the right one' };
  });
}
