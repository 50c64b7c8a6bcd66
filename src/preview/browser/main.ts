import { createQueue } from '../../base/queue.ts';
import { EVENTS, REVISION, TOKEN, type Update } from '../protocol.ts';
import { patch } from './patch.ts';
import { closeReportIfUsed, keepReport } from './upload-report.ts';
import { onPictures, upload } from './uploads.ts';

const OVER = 'The np session is over.';

const metaOf = (page: Document, name: string) => page.querySelector(`meta[name="${name}"]`)?.getAttribute('content');
const revisionOf = (page: Document) => metaOf(page, REVISION);

const isSearchPage = () => document.querySelector('#search-results[data-settings]') !== null;

const status = Object.assign(document.createElement('div'), { id: 'np-status', role: 'status' });
/** Uploads take their turn among the updates, as the reload for one new picture would cut off the others. */
const enqueue = createQueue();
let revision = revisionOf(document);
let token = metaOf(document, TOKEN);
let isMissing = false;
let events: EventSource | undefined;

function showStatus(text: string): void {
  status.textContent = text;
  // Outside the body, which a patch replaces.
  if (text) document.documentElement.append(status);
  else status.remove();
}

async function update({ revision: latest, go, reload, restyle, missed }: Update): Promise<void> {
  if (go && go !== location.pathname.replace(/\/$/, '/index.html')) return location.assign(go);
  if (reload) return location.reload();
  if (latest === revision && !restyle) return;
  // A patch would wipe out the results, and the page's script would keep the index as it was.
  if (isSearchPage()) return location.reload();
  const response = await fetch(location.pathname);
  if (response.status === 404 && !isMissing) return location.assign('/');
  isMissing = response.status === 404;
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  if (page.querySelector('head > meta[http-equiv="refresh"]') || !revisionOf(page)) return location.reload();
  revision = revisionOf(page);
  // Another np may have taken over the port.
  token = metaOf(page, TOKEN);
  await patch(page, Boolean(restyle || missed));
  closeReportIfUsed();
}

/** A browser allows a host only six connections, so a hidden tab lets go of its own. */
function connect(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(EVENTS);
  events.onopen = () => showStatus('');
  events.onerror = () => status.textContent === OVER || showStatus('The preview has lost np. Reconnecting…');
  events.addEventListener('over', () => showStatus(OVER));
  events.onmessage = ({ data }) => enqueue(() => update(JSON.parse(data)));
}

const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
isMissing = navigation?.responseStatus === 404;
onPictures((files) => enqueue(() => upload(files, token ?? '')));
document.addEventListener('visibilitychange', connect);
connect();
// Last, as it fails in a browser that is set to keep no data.
keepReport(navigation?.type === 'reload');
