import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { ENV } from './blog.js';

/** Serves a repository over git's smart HTTP on loopback, to whoever has the `user:password`. Gives the port. */
export async function serveRepository(path, credentials) {
  const server = createServer((request, response) => {
    if (request.headers.authorization !== `Basic ${btoa(credentials)}`) {
      return response.writeHead(401, { 'WWW-Authenticate': 'Basic' }).end();
    }
    const [service] = /(?:upload|receive)-pack/.exec(request.url);
    const isGreeting = request.method === 'GET';
    response.setHeader('Content-Type', `application/x-git-${service}-${isGreeting ? 'advertisement' : 'result'}`);
    const greeting = `# service=git-${service}\n`;
    if (isGreeting) response.write(`${(greeting.length + 4).toString(16).padStart(4, '0')}${greeting}0000`);
    const git = spawn('git', [service, '--stateless-rpc', ...(isGreeting ? ['--advertise-refs'] : []), path], {
      env: ENV,
    });
    request.pipe(git.stdin);
    git.stdout.pipe(response);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  return server.address().port;
}
