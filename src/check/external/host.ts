// Manners towards one host: a few requests at a time, none while it asks for a pause, and none once it seems dead.

import type { LookupAddress } from 'node:dns';
import { setTimeout as sleep } from 'node:timers/promises';
import { elapsed } from '../../base/clock.ts';
import { createLimiter } from '../../base/queue.ts';
import { type Answer, type Failure, type Reply, request, seconds } from './request.ts';

/** Times are in milliseconds. */
export interface Limits {
  perHost: number;
  overall: number;
  /** For one request, until its headers are in. */
  timeout: number;
  leastPause: number;
  /** For all the pauses of one host together. */
  mostWaiting: number;
}

const TRIES_WHEN_BUSY = 3;

/** A host that has answered may have a few pages that hang, so it gets more rounds of failures than one. */
const ROUNDS_ONCE_ALIVE = 4;

/** What is known of the server behind one scheme. Port 80 may be closed where 443 is not. */
interface Server {
  failuresLeft: number;
  lastFailure?: Failure;
  /** Set once a HEAD is dropped, so that a server that lets each one hang costs no timeout a link. */
  skipsHead?: boolean;
}

const isBusy = ({ status, headers }: Answer) => status === 429 || (status === 503 && 'retry-after' in headers);

/** A date counts from the host's own clock, which may differ from this one. */
function pauseAskedIn({ headers }: Answer): number | undefined {
  const value = headers['retry-after'] ?? '';
  const pause = /^[\d.]+$/.test(value)
    ? Number(value) * 1000
    : Date.parse(value) - (Date.parse(headers.date ?? '') || Date.now());
  return Number.isNaN(pause) ? undefined : pause;
}

export class Host {
  private readonly inTurn: ReturnType<typeof createLimiter>;
  private readonly servers = new Map<string, Server>();
  private heldUntil = 0;
  private waited = 0;
  /** Set when it asks for more waiting than np gives. */
  private refusal: Failure | undefined;

  constructor(
    private readonly addresses: LookupAddress[],
    private readonly limits: Limits,
    private readonly inOverallTurn: ReturnType<typeof createLimiter>,
  ) {
    this.inTurn = createLimiter(limits.perHost, Infinity);
  }

  get isHeld(): boolean {
    return !this.refusal && elapsed() < this.heldUntil;
  }

  /** Many servers get HEAD wrong, so only a GET is believed that a page is bad. */
  async ask(url: URL): Promise<Reply> {
    const server = this.servers.get(url.protocol) ?? { failuresLeft: this.limits.perHost + 1 };
    this.servers.set(url.protocol, server);
    let wantsGet = false;
    let last: Reply | undefined;
    for (let busy = 0; busy < TRIES_WHEN_BUSY; ) {
      // A second try queues behind the host's other links, whose answers show that the host is alive.
      const sent = await this.whenFree(async () => {
        if (this.refusal || server.failuresLeft <= 0) return undefined;
        const method = wantsGet || server.skipsHead ? 'GET' : 'HEAD';
        const reply = await request(method, url, this.addresses, this.limits.timeout);
        this.note(reply, server);
        return { method, reply };
      });
      if (!sent) break;
      last = sent.reply;
      if ('status' in last && isBusy(last)) busy++;
      else if (sent.method === 'HEAD' && ('status' in last ? last.status >= 400 : last.wasReached)) wantsGet = true;
      else return last;
    }
    return this.refusal ?? this.givenUp(server, last);
  }

  private givenUp({ lastFailure }: Server, last: Reply | undefined): Reply {
    if (last && ('failure' in last || isBusy(last))) return last;
    return { failure: `${lastFailure?.failure} for other links, so np has stopped asking it` };
  }

  /** A host that is held takes up none of the turns that all hosts share. */
  private whenFree<T>(work: () => Promise<T>): Promise<T> {
    return this.inTurn(0, async () => {
      for (;;) {
        while (this.isHeld) await sleep(Math.min(this.heldUntil - elapsed(), this.limits.leastPause));
        const done = await this.inOverallTurn(0, async () => (this.isHeld ? undefined : { result: await work() }));
        if (done) return done.result;
      }
    });
  }

  private note(reply: Reply, server: Server): void {
    if ('status' in reply) {
      server.failuresLeft = this.limits.perHost * ROUNDS_ONCE_ALIVE;
      if (isBusy(reply)) this.hold(reply);
      return;
    }
    server.skipsHead ||= reply.wasReached;
    if (reply.isOfPage) return;
    server.failuresLeft--;
    server.lastFailure = reply;
  }

  /** Where the host names no time, each pause is as long as all before it. */
  private hold(answer: Answer): void {
    const asked = pauseAskedIn(answer);
    if (asked === undefined && this.isHeld) return;
    const now = elapsed();
    const until = now + Math.max(asked ?? this.waited, this.limits.leastPause);
    this.waited += Math.max(0, until - Math.max(now, this.heldUntil));
    this.heldUntil = Math.max(this.heldUntil, until);
    if (this.waited <= this.limits.mostWaiting) return;
    const wish = asked === undefined ? 'fewer requests' : `a pause of ${seconds(asked)}`;
    this.refusal ??= { failure: `answers ${answer.status} and asks for ${wish}, so np has stopped asking it` };
  }
}
