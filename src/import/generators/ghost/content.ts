// A post's content as Ghost exports it: the HTML that readers got, or else what its editor stored.
import { convertHtml } from '../../html/markdown.ts';
import { typedHtml } from '../../html/pieces.ts';
import { markdownHtml, NOT_PUBLIC, type Note, PAYWALL } from './content-cards.ts';
import { lexicalHtml, mobiledocHtml } from './content-editors.ts';
import { readMarkup } from './content-markup.ts';

export interface GhostContent {
  html?: string;
  lexical?: string;
  mobiledoc?: string;
  markdown?: string;
}

const GATED = /<!--\s*kg-gated-block:begin\b(.*?)-->(.*?)(?:<!--\s*kg-gated-block:end\s*-->|$)/gs;
const HTML_CARD = /<!--kg-card-begin: html-->(.*?)<!--kg-card-end: html-->/gs;
const EMAIL_CARD = /(?:"type":|\[)\s*"email(?:-cta)?"/;

function publicHtml(html: string, note: Note): string {
  const open = html.replace(GATED, (_, audience: string, content: string) => {
    if (/nonMember:\s*true/.test(audience)) return content;
    note(NOT_PUBLIC);
    return '';
  });
  return open.replace(HTML_CARD, (card, typed: string) => (typed.includes(PAYWALL) ? card : typedHtml(typed)));
}

function htmlOf({ html, lexical, mobiledoc, markdown }: GhostContent, note: Note): string {
  if (html?.trim()) {
    if (EMAIL_CARD.test(lexical || mobiledoc || '')) note(NOT_PUBLIC);
    return publicHtml(html, note);
  }
  try {
    if (lexical) return lexicalHtml(lexical, note);
    if (mobiledoc) return mobiledocHtml(mobiledoc, note);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TypeError || error instanceof RangeError)) throw error;
    note('its text is damaged in the export, and was left out');
  }
  return markdownHtml(markdown ?? '');
}

/** What is below a paywall stays in the source, as a private comment. */
export function ghostMarkdown(post: GhostContent): { markdown: string; notes: string[]; hasPaywall: boolean } {
  const notes = new Set<string>();
  const [free = '', ...paid] = htmlOf(post, (words) => notes.add(words)).split(PAYWALL);
  const [open, closed] = [convertHtml(free, readMarkup), convertHtml(paid.join(''), readMarkup, { footnotes: false })];
  for (const note of [...open.notes, ...closed.notes]) notes.add(note);
  if (closed.markdown)
    notes.add('what was below its paywall stands between two lines of %%, and stays private until they go');
  const markdown = closed.markdown ? `${open.markdown}\n%%\n\n${closed.markdown}\n%%\n` : open.markdown;
  return { markdown, notes: [...notes], hasPaywall: paid.length > 0 };
}
