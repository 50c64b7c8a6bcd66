import he from 'he';
import { describeProblem, type Problem } from '../base/problem.ts';
import { NOTES, REVISION, SCRIPT, WAIT } from './protocol.ts';

const MOST_NOTES = 6;

const STYLE = `<style>
#${NOTES}, #np-status { position: fixed; z-index: 9999; box-sizing: border-box; margin: 0; padding: .6em 1em;
  border-radius: 6px; font: 14px/1.5 system-ui, sans-serif; color: #fff; box-shadow: 0 2px 12px #0006; }
#${NOTES} { inset: 12px 12px auto; max-height: 40vh; overflow: auto; background: #8f1d1d; }
#${NOTES} p { margin: .2em 0; font: inherit; color: inherit; overflow-wrap: anywhere; }
#np-status { inset: auto 12px 12px auto; background: #333; }
.np-edited { animation: np-edited 1.5s ease-out; border-radius: 2px; }
@keyframes np-edited { from { background-color: #fc05; box-shadow: 0 0 0 6px #fc05; } }
</style>`;

/** For a note that has no page to lie over. */
export const BLANK_PAGE =
  '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>np</title></head><body></body></html>';

function insert(html: string, at: number, addition: string): string {
  return at === -1 ? html + addition : html.slice(0, at) + addition + html.slice(at);
}

/** Adds what only a preview has: the script, its fallback for a browser without scripts, and the notes. */
export function injectPreview(html: string, path: string, revision: string, notes: Problem[]): string {
  const wait = he.escape(`${WAIT}?${new URLSearchParams({ revision, path })}`);
  const head = [
    `<meta name="${REVISION}" content="${revision}">`,
    `<script type="module" src="${SCRIPT}"></script>`,
    `<noscript><meta http-equiv="refresh" content="0; url=${wait}"></noscript>`,
    STYLE,
  ];
  const lines = [...new Set(notes.map(describeProblem))]
    .slice(0, MOST_NOTES)
    .map((note) => `<p>${he.escape(note)}</p>`);
  const overlay = lines.length > 0 ? `<div id="${NOTES}" role="alert">${lines.join('')}</div>` : '';
  const page = insert(html, html.search(/<\/head>/i), head.join(''));
  return insert(page, page.lastIndexOf('</body>'), overlay);
}
