// An export as text, however an editor or a shell has saved it.
import { TextDecoder } from 'node:util';

const DECLARED = /^.{0,1000}?<\?xml[^>]*encoding=["'](?!utf-16)([\w-]+)/is;

/** By the first bytes of a file. It drops a byte order mark. */
export function decoderFor(start: Buffer): TextDecoder {
  const [first, second] = start;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder('utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder('utf-16be');
  try {
    return new TextDecoder(DECLARED.exec(start.toString('latin1'))?.[1]);
  } catch {
    return new TextDecoder();
  }
}

export async function* decoded(chunks: AsyncIterable<Buffer>): AsyncIterable<string> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    decoder ??= decoderFor(chunk);
    yield decoder.decode(chunk, { stream: true });
  }
}
