// The part of a post that only members could read.
import { type Converted, convertHtml, type Reading } from './markdown.ts';
import { publicPartOf } from './write/read-back.ts';

/** `closed` stays in the source as a private comment, if np is sure to hide all of it. `what` names it in the note. */
export function convertWithPrivatePart(open: string, closed: string, what: string, reading: Reading): Converted {
  const shown = convertHtml(open, reading);
  // Its footnotes would have the numbers of those above.
  const hidden = convertHtml(closed, { ...reading, keepsFootnoteLinks: true });
  const notes = [...new Set([...shown.notes, ...hidden.notes])];
  if (!hidden.markdown) return { markdown: shown.markdown, notes };
  const whole = `${shown.markdown}\n%%\n\n${hidden.markdown}\n%%\n`;
  return publicPartOf(whole).trim() === shown.markdown.trim()
    ? { markdown: whole, notes: [...notes, `${what} stands between two lines of %%, which keep it private`] }
    : { markdown: shown.markdown, notes: [...notes, `${what} was left out`] };
}
