// The names by which a link finds a post, beside that of its file.
import { decodeAddress } from './address.ts';
import { slugOf } from './slug.ts';

/** Without what differs between a title and its mention: case, spacing, and the shape of quotes and dots. */
export function foldedTitle(title: string): string {
  const lower = title.toLowerCase();
  if (!/[^ -~]| {2}/.test(lower)) return lower.trim();
  return lower.normalize('NFKC').replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/\s+/g, ' ').trim();
}

const lastNameIn = (alias: string) =>
  decodeAddress(alias)
    .replace(/(?:\/index)?\.html?$|\/$/i, '')
    .replace(/.*\//, '');

/** Spelled as slugs. */
export function earlierNamesOf({ aliases, formerly }: { aliases?: string[]; formerly?: string[] }): string[] {
  return [...(formerly ?? []), ...(aliases ?? []).map(lastNameIn)].map(slugOf);
}

const HEADING_OR_ID = /^\*+ +(.*?)(?:[ \t]+:[\w@#%:]+:)?[ \t]*$|^[ \t]*:ID:[ \t]+(\S+)/gim;

/** Each `:ID:` of an Org text, with the heading that has it. One above all headings is the post's own. */
export function orgIdsIn(text: string): [id: string, heading: string][] | undefined {
  if (!/:ID:/i.test(text)) return undefined;
  let heading = '';
  const ids: [string, string][] = [];
  for (const [, title, id] of text.matchAll(HEADING_OR_ID)) {
    if (id) ids.push([id, heading]);
    else heading = title?.replace(/\[\[[^\]]*\]\[|\[#[A-Z]\] */g, '') ?? '';
  }
  return ids;
}

/** The opening of a link by title in any format, and its text up to the end. */
const LINK = /(?:\[\[(?:roam:)?|<<|xref:)([^\]>[]{1,500})/g;

/** Whether a text may link to the post that has one of these names, which are spelled as slugs. */
export function mayLinkTo(text: string, names: string[]): boolean {
  return [...text.matchAll(LINK)].some(([, target = '']) => {
    const ends = [...target.matchAll(/[#|,]|::|\.(?:md|org|adoc)\b|$/g)].slice(0, 20);
    return ends.some(({ index }) => {
      const name = target.slice(0, index);
      return [name, name.replace(/.*\//s, '')].some((each) => names.includes(slugOf(each)));
    });
  });
}
