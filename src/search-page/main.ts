// The script of search.html: the box, the keys and the address.
import type { PageSettings } from '../site/search/format.ts';
import { fold, tokensIn } from '../site/search/terms.ts';
import { PAGE_SIZE, ResultList } from './result-list.ts';
import { search } from './search.ts';

/** One or two letters begin a word in every shard, so they wait longer for a third. */
const [PAUSE_MS, SHORT_QUERY_PAUSE_MS] = [80, 500];
/** A search that is quicker than this says only its count. */
const NOTICEABLE_MS = 300;
const FIRST_RESULTS = 2;
const LONGEST_QUERY = 200;

function required<T extends HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`The search page lacks ${selector}`);
  return found;
}

const form = required<HTMLFormElement>('#search-form');
const box = required<HTMLInputElement>('#search-form input[name="q"]');
const page = { status: required('#search-status'), list: required('#search-results'), more: required('#search-more') };
const settings: PageSettings = JSON.parse(page.list.dataset.settings ?? '');

interface Run {
  text: string;
  results: ResultList;
  stop: AbortController;
  done: Promise<void>;
}

let current: Run | undefined;
let pause: ReturnType<typeof setTimeout> | undefined;
let isComposing = false;

const links = () => [...page.list.querySelectorAll('a')];
const queryIn = (text: string) => [...tokensIn(fold(text.slice(0, LONGEST_QUERY)))];

async function showResults(text: string, results: ResultList, signal: AbortSignal): Promise<void> {
  const slow = setTimeout(() => signal.aborted || results.saySearching(), NOTICEABLE_MS);
  try {
    for await (const progress of search(queryIn(text))) {
      if (signal.aborted) return;
      if (results.length > 0 && !progress.isDone) continue;
      const hasAny = await results.follow(progress);
      // Half a syllable, or the letters that spell one, finds nothing. That is no reason to take the results away.
      if (!hasAny && (isComposing || !progress.isDone)) continue;
      if (results.length === 0) await results.show(FIRST_RESULTS);
      if (progress.isDone) await results.show(PAGE_SIZE);
    }
    if (results.length > 0 || !isComposing) results.sayCount();
  } finally {
    clearTimeout(slow);
  }
}

function keepInAddress(text: string): void {
  if ((new URLSearchParams(location.search).get('q') ?? '') === text) return;
  history.replaceState(null, '', text ? `?${new URLSearchParams({ q: text })}` : location.pathname);
}

/** Searches for what the box has now, unless that is under way. */
function start(isForced = false): Run {
  clearTimeout(pause);
  const text = box.value;
  if (current?.text === text && !isForced) return current;
  current?.stop.abort();
  const [stop, query] = [new AbortController(), queryIn(text)];
  const results = new ResultList(page, settings, query, stop.signal);
  page.more.hidden = true;
  const shown = async () => {
    if (query.length > 0) return showResults(text, results, stop.signal);
    await results.show(0);
    if (text.trim()) results.sayCount();
    else page.status.textContent = '';
  };
  current = { text, results, stop, done: shown() };
  keepInAddress(text);
  return current;
}

/** The reader may have gone on typing, or gone elsewhere, while the results were loading. */
async function focusResult({ stop, done }: Run, at: number): Promise<void> {
  const before = document.activeElement;
  await done;
  if (!stop.signal.aborted && current?.text === box.value && document.activeElement === before) links()[at]?.focus();
}

async function showUpTo({ results, stop, done }: Run, count: number, focused: number): Promise<void> {
  await done;
  await results.show(count);
  if (stop.signal.aborted) return;
  links()[focused]?.focus();
  results.sayCount();
}

function onKey(event: KeyboardEvent): void {
  const { key, target } = event;
  // Safari ends a composition before it reports the key that did so, which then has only this code to show for it.
  if (event.isComposing || event.keyCode === 229 || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)
    return;
  const stops = [box, ...links(), ...(page.more.hidden ? [] : [page.more])];
  const at = stops.indexOf(target as HTMLElement);
  if (at === -1 || !['ArrowDown', 'ArrowUp', 'Escape'].includes(key)) return;
  event.preventDefault();
  if (key === 'Escape' && at === 0) {
    box.value = '';
    start();
  } else if (key === 'Escape') box.focus();
  else if (key === 'ArrowDown' && at === 0 && start().results.length === 0) focusResult(start(), 0);
  else stops[at + (key === 'ArrowDown' ? 1 : -1)]?.focus();
}

box.addEventListener('input', () => {
  clearTimeout(pause);
  const query = queryIn(box.value);
  const isShort = query.length > 0 && query.every(({ text, gram }) => !gram && text.length < 3);
  pause = setTimeout(start, isShort ? SHORT_QUERY_PAUSE_MS : PAUSE_MS);
});
box.addEventListener('compositionstart', () => {
  isComposing = true;
});
box.addEventListener('compositionend', () => {
  isComposing = false;
  start(current?.results.length === 0);
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  focusResult(start(true), 0);
});
document.addEventListener('keydown', onKey);
page.more.addEventListener('click', () => {
  if (current) showUpTo(current, current.results.length + PAGE_SIZE, current.results.length);
});
// Back then leads to the same result, though it be on a later page.
page.list.addEventListener('click', ({ target }) => {
  const opened = links().findIndex((link) => link.contains(target as Node));
  if (opened !== -1) history.replaceState({ opened, shown: links().length }, '');
});

form.hidden = false;
box.value = new URLSearchParams(location.search).get('q') ?? '';
const left: { opened?: number; shown?: number } | null = history.state;
const first = start();
if (left?.shown) showUpTo(first, left.shown, left.opened ?? 0);
else box.focus();
