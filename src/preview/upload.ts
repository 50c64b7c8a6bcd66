// The one route that writes: it attaches a picture that was pasted or dropped on the preview's own page.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { posix } from 'node:path';
import { Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { type AttachedFile, attach, type Target } from '../blog/changes/attach.ts';
import { thisProcess } from '../blog/changes/lock/process-id.ts';
import { liveClaims } from '../blog/changes/sessions.ts';
import { MEDIA_EXTENSIONS } from '../markup/pictures/sources.ts';
import { inspectImage } from '../pictures/inspect.ts';
import { MAX_UPLOAD_BYTES, TOKEN, TOO_LARGE, type Uploaded } from './protocol.ts';
import { sendText } from './server.ts';

const SVG_OPENING_BYTES = 8192;

export interface UploadContext {
  blog: Blog;
  token: string;
  /** The post or page that the browser is at. */
  shown: Target | undefined;
  /** What the browser calls the file. Only its words are used. */
  name: string;
}

/** The server has seen to it that the host is this machine. Its port may be another than np's, if it is forwarded. */
function isFromOwnPage({ headers }: IncomingMessage, token: string): boolean {
  const [given, wanted] = [Buffer.from(String(headers[TOKEN])), Buffer.from(token)];
  return (
    headers.origin === `http://${headers.host}` && given.length === wanted.length && timingSafeEqual(given, wanted)
  );
}

/** Undefined past the limit. The rest is then thrown away as it comes, so that the answer still reaches the sender. */
async function bodyOf(request: IncomingMessage): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_UPLOAD_BYTES) break;
    chunks.push(chunk);
  }
  request.resume();
  return size > MAX_UPLOAD_BYTES ? undefined : Buffer.concat(chunks);
}

/** An SVG within a page or a note is enough for `inspectImage`. */
const startsAsSvg = (bytes: Buffer) =>
  /^\s*(?:<[?!][^>]*>[\s\]>]*)*<svg\s/.test(bytes.toString('utf8', 0, SVG_OPENING_BYTES).replace(/<!--.*?-->/gs, ''));

export async function answerUpload(
  request: IncomingMessage,
  response: ServerResponse,
  { blog, token, shown, name }: UploadContext,
): Promise<void> {
  if (!isFromOwnPage(request, token)) return sendText(response, 403, "Only the preview's own page may add a picture");
  const post = liveClaims(blog.root).find(({ holder }) => holder === thisProcess()) ?? shown;
  if (!post) return sendText(response, 409, 'This page is no post. Open the one that the picture is for');
  const bytes = await bodyOf(request);
  if (!bytes) return sendText(response, 413, TOO_LARGE);
  const { type = '', fault } = inspectImage(bytes);
  if (fault === 'truncated') return sendText(response, 415, 'It is cut short or damaged');
  const isPicture = type === 'svg' ? startsAsSvg(bytes) : MEDIA_EXTENSIONS.includes(type);
  if (!isPicture) return sendText(response, 415, 'It is no picture. Add it with np a');

  try {
    const { files, notes } = await attach(blog, post, [
      { name: `${posix.parse(name).name || 'image'}.${type}`, bytes },
    ]);
    const [{ file, line }] = files as [AttachedFile];
    const uploaded: Uploaded = { title: post.title, name: posix.basename(file), line, notes };
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(uploaded));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    sendText(response, 409, error.message);
  }
}
