import { EVENTS, REVISION, type Update } from '../protocol.ts';
import { patch } from './patch.ts';

const OVER = 'The np session is over.';

const revisionOf = (page: Document) => page.querySelector(`meta[name="${REVISION}"]`)?.getAttribute('content');

const status = Object.assign(document.createElement('div'), { id: 'np-status', role: 'status' });
let revision = revisionOf(document);
let isMissing = false;
let updates = Promise.resolve();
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
  const response = await fetch(location.pathname);
  if (response.status === 404 && !isMissing) return location.assign('/');
  isMissing = response.status === 404;
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  if (page.querySelector('head > meta[http-equiv="refresh"]') || !revisionOf(page)) return location.reload();
  revision = revisionOf(page);
  await patch(page, Boolean(restyle || missed));
}

/** A browser allows a host only six connections, so a hidden tab lets go of its own. */
function connect(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(EVENTS);
  events.onopen = () => showStatus('');
  events.onerror = () => status.textContent === OVER || showStatus('The preview has lost np. Reconnecting…');
  events.addEventListener('over', () => showStatus(OVER));
  events.onmessage = ({ data }) => {
    updates = updates.then(() => update(JSON.parse(data))).catch(() => undefined);
  };
}

const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
isMissing = navigation?.responseStatus === 404;
document.addEventListener('visibilitychange', connect);
connect();
