import {
  brotliCompressSync,
  brotliDecompressSync,
  constants,
  deflateRawSync,
  deflateSync,
  gunzipSync,
  gzipSync,
  inflateRawSync,
  inflateSync,
} from 'node:zlib';

interface Codec {
  unpack(packed: Buffer, options: { maxOutputLength: number }): Buffer;
  pack(plain: Buffer): Buffer;
}

const BEST = { level: 9 };
/** The default quality takes seconds for each megabyte. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } };

const CODECS = {
  zlib: { unpack: inflateSync, pack: (plain) => deflateSync(plain, BEST) },
  deflate: { unpack: inflateRawSync, pack: (plain) => deflateRawSync(plain, BEST) },
  gzip: {
    // This flush gives what there is of a file that was cut short.
    unpack: (packed, options) => gunzipSync(packed, { ...options, finishFlush: constants.Z_SYNC_FLUSH }),
    // The header's tenth byte names the system, and the result must be the same on all.
    pack: (plain) => gzipSync(plain, BEST).fill(0xff, 9, 10),
  },
  brotli: { unpack: brotliDecompressSync, pack: (plain) => brotliCompressSync(plain, BROTLI) },
} satisfies Record<string, Codec>;

export type Compression = keyof typeof CODECS;

/** Edits the compressed blocks of one file. They share a limit, as a few bytes can unpack to gigabytes. */
export class Repacker {
  #allowance: number;

  constructor(fileSize: number) {
    this.#allowance = 32 * 2 ** 20 + 8 * fileSize;
  }

  /** The same object if `edit` returns what it was given, and nothing if the block cannot be unpacked. */
  repack(packed: Buffer, compression: Compression, edit: (plain: Buffer) => Buffer): Buffer | undefined {
    const codec: Codec = CODECS[compression];
    let plain: Buffer;
    try {
      plain = codec.unpack(packed, { maxOutputLength: Math.min(this.#allowance, 2 ** 28) });
    } catch {
      // A failure may have used the whole allowance. Halving it bounds the sum and leaves some for sound blocks.
      this.#allowance = Math.floor(this.#allowance / 2);
      return undefined;
    }
    this.#allowance -= plain.length;
    const edited = edit(plain);
    return edited === plain ? packed : codec.pack(edited);
  }
}
