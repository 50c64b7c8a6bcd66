// The box that tells what became of the pasted pictures. A new picture reloads the page, so the tab keeps the report.
import { UPLOADS, type Uploaded } from '../protocol.ts';

export interface Report {
  added: Uploaded[];
  errors: string[];
  isCopied?: boolean;
}

const element = (tag: string, textContent: string, more = {}) =>
  Object.assign(document.createElement(tag), { textContent }, more);

const box = element('div', '', { id: UPLOADS, role: 'status' });
let current: Report | undefined;

const linesOf = ({ added }: Report) => added.map(({ line }) => line).join('\n');

function fill(...parts: HTMLElement[]): void {
  box.replaceChildren(...parts);
  // Outside the body, which a patch replaces.
  document.documentElement.append(box);
}

function close(): void {
  current = undefined;
  box.remove();
}

function show(report: Report): void {
  current = report;
  const { added, errors, isCopied } = report;
  const [first] = added;
  const lines = added.length === 1 ? 'The line is' : 'The lines are';
  const clipboard = isCopied ? `${lines} on the clipboard.` : `${lines} not on the clipboard yet: press Copy.`;
  const success = first && [
    element('p', `Added to “${first.title}”. ${clipboard}`),
    element('pre', linesOf(report)),
    ...added.flatMap(({ notes }) => notes.map((note) => element('p', note, { className: 'np-warning' }))),
  ];
  fill(
    ...(success ?? []),
    ...errors.map((error) => element('p', error, { className: 'np-error' })),
    ...(first ? [element('button', 'Copy', { onclick: () => copyLines(report) })] : []),
    element('button', 'Close', { onclick: close }),
  );
}

export const showProgress = (text: string) => fill(element('p', text));

/** Shows the report too. A browser may refuse the clipboard, as to a window that a drop has not given the focus. */
export async function copyLines(report: Report): Promise<void> {
  show(report);
  if (report.added.length === 0) return;
  await navigator.clipboard.writeText(linesOf(report)).then(
    () => show({ ...report, isCopied: true }),
    () => undefined,
  );
}

/** Once the post shows the pictures, the box is only in the way. */
export function closeReportIfUsed(): void {
  const isUsed = ({ name }: Uploaded) => document.body.innerHTML.includes(`/${encodeURIComponent(name)}"`);
  if (current?.errors.length === 0 && current.added.every(isUsed)) close();
}

/** Takes over the report that was open before a reload, and hands on the one that is open at the next. */
export function keepReport(isReloaded: boolean): void {
  const kept = isReloaded && JSON.parse(sessionStorage.getItem(UPLOADS) ?? 'null');
  if (kept) show(kept);
  addEventListener('pagehide', () => sessionStorage.setItem(UPLOADS, JSON.stringify(current ?? null)));
}
