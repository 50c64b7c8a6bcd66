import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../base/problem.ts';
import { errorCode } from '../blog/disk.ts';
import { UPLOAD } from './protocol.ts';

const HOST = '127.0.0.1';
const PORTS_TRIED = 100;

/** Any other name is a foreign site that has pointed its own at this machine to read the drafts. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

export type RequestHandler = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void>;

export function sendText(response: ServerResponse, status: number, text: string): void {
  if (!response.headersSent) response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' });
  response.end(`${text}\n`);
}

const listen = (server: Server, port: number) =>
  new Promise<void>((resolve, reject) => {
    server.removeAllListeners('listening').removeAllListeners('error');
    server.once('error', reject).listen(port, HOST, resolve);
  });

/** Listens on loopback only, at the first free port from `port` on. */
export async function serve(port: number, answer: RequestHandler): Promise<{ origin: string; close(): Promise<void> }> {
  const server = createServer((request, response) => {
    response.setHeader('cache-control', 'no-store');
    const url = URL.parse(`http://${HOST}${request.url}`);
    const methods = url?.pathname === UPLOAD ? ['POST'] : ['GET', 'HEAD'];
    if (!OWN_HOST.test(request.headers.host ?? '')) sendText(response, 403, 'This preview answers only to localhost');
    else if (!methods.includes(request.method ?? ''))
      sendText(response.setHeader('allow', methods), 405, `This address takes only ${methods.join(' and ')}`);
    else if (!url) sendText(response, 400, 'This is no address');
    else answer(request, response, url).catch((error) => sendText(response, 500, String(error)));
  });
  for (let next = port; !server.listening; next++) {
    if (next >= Math.min(port + PORTS_TRIED, 65_536))
      throw new Refusal(`No port from ${port} on is free. Try --port 0`);
    await listen(server, next).catch((error) => {
      if (errorCode(error) !== 'EADDRINUSE')
        throw new Refusal(`Cannot listen on port ${next} (${errorCode(error)}). Try --port 0`);
    });
  }
  return {
    origin: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close();
      // Time for last words to go out. Waiting for the connections to end would wait for a browser's spare ones too.
      await sleep(20);
      server.closeAllConnections();
    },
  };
}
