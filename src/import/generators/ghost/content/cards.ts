// Ghost's cards as plain HTML. Both of its editors store a card with the same fields.
import markdownIt from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import marks from 'markdown-it-mark';
import { escapeHtml } from '../../../../markup/html/characters.ts';
import { captioned, embed, image, link, listing, paragraph, player, typedHtml } from '../../../html/pieces.ts';
import { tag } from '../../../html/tree.ts';

export type Fields = Record<string, unknown>;
export type Note = (words: string) => void;

export const PAYWALL = '<!--members-only-->';
export const NOT_PUBLIC = 'a card that was only for members or for e-mail was left out';

const markdown = markdownIt({ html: true, breaks: true, linkify: true }).use(footnotes).use(marks);
markdown.linkify.set({ fuzzyLink: false });
// Ghost needs no space after a heading's `#`. As a rule of the parser, this leaves code as it is.
markdown.block.ruler.before('heading', 'tight_heading', (state, line, _, isSilent) => {
  const typed = state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
  const [, signs, words = ''] = /^(#{1,6})([^\s#].*)/.exec(typed) ?? [];
  if (!signs || isSilent) return Boolean(signs);
  state.push('heading_open', `h${signs.length}`, 1);
  Object.assign(state.push('inline', '', 0), { content: words.replace(/\s*(?<![CF])#+\s*$/, ''), children: [] });
  state.push('heading_close', `h${signs.length}`, -1);
  state.line = line + 1;
  return true;
});

export const markdownHtml = (text: string) => markdown.render(text);

export const fieldsOf = (value: unknown) => (value && typeof value === 'object' ? (value as Fields) : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const stringOf = (value: unknown) => (typeof value === 'string' ? value : '');

function isPublic({ visibility }: Fields): boolean {
  const { web, showOnWeb, emailOnly } = fieldsOf(visibility);
  return fieldsOf(web).nonMember !== false && showOnWeb !== false && emailOnly !== true;
}

function bookmark(card: Fields): string {
  const { title, description, author, publisher, url } = fieldsOf(card.metadata);
  const source = [...new Set([publisher, author].map(stringOf).filter(Boolean))].join(' · ');
  const lines = [
    link(stringOf(card.url) || stringOf(url), stringOf(title)),
    escapeHtml(stringOf(description)),
    escapeHtml(source),
  ];
  return tag('blockquote', {}, paragraph(lines.filter(Boolean).join('<br>'))) + paragraph(stringOf(card.caption));
}

export function cardHtml(name: string, card: Fields, note: Note): string {
  const field = (...keys: string[]) => keys.map((key) => stringOf(card[key])).find(Boolean) ?? '';
  const block = (...keys: string[]) => tag('div', {}, field(...keys));
  const picture = (...keys: string[]) => (field(...keys) ? captioned(image({ src: field(...keys) })) : '');
  const button = (url = field('buttonUrl'), words = field('buttonText')) => (url ? paragraph(link(url, words)) : '');
  const caption = field('caption');
  if (!isPublic(card) || name === 'email' || name === 'email-cta') {
    note(NOT_PUBLIC);
    return '';
  }
  switch (name) {
    case 'image':
      return captioned(
        image({ src: field('src'), alt: field('alt'), title: field('title'), link: field('href') }),
        caption,
      );
    case 'gallery':
      return (
        listOf(card.images)
          .map((each) => cardHtml('image', fieldsOf(each), note))
          .join('') + paragraph(caption)
      );
    case 'markdown':
    case 'card-markdown':
      return markdownHtml(field('markdown'));
    case 'html':
      return typedHtml(field('html'));
    case 'code':
    case 'codeblock':
      return listing(field('code'), { language: field('language') }) + paragraph(caption);
    case 'embed':
      return captioned(field('html') || embed(field('url')), caption);
    case 'bookmark':
      return bookmark(card);
    case 'callout':
      return tag(
        'blockquote',
        { 'data-callout': '[!note]' },
        `${field('calloutEmoji')} ${field('calloutText').replace(/^<p\b[^<>]*>/, '')}`,
      );
    case 'toggle':
      return tag('details', {}, tag('summary', {}, field('heading')) + field('content'));
    case 'video':
      return captioned(player('video', [field('src')], field('customThumbnailSrc', 'thumbnailSrc')), caption);
    case 'audio':
      return captioned(player('audio', [field('src')]), escapeHtml(field('title')));
    case 'file':
      return paragraph(`${link(field('src'), field('fileTitle', 'fileName'))}<br>${escapeHtml(field('fileCaption'))}`);
    case 'button':
      return button();
    case 'header':
      return (
        picture('backgroundImageSrc') +
        tag('h2', {}, field('header')) +
        block('subheader') +
        (card.buttonEnabled ? button() : '')
      );
    case 'product':
      return (
        picture('productImageSrc') +
        tag('h4', {}, field('productTitle')) +
        block('productDescription') +
        button(field('productUrl'), field('productButton'))
      );
    case 'call-to-action':
      return block('sponsorLabel') + picture('imageUrl') + block('textValue') + (card.showButton ? button() : '');
    case 'hr':
    case 'horizontalrule':
      return '<hr>';
    case 'paywall':
      return PAYWALL;
    default:
      note(
        name === 'signup' ? 'a sign-up form was left out' : `the card "${name}", which np does not know, was left out`,
      );
      return '';
  }
}
