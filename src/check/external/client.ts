// Follows an address to its end, and tells what is there.

import { STATUS_CODES } from 'node:http';
import { remembered } from '../../base/once.ts';
import { createLimiter } from '../../base/queue.ts';
import { Host, type Limits } from './host.ts';
import { type Failure, failureOf, type Reply } from './request.ts';
import { type Resolved, resolveHost } from './resolve.ts';

export type Verdict = { state: 'good' } | { state: 'gone' | 'unreachable'; reason: string };

export interface ClientOptions extends Limits {
  resolve: typeof resolveHost;
}

const DEFAULTS: ClientOptions = {
  perHost: 3,
  overall: 16,
  timeout: 10_000,
  leastPause: 1000,
  // A minute is a common wish, and answers that were already under way add a little to it.
  mostWaiting: 90_000,
  resolve: resolveHost,
};

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const GONE = [404, 410];

const unreachable = (reason: string): Verdict => ({ state: 'unreachable', reason });

function redirectTarget(location: string, from: URL): URL | undefined {
  // Node reads a header as Latin-1, and browsers read this one as UTF-8.
  const url = URL.parse(Buffer.from(location, 'latin1').toString(), from);
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  return Object.assign(url, { hash: '', username: '', password: '' });
}

/** It looks each name up once, and asks for each address once, also where redirects meet. */
export class LinkClient {
  private readonly options: ClientOptions;
  private readonly inOverallTurn: ReturnType<typeof createLimiter>;
  private readonly names = new Map<string, Promise<Resolved | Failure>>();
  private readonly hosts = new Map<string, Host>();
  private readonly replies = new Map<string, Promise<Reply>>();

  constructor(options: Partial<ClientOptions> = {}) {
    this.options = { ...DEFAULTS, ...options };
    this.inOverallTurn = createLimiter(this.options.overall, Infinity);
  }

  /** A host that has asked for a pause, which is not over. */
  get waitingFor(): string | undefined {
    return [...this.hosts].find(([, host]) => host.isHeld)?.[0];
  }

  async verdictOn(address: string): Promise<Verdict> {
    const visited = new Set<string>();
    let hasBeenPublic = false;
    for (let url = new URL(address); ; ) {
      const subject = visited.size === 0 ? 'its host' : `it redirects to ${url}, whose host`;
      visited.add(url.href);
      const resolved = await this.resolve(url.hostname);
      if ('failure' in resolved) return unreachable(`${subject} ${resolved.failure}`);
      if (resolved.isPrivate && hasBeenPublic) return unreachable(`${subject} is private, so np does not follow`);
      hasBeenPublic ||= !resolved.isPrivate;

      const reply = await this.ask(url, resolved);
      if ('failure' in reply) return unreachable(`${subject} ${reply.failure}`);
      const { status, headers } = reply;
      if (status >= 200 && status < 300) return { state: 'good' };
      if (!REDIRECTS.includes(status)) {
        const reason = `${subject} answers ${status} ${STATUS_CODES[status] ?? ''}`.trimEnd();
        return { state: GONE.includes(status) ? 'gone' : 'unreachable', reason };
      }

      const next = headers.location && redirectTarget(headers.location, url);
      if (!next) return unreachable(`${subject} redirects to no web address`);
      if (visited.has(next.href)) return unreachable('it redirects in a loop');
      if (visited.size > MOST_REDIRECTS) return unreachable(`it redirects more than ${MOST_REDIRECTS} times`);
      url = next;
    }
  }

  private resolve(hostname: string): Promise<Resolved | Failure> {
    return remembered(this.names, hostname, () => this.options.resolve(hostname).catch(failureOf));
  }

  private ask(url: URL, { addresses }: Resolved): Promise<Reply> {
    const host = remembered(this.hosts, url.host, () => new Host(addresses, this.options, this.inOverallTurn));
    return remembered(this.replies, url.href, () => host.ask(url));
  }
}
