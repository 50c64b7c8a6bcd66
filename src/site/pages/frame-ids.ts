// An id that both a post and the templates around it have would send a link to the wrong one of the two.
import { Splices } from '../../markup/html/splices.ts';
import { attributeOf, type Changes, changedTag, scanTags } from '../../markup/html/tags.ts';
import type { Theme } from '../theme.ts';

const OTHER_PAGES = /^(?:home|tags?|archive|404|redirect|post-list|search-(?:page|forms))$/;
/** No source can hold this character. */
const PROTECTED = '\u0002';

export function frameIdsOf({ templates, nopress }: Theme): string[] {
  const texts = [...templates].flatMap(([name, { text }]) => (OTHER_PAGES.test(name) ? [] : text));
  const ids = [...texts, ...Object.values(nopress ?? {})].join('').matchAll(/\sid=["']?([\w-]+)["'\s>]/g);
  return [...new Set([...ids].map(([, id = '']) => id))];
}

function renamed(html: string, names: Map<string, string>): string {
  const output = new Splices(html);
  scanTags(html, {
    startTag(tag) {
      const [id, href] = [attributeOf(tag, 'id'), attributeOf(tag, 'href')];
      const changes: Changes = new Map();
      if (id && names.has(id)) changes.set('id', names.get(id) || null);
      if (href?.startsWith('#') && names.has(href.slice(1))) changes.set('href', `#${names.get(href.slice(1))}`);
      if (changes.size > 0) output.replace(tag.start, tag.end, changedTag(html, tag, changes));
    },
  });
  return output.toString();
}

/**
 * Puts a post into its frame. The post keeps `top`, as `#` leads to the top with no id. Any other id stays with the frame,
 * whose styles may need it, and the post's gets an ending.
 */
export function framed(html: string, frameIds: string[], wrap: (html: string) => string): string {
  const shared = frameIds.filter((id) => html.includes(` id="${id}"`));
  if (shared.length === 0) return wrap(html);
  const page = wrap(renamed(html, new Map(shared.map((id) => [id, id === 'top' ? id + PROTECTED : `${id}-in-post`]))));
  return shared.includes('top') ? renamed(page, new Map([['top', '']])).replaceAll(PROTECTED, '') : page;
}
