import { isBlock } from '../html/elements.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf, changedTag, scanTags, type Tag } from '../html/tags.ts';

// Rough measures of a page in a wide window, in pixels.
const FIRST_SCREEN = 1000;
const COLUMN = 656;
const MASTHEAD = 130;
const HEADING = 130;
const LINE = 30;
const CHARACTERS_IN_LINE = 75;
const UNKNOWN_IMAGE = 400;

const hasImage = (html: string) => /<img\b/i.test(html);

function heightOf(tag: Tag): number {
  const [width, height] = [Number(attributeOf(tag, 'width')), Number(attributeOf(tag, 'height'))];
  if (!(height > 0)) return UNKNOWN_IMAGE;
  // Small images stand side by side.
  return width > 0 ? height * Math.min(COLUMN / width, width < COLUMN / 4 ? width / COLUMN : 1) : height;
}

/**
 * Takes the posts of one page, from the top down. Images that start below the first screen get `loading="lazy"`.
 * Those on it do not, as a browser fetches a lazy image only after it has laid out the page.
 */
export function withLazyImages(posts: string[]): string[] {
  if (!posts.some(hasImage)) return posts;
  let top = MASTHEAD;
  return posts.map((html) => {
    top += HEADING;
    if (top >= FIRST_SCREEN && !hasImage(html)) return html;
    const output = new Splices(html);
    let isInListing = false;
    scanTags(html, {
      startTag(tag) {
        if (tag.name === 'img' && top >= FIRST_SCREEN && attributeOf(tag, 'loading') === undefined) {
          output.replace(tag.start, tag.end, changedTag(html, tag, new Map([['loading', 'lazy']])));
        }
        if (tag.name === 'pre') isInListing = true;
        if (tag.name === 'img' || tag.name === 'video' || tag.name === 'iframe') top += heightOf(tag);
        else if (tag.name === 'br' || tag.name === 'tr' || (tag.name !== 'div' && isBlock(tag.name))) top += LINE;
      },
      endTag(name) {
        if (name === 'pre') isInListing = false;
      },
      text(start, end) {
        if (top >= FIRST_SCREEN) return;
        top +=
          LINE * (isInListing ? html.slice(start, end).split('\n').length - 1 : (end - start) / CHARACTERS_IN_LINE);
      },
    });
    return output.toString();
  });
}
