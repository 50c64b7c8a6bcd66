// Sends the pictures that are pasted or dropped on the page to np.
import { MAX_UPLOAD_BYTES, TOKEN, TOO_LARGE, UPLOAD, type Uploaded } from '../protocol.ts';
import { copyLines, type Report, showProgress } from './upload-report.ts';

const DROPPING = 'np-dropping';
/** A browser may ask for leave to use the clipboard, and the preview must not stand still until it has an answer. */
const CLIPBOARD_MS = 1000;

/** Gives the reason if the file was not taken. */
async function send(file: File, token: string): Promise<Uploaded | string> {
  if (file.size > MAX_UPLOAD_BYTES) return TOO_LARGE;
  const body = await file.arrayBuffer().catch(() => undefined);
  if (!body) return 'It is a folder, or cannot be read';
  try {
    const query = new URLSearchParams({ page: location.pathname, name: file.name });
    const response = await fetch(`${UPLOAD}?${query}`, { method: 'POST', headers: { [TOKEN]: token }, body });
    return response.ok ? await response.json() : (await response.text()).trim();
  } catch {
    return 'np does not answer';
  }
}

export async function upload(files: File[], token: string): Promise<void> {
  const report: Report = { added: [], errors: [] };
  for (const file of files) {
    showProgress(`Adding ${file.name}…`);
    const answer = await send(file, token);
    if (typeof answer === 'string') report.errors.push(`${file.name} was not added. ${answer}.`);
    else report.added.push(answer);
  }
  await Promise.race([copyLines(report), new Promise((resolve) => setTimeout(resolve, CLIPBOARD_MS))]);
}

/** Text is left to the browser, and so is whatever a form field or a script of the page takes. */
export function onPictures(take: (files: File[]) => void): void {
  let isOwnDrag = false;
  const isForNp = (event: Event, data: DataTransfer | null) => {
    const [target] = event.composedPath();
    const isField = target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea'));
    return data?.types.includes('Files') === true && !isField && !event.defaultPrevented;
  };
  const offer = (event: Event, data: DataTransfer | null) => {
    if (!data || !isForNp(event, data)) return;
    event.preventDefault();
    take([...data.files]);
  };
  const markDropping = (isOn: boolean) => document.documentElement.classList.toggle(DROPPING, isOn);

  addEventListener('paste', (event) => offer(event, event.clipboardData));
  // A picture that is dragged within the page comes as a file too.
  for (const name of ['dragstart', 'dragend']) {
    addEventListener(name, () => {
      isOwnDrag = name === 'dragstart';
    });
  }
  addEventListener('dragover', (event) => {
    if (markDropping(!isOwnDrag && isForNp(event, event.dataTransfer))) event.preventDefault();
  });
  addEventListener('dragleave', () => markDropping(false));
  addEventListener('drop', (event) => {
    markDropping(false);
    if (!isOwnDrag) offer(event, event.dataTransfer);
  });
}
