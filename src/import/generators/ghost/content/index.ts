// A post's content as Ghost exports it: the HTML that readers got, or else what its editor stored.
import { typedHtml } from '../../../html/pieces.ts';
import { convertWithPrivatePart } from '../../../html/private-part.ts';
import { markdownHtml, NOT_PUBLIC, type Note, PAYWALL } from './cards.ts';
import { lexicalHtml, mobiledocHtml } from './editors.ts';
import { readMarkup } from './markup.ts';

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

export function ghostMarkdown(post: GhostContent): { markdown: string; notes: string[]; hasPaywall: boolean } {
  const notes = new Set<string>();
  const note: Note = (words) => void notes.add(words);
  const [free = '', ...paid] = htmlOf(post, note).split(PAYWALL);
  const reading = { rule: readMarkup, findsTex: true };
  const converted = convertWithPrivatePart(free, paid.join(''), 'what was below its paywall', reading);
  return { markdown: converted.markdown, notes: [...notes, ...converted.notes], hasPaywall: paid.length > 0 };
}
