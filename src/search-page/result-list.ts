// The results of one query on the page, and the line that counts them.
import type { PageSettings, PostText } from '../site/search/format.ts';
import type { Token } from '../site/search/terms.ts';
import { load } from './files.ts';
import type { Match } from './matches.ts';
import { resultFor } from './result.ts';
import type { Progress } from './search.ts';

export const PAGE_SIZE = 10;

export interface Elements {
  status: HTMLElement;
  list: HTMLElement;
  more: HTMLElement;
}

const idOf = ({ file, at }: Match) => `${file.name}/${at}`;

function say({ language, words }: PageSettings, key: keyof PageSettings['words'], count = 0): string {
  const phrase = words[key];
  try {
    const text =
      typeof phrase === 'string' ? phrase : (phrase[new Intl.PluralRules(language).select(count)] ?? phrase.other);
    return text.replaceAll('{count}', count.toLocaleString(language));
  } catch {
    // The setting is no language that Intl takes.
    return (typeof phrase === 'string' ? phrase : phrase.other).replaceAll('{count}', String(count));
  }
}

export class ResultList {
  private progress: Progress = { matches: [], isDone: false, hasFailed: false };
  /** By post. Undefined for one that has turned out to be no result, or could not be loaded. */
  private readonly items = new Map<string, HTMLElement | undefined>();
  private shown: HTMLElement[] = [];
  private lacksText = false;

  constructor(
    private readonly page: Elements,
    private readonly settings: PageSettings,
    private readonly query: Token[],
    private readonly signal: AbortSignal,
  ) {}

  get length(): number {
    return this.shown.length;
  }

  private async itemFor(match: Match): Promise<void> {
    const post = (await load<PostText[]>(match.file).catch(() => undefined))?.[match.at];
    if (this.signal.aborted || this.items.has(idOf(match))) return;
    this.lacksText ||= !post;
    this.items.set(idOf(match), post && resultFor(post, this.query));
  }

  private candidates(): Match[] {
    return this.progress.matches.filter((match) => !this.items.has(idOf(match)) || this.items.get(idOf(match)));
  }

  private async best(count: number): Promise<HTMLElement[]> {
    while (!this.signal.aborted) {
      const best = this.candidates().slice(0, count);
      const unseen = best.filter((match) => !this.items.has(idOf(match)));
      if (unseen.length === 0) return best.flatMap((match) => this.items.get(idOf(match)) ?? []);
      await Promise.all(unseen.map((match) => this.itemFor(match)));
    }
    return [];
  }

  /** Tells whether there is a result at all. */
  async follow(progress: Progress): Promise<boolean> {
    this.progress = progress;
    return (await this.best(1)).length > 0;
  }

  /** Once the reader is among the results, those shown keep their places, and better ones come below them. */
  async show(count: number): Promise<void> {
    const best = await this.best(count);
    if (this.signal.aborted) return;
    const { list } = this.page;
    const hasFocus = list.contains(document.activeElement);
    const isReading = hasFocus || count > PAGE_SIZE;
    if (isReading && this.shown.length > 0) {
      const added = best.filter((item) => !this.shown.includes(item)).slice(0, Math.max(0, count - this.length));
      this.shown.push(...added);
      list.append(...added);
    } else {
      this.shown = best;
      list.replaceChildren(...best);
      if (hasFocus) list.querySelector('a')?.focus();
    }
    this.page.more.hidden = true;
  }

  saySearching(): void {
    this.page.status.textContent = say(this.settings, 'searching');
  }

  sayCount(): void {
    if (this.signal.aborted) return;
    const { length } = this.candidates();
    const hasFailed = this.progress.hasFailed || this.lacksText;
    const lines = [
      length > 0 ? say(this.settings, 'results', length) : '',
      hasFailed ? say(this.settings, 'search_failed') : '',
    ];
    this.page.status.textContent = lines.filter(Boolean).join('\n') || say(this.settings, 'no_results');
    this.page.more.hidden = length <= this.length;
  }
}
