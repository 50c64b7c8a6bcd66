import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { Update } from './protocol.ts';

/** Browsers give up on a request after five minutes, so a held one is sent round again before that. */
const HOLD_MS = 240_000;

/** The open pages, which wait to hear of a change. */
export class Clients {
  revision: string = randomUUID();
  private readonly streams = new Set<ServerResponse>();
  private readonly held = new Map<ServerResponse, () => string>();

  /** For a page with the script. It hears the current revision first, in case it has missed one. */
  listen(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.write(`retry: 300\ndata: ${JSON.stringify({ revision: this.revision, missed: true })}\n\n`);
    this.streams.add(response.on('close', () => this.streams.delete(response)));
  }

  /** For a page without scripts: its refresh is answered only at the next change, with the way back. */
  hold(response: ServerResponse, revision: string, wayBack: () => string): void {
    this.held.set(response, wayBack);
    const timer = setTimeout(() => this.release(response), revision === this.revision ? HOLD_MS : 0);
    response.on('close', () => {
      clearTimeout(timer);
      this.held.delete(response);
    });
  }

  private release(response: ServerResponse, location = this.held.get(response)?.()): void {
    if (this.held.delete(response)) response.writeHead(302, { location }).end();
  }

  announce(change: Omit<Update, 'revision'>): void {
    this.revision = randomUUID();
    for (const stream of this.streams)
      stream.write(`data: ${JSON.stringify({ ...change, revision: this.revision })}\n\n`);
    for (const response of this.held.keys()) this.release(response, change.go);
  }

  /** "No content" leaves a page without scripts as it is. */
  dismiss(): void {
    for (const stream of this.streams) stream.end('event: over\ndata:\n\n');
    for (const response of this.held.keys()) response.writeHead(204).end();
    this.streams.clear();
    this.held.clear();
  }
}
