// Fetches files from the old site's own hosts, and from no other.
import { createWriteStream, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { problemIn } from '../../../base/problem.ts';
import { errorCode } from '../../../blog/disk.ts';

const MAX_MEGABYTES = 1024;
const TIME_LIMITS = { silentSeconds: 30, minutes: 30 };
const MAX_REDIRECTS = 5;
/** After so many files in a row with no answer, the rest would only keep the author waiting. */
const MAX_UNANSWERED = 8;

const siteOf = ({ host }: URL) => host.replace(/^www\./, '');
const tooLarge = () => new Error(`it is larger than the limit of ${MAX_MEGABYTES} MB`);
const isTooLarge = (bytes: number) => bytes > MAX_MEGABYTES * 1024 * 1024;

function reasonFor(error: unknown): string {
  const cause = error instanceof Error && error.cause ? error.cause : error;
  if (/^(?:UND_ERR_SOCKET|ECONNRESET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH)$/.test(errorCode(cause) ?? ''))
    return 'the host dropped the connection';
  return errorCode(cause)?.toString().match(/^\D.*/)?.[0] ?? problemIn('', cause).cause;
}

export class Downloader {
  readonly #sites: Set<string>;
  readonly #unanswered = new Map<string, number>();
  readonly #limits: typeof TIME_LIMITS;

  constructor(origins: string[], limits = TIME_LIMITS) {
    this.#limits = limits;
    this.#sites = new Set(origins.flatMap((origin) => URL.parse(origin) ?? []).map(siteOf));
  }

  isOwn(url: URL): boolean {
    return /^https?:$/.test(url.protocol) && !url.username && !url.password && this.#sites.has(siteOf(url));
  }

  /** Gives the reason if it fails, and then leaves no file. */
  async save(url: URL, to: string): Promise<string | undefined> {
    const { silentSeconds, minutes } = this.#limits;
    const stop = new AbortController();
    const after = (seconds: number, reason: string) => setTimeout(() => stop.abort(new Error(reason)), seconds * 1000);
    const silence = after(silentSeconds, `no answer for ${silentSeconds} seconds`);
    const deadline = after(minutes * 60, `it took more than ${minutes} minutes`);
    async function* watched(chunks: AsyncIterable<Uint8Array>) {
      let size = 0;
      for await (const chunk of chunks) {
        silence.refresh();
        size += chunk.length;
        if (isTooLarge(size)) throw tooLarge();
        yield chunk;
      }
    }
    const partial = `${to}.np-partial`;
    try {
      const { ok, status, headers, body } = await this.#follow(url, stop.signal);
      if (!ok || !body) throw new Error(`the host answers ${status}`);
      if (isTooLarge(Number(headers.get('content-length')))) throw tooLarge();
      // A parked domain, or a site behind a login, answers every address with a page.
      if (headers.get('content-type')?.startsWith('text/html') && !/\.html?$/i.test(to))
        throw new Error('the host answers with a page');
      mkdirSync(dirname(to), { recursive: true });
      try {
        await pipeline(watched(body), createWriteStream(partial));
        renameSync(partial, to);
      } finally {
        rmSync(partial, { force: true });
      }
      return undefined;
    } catch (error) {
      if (errorCode(error) === 'ENOSPC') throw error;
      return reasonFor(error);
    } finally {
      clearTimeout(silence);
      clearTimeout(deadline);
      stop.abort();
    }
  }

  async #follow(url: URL, signal: AbortSignal, redirects = 0): Promise<Response> {
    if (!this.isOwn(url)) throw new Error(`it leads to ${url.host || url.protocol}, which is not the old site`);
    if (redirects > MAX_REDIRECTS) throw new Error('it redirects too often');
    const unanswered = () => this.#unanswered.get(url.host) ?? 0;
    if (unanswered() >= MAX_UNANSWERED) throw new Error(`${url.host} has stopped answering`);
    const response = await fetch(url, { redirect: 'manual', signal }).catch((error) => {
      this.#unanswered.set(url.host, unanswered() + 1);
      throw error;
    });
    this.#unanswered.delete(url.host);
    const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
    if (!location) return response;
    await response.body?.cancel();
    return this.#follow(new URL(location, url), signal, redirects + 1);
  }
}
