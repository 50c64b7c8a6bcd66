import http from 'node:http';
import https from 'node:https';
import { onTestFinished } from 'vitest';

export const redirect = (response, location) => response.writeHead(302, { location }).end();

/** The status that the path starts with, as in `/404/x`, or else 200. */
export const byPath = ({ url }, response) => response.writeHead(Number(/^\/(\d{3})\b/.exec(url)?.[1] ?? 200)).end();

/** A server on loopback that lasts for the test. `asked` lists its requests, like `HEAD /x`. */
export async function serve(answer = byPath, tls = undefined) {
  const asked = [];
  const listener = (request, response) => {
    asked.push(`${request.method} ${request.url}`);
    answer(request, response);
  };
  const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { asked, port, url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}` };
}
