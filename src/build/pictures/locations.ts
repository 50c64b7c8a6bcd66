// Keeps the place where a picture was taken out of the site. A file's content decides, whatever its name.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import type { Problem } from '../../base/problem.ts';
import { type Blog, DOCROOT, pathIn } from '../../blog/blog.ts';
import { ifPossible } from '../../blog/disk.ts';
import { mediaKindOf, videoHasLocation, withoutLocation } from '../../pictures/location/location.ts';

const HEAD = 4096;

interface OpenFile {
  kind: ReturnType<typeof mediaKindOf>;
  size: number;
  read(offset: number, length: number): Buffer;
  whole(): Buffer;
}

function withFile<T>(path: string, use: (file: OpenFile) => T): T {
  const descriptor = openSync(path, 'r');
  try {
    const read = (offset: number, length: number) => {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
    };
    const { size } = fstatSync(descriptor);
    return use({ kind: mediaKindOf(read(0, HEAD)), size, read, whole: () => readFileSync(descriptor) });
  } finally {
    closeSync(descriptor);
  }
}

const DATA_URL = /(data:image\/[\w.+-]+;base64,)([A-Za-z\d+/]+=*)/g;

export function textWithoutLocations(text: string): string {
  return text.replace(DATA_URL, (url, opening: string, encoded: string) => {
    const bytes = Buffer.from(encoded, 'base64');
    const cleared = withoutLocation(bytes);
    return cleared === bytes ? url : opening + cleared.toString('base64');
  });
}

/** The bytes to publish of an image, or of a page or a stylesheet with one pasted in. Undefined for any other file. */
export function bytesWithoutLocation(path: string): Buffer | undefined {
  return withFile(path, ({ kind, whole }) => {
    if (kind === 'image') return withoutLocation(whole());
    const text = /\.(?:html?|css)$/i.test(path) ? whole().toString('latin1') : '';
    return text.includes('data:image/') ? Buffer.from(textWithoutLocations(text), 'latin1') : undefined;
  });
}

const IN_VIDEO = {
  cause: 'this recording holds the place where it was made, and np cannot take that out',
  fix: 'Run ffmpeg -i IN -map_metadata -1 -c copy OUT on it, or set keep_location = true under [images]',
};

const IN_DOCROOT = {
  cause: 'this image holds the place where it was taken, and np changes no file that you keep in the docroot',
  fix: 'Move it to the same path below published/pages/',
};

/** For those of the site's files whose position np leaves in. */
export function locationNotices({ root, settings }: Blog, files: string[]): Problem[] {
  if (settings.images.keep_location) return [];
  const notices: Problem[] = [];
  for (const file of files) {
    // A file that cannot be read does not go out either.
    ifPossible(() =>
      withFile(pathIn(root, file), ({ kind, size, read, whole }) => {
        if (kind === 'video' && videoHasLocation(read, size)) notices.push({ file, ...IN_VIDEO });
        const bytes = kind === 'image' && file.startsWith(`${DOCROOT}/`) && whole();
        if (bytes && withoutLocation(bytes) !== bytes) notices.push({ file, ...IN_DOCROOT });
      }),
    );
  }
  return notices;
}
