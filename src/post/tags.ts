import { oneLine } from '../base/encoding.ts';
import { codePoints, dashedWords } from './slug.ts';

export const UNTAGGED = 'untagged';

export function tagName(text: string): string {
  return oneLine(text).replace(/\s+/g, ' ');
}

const keys = new Map<string, string>();

/** Tags with the same key are one tag. A build asks this of each use of each tag several times, so it remembers. */
export function tagKey(name: string): string {
  let key = keys.get(name);
  if (key === undefined) {
    key = name.toLowerCase();
    keys.set(name, key);
  }
  return key;
}

/** Tidies names and drops empty and repeated ones, keeping the first spelling. */
export function distinctTags(names: string[]): string[] {
  const tags = new Map<string, string>();
  for (const name of names.map(tagName)) {
    if (name && !tags.has(tagKey(name))) tags.set(tagKey(name), name);
  }
  return [...tags.values()];
}

export const tagsListed = (list: string) => distinctTags(list.split(/[,，]/));

/** `+` and `#` are spelled out, as they are all that tells C, C++ and C# apart. */
export function tagSlug(name: string): string {
  return dashedWords(name.replaceAll('+', ' plus ').replace(/(?<=\w)#/g, ' sharp ')) || codePoints(name);
}

/** The name that NoPress gave this tag's page; empty if the tag has no ASCII letter or digit. */
export function nopressTagSlug(name: string): string {
  return dashedWords(name.replace(/[^A-Za-z0-9]+/g, ' '));
}
