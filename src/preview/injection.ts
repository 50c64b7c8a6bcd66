import he from 'he';
import { describeProblem, type Problem } from '../base/problem.ts';
import { NOTES, REVISION, SCRIPT, TOKEN, UPLOADS, WAIT } from './protocol.ts';

const MOST_NOTES = 6;

const STYLE = `<style>
#${NOTES}, #np-status, #${UPLOADS} { position: fixed; z-index: 9999; box-sizing: border-box; margin: 0; padding: .6em 1em;
  border-radius: 6px; font: 14px/1.5 system-ui, sans-serif; color: #fff; box-shadow: 0 2px 12px #0006; }
#${NOTES} { inset: 12px 12px auto; max-height: 40vh; overflow: auto; background: #8f1d1d; }
#${NOTES} p, #${UPLOADS} p { margin: .2em 0; font: inherit; color: inherit; overflow-wrap: anywhere; }
#np-status { inset: auto 12px 12px auto; background: #333; }
#${UPLOADS} { inset: auto auto 12px 12px; width: min(34em, 100vw - 24px); max-height: 60vh; overflow: auto;
  background: #333; direction: ltr; }
#${UPLOADS} .np-warning { color: #ffd479; }
#${UPLOADS} .np-error { color: #ffb3b3; }
#${UPLOADS} pre { all: revert; margin: .5em 0; padding: .5em; border-radius: 4px; background: #111;
  white-space: pre-wrap; overflow-wrap: anywhere; user-select: all; }
#${UPLOADS} button { all: revert; margin: .3em .5em .3em 0; font: inherit; }
.np-dropping { outline: 4px dashed #e90; outline-offset: -8px; min-height: 100vh; }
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
export function injectPreview(html: string, path: string, revision: string, token: string, notes: Problem[]): string {
  const wait = he.escape(`${WAIT}?${new URLSearchParams({ revision, path })}`);
  const head = [
    `<meta name="${REVISION}" content="${revision}">`,
    `<meta name="${TOKEN}" content="${token}">`,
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
