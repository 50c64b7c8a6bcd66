import { request } from 'node:http';
import { script, until } from './terminal.js';

async function addressOf(running) {
  const [url] = await until(() => /http:\/\/127\.0\.0\.1:\d+\S*(?=\n)/.exec(running.output));
  return Object.assign(running, { url, at: (path) => new URL(path, url).href });
}

/** `np s`, once it has printed its address. */
export const serving = (blog, ...args) =>
  addressOf(blog.start(['s', '--no-open', ...(args.includes('--port') ? [] : ['--port', '0']), ...args]));

/** An edit session whose editor stays open until `finish` is called. */
export async function editing(blog, ...args) {
  const editor = script('open-editor', 'while [ -e misc ] && [ ! -e done ]; do sleep 0.05; done');
  const session = await addressOf(blog.start([...args, '--no-open', '--port', '0'], { EDITOR: editor }));
  return Object.assign(session, { finish: () => blog.write('done', '') && session.exited });
}

/** A request whose path and headers go out exactly as given. */
export function ask(server, path, options = {}) {
  return new Promise((resolve, reject) => {
    const { hostname, port } = new URL(server.url);
    const sent = request({ hostname, port, path, agent: false, ...options }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    sent.on('error', reject).end();
  });
}
