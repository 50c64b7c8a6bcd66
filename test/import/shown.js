import { Parser } from 'htmlparser2';

const INLINE =
  /^(?:a|abbr|b|big|cite|code|del|em|font|i|img|ins|kbd|mark|q|s|small|span|strike|strong|sub|sup|tt|u|var|wbr)$/;
const UNSEEN = /^(?:script|style|iframe|video|audio|svg)$/;

/** What a reader gets of some HTML: its words, the address of each linked letter, and its images. */
export function shownBy(html) {
  const [links, images, open] = [[], [], []];
  let text = '';
  const parser = new Parser({
    onopentag(name, { href, src, alt = '' }) {
      open.push({ name, href: href && decodeURI(href) });
      if (!INLINE.test(name)) text += ' ';
      if (name === 'img') images.push([decodeURI(src), alt.split(/\s+/).filter(Boolean).join(' ')]);
    },
    ontext(words) {
      if (open.some(({ name }) => UNSEEN.test(name))) return;
      text += words;
      const href = open.findLast((each) => each.href)?.href;
      const letters = words.replace(/\s/g, '');
      if (!href || !letters) return;
      if (links.at(-1)?.[0] === href) links.at(-1)[1] += letters;
      else links.push([href, letters]);
    },
    onclosetag(name) {
      open.pop();
      if (!INLINE.test(name)) text += ' ';
    },
  });
  parser.end(html);
  return { words: text.split(/\s+/).filter(Boolean), links, images };
}
