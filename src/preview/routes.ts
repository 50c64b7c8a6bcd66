import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import send from 'send';
import { pathIn } from '../blog/blog.ts';
import { PACKAGE } from '../blog/theme-files.ts';
import { decodeAddress, encodeAddress } from '../post/address.ts';
import { type Copied, type Rendered, typeOf } from '../site/output.ts';
import type { Clients } from './clients.ts';
import { BLANK_PAGE, injectPreview } from './injection.ts';
import type { LiveSite } from './live-site.ts';
import { outputAt } from './lookup.ts';
import { EVENTS, SCRIPT, UPLOAD, WAIT } from './protocol.ts';
import { type RequestHandler, sendText } from './server.ts';

const TYPES: Record<string, string> = {
  html: 'text/html',
  htm: 'text/html',
  xml: 'application/xml',
  js: 'text/javascript',
  txt: 'text/plain',
  svg: 'image/svg+xml',
  webp: 'image/webp',
  jpg: 'image/jpeg',
  png: 'image/png',
};

export interface RouteContext {
  site: LiveSite;
  clients: Clients;
  /** Runs work after all that was asked for before, so that a page never shows half a change. */
  enqueue<T>(work: () => Promise<T>): Promise<T>;
  follow(files: string[]): void;
}

const addressIn = (path: string) =>
  decodeAddress(path)
    .normalize('NFC')
    .slice(1)
    .replace(/(?<=^|\/)$/, 'index.html');

function sendFile(request: IncomingMessage, response: ServerResponse, path: string): void {
  send(request, encodeAddress(path), { dotfiles: 'allow', etag: false, lastModified: false }).pipe(response);
}

export function routesFor({ site, clients, enqueue, follow }: RouteContext): RequestHandler {
  const token = randomUUID();

  async function textOf(output: Copied | Rendered, path: string): Promise<string | Buffer> {
    const { revision } = clients;
    if ('copyOf' in output) {
      // Latin-1 keeps every byte, whatever the document's own encoding.
      const document = readFileSync(pathIn(site.blog.root, output.copyOf), 'latin1');
      return Buffer.from(injectPreview(document, path, revision, token, []), 'latin1');
    }
    const { text, notes } = await site.render(output);
    follow(site.sourcesOf(output));
    return typeOf(output) === 'html' ? injectPreview(text ?? BLANK_PAGE, path, revision, token, notes) : (text ?? '');
  }

  async function answerPage(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> {
    const address = addressIn(path);
    const planned = outputAt(site, address);
    const found = planned && 'copyOf' in planned && (await site.withholds(planned)) ? undefined : planned;
    if (!found && outputAt(site, `${address}/index.html`))
      return void response.writeHead(302, { location: `${path}/` }).end();
    const output = found ?? outputAt(site, '404.html');
    if (!output) return sendText(response, 404, 'Not found');
    if ('copyOf' in output) follow([output.copyOf].filter((file) => !file.startsWith('/')));
    const type = typeOf(output);
    if ('copyOf' in output && type !== 'html')
      return sendFile(request, response, pathIn(site.blog.root, output.copyOf));
    const text = 'bytes' in output ? await output.bytes() : await textOf(output, path);
    const charset = typeof text === 'string' ? '; charset=utf-8' : '';
    response.writeHead(found ? 200 : 404, { 'content-type': TYPES[type] + charset }).end(text);
  }

  return async (request, response, { pathname, searchParams }) => {
    if (pathname === SCRIPT) return sendFile(request, response, join(PACKAGE, 'dist/assets/preview.js'));
    if (pathname === EVENTS) return clients.listen(response);
    if (pathname === UPLOAD) {
      const { answerUpload } = await import('./upload.ts');
      const shown = site.postIn(outputAt(site, addressIn(searchParams.get('page') ?? ''))?.origin ?? '');
      return answerUpload(request, response, { blog: site.blog, token, shown, name: searchParams.get('name') ?? '' });
    }
    if (pathname !== WAIT) return enqueue(() => answerPage(request, response, pathname));
    const path = searchParams.get('path') ?? '';
    const isThere = () => /^\/(?![/\\])[!-~]*$/.test(path) && outputAt(site, addressIn(path));
    clients.hold(response, searchParams.get('revision') ?? '', () => (isThere() ? path : '/'));
  };
}
