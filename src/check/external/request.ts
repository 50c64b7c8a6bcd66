// One HTTP request. `fetch` will not do: it looks the name up again, and may get another address than was judged.

import type { LookupAddress } from 'node:dns';
import http, { type IncomingHttpHeaders, type RequestOptions } from 'node:http';
import https from 'node:https';
import type { TcpSocketConnectOpts } from 'node:net';
import manifest from '../../../package.json' with { type: 'json' };
import { errorCode } from '../../blog/disk.ts';

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
}

export interface Failure {
  /** Said of the host. */
  failure: string;
  /** Whether the host may have taken the request, so that another method may fare better. */
  wasReached?: boolean;
  /** Whether it came at once, and says nothing of the host's other pages. */
  isOfPage?: boolean;
}

export type Reply = Answer | Failure;

const HEADERS = { 'user-agent': `np/${manifest.version} (link check)`, accept: '*/*' };

/** Some sites send more than the 16 KiB that Node takes. */
const MOST_HEADER_BYTES = 256 * 1024;

/** Node gives each of a host's addresses a quarter of a second, which is too little across an ocean. */
const CONNECT_MS_PER_ADDRESS = 2000;

export const seconds = (ms: number) => `${Math.ceil(ms / 1000)} s`;

export function failureOf(error: unknown): Failure {
  const code = errorCode(error) ?? 'no code';
  if (/^(?:ENOTFOUND|ENODATA)$/.test(code)) return { failure: 'is not found in the DNS' };
  if (code.startsWith('EAI_')) return { failure: `cannot be looked up in the DNS (${code})` };
  if (code === 'ECONNREFUSED') return { failure: 'refuses the connection' };
  if (/^(?:ECONNRESET|EPIPE)$/.test(code))
    return { failure: 'resets the connection', wasReached: true, isOfPage: true };
  if (code.startsWith('HPE_')) return { failure: 'gives no valid HTTP answer', wasReached: true, isOfPage: true };
  if (/CERT|SSL|TLS|EPROTO|UNABLE_TO_/.test(code))
    return { failure: `has a faulty TLS set-up or certificate (${code})` };
  return { failure: `cannot be connected to (${code})` };
}

/** Reads the status and the headers, and hangs up before any body. */
export function request(method: string, url: URL, addresses: LookupAddress[], timeout: number): Promise<Reply> {
  const options: RequestOptions & Partial<TcpSocketConnectOpts> = {
    method,
    headers: HEADERS,
    agent: false,
    maxHeaderSize: MOST_HEADER_BYTES,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: CONNECT_MS_PER_ADDRESS,
    lookup: (_name, _options, found) => process.nextTick(found, null, addresses),
  };
  return new Promise((resolve) => {
    const sent = (url.protocol === 'https:' ? https : http).request(url, options);
    const timer = setTimeout(() => end({ failure: `times out after ${seconds(timeout)}`, wasReached: true }), timeout);
    function end(reply: Reply): void {
      clearTimeout(timer);
      sent.destroy();
      resolve(reply);
    }
    sent.on('response', ({ statusCode = 0, headers }) => end({ status: statusCode, headers }));
    sent.on('error', (error) => end(failureOf(error)));
    sent.end();
  });
}
