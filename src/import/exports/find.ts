// Tells an export from other files, and a folder of exports from a site.
import { closeSync, openSync, readSync } from 'node:fs';
import { extensionOf } from '../../post/formats.ts';
import { EXPORT_FORMATS } from '../generators/index.ts';
import { isHidden, realFileIn, sourceFormatOf } from '../read/files.ts';
import { UNREAD_FORMATS } from '../read/folders.ts';
import { type ExportFile, type ExportFormat, severalSites } from './format.ts';
import { decoderFor } from './text.ts';

export interface FoundExport {
  format: ExportFormat;
  files: ExportFile[];
}

const START_BYTES = 64 * 1024;
/** A document here is an upload, a part of a theme or a word about the export, and no sign of a site. */
const NO_POST = /(?:^|\/)(?:themes|plugins|uploads|files)\/|(?:^|\/)(?:readme|licen[sc]e)[^/]*$/i;

function startOf(path: string): Buffer {
  const [descriptor, bytes] = [openSync(path, 'r'), Buffer.alloc(START_BYTES)];
  try {
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

export const isZip = (path: string) => /^504b0[35]0[46]/.test(startOf(path).toString('hex', 0, 4));

export function exportAt(file: ExportFile): FoundExport | undefined {
  const bytes = startOf(file.path);
  const start = decoderFor(bytes).decode(bytes);
  const format = EXPORT_FORMATS.find((each) => each.recognises(start));
  return format && { format, files: [file] };
}

const isDocument = (file: string) => sourceFormatOf(file) !== undefined || UNREAD_FORMATS.test(extensionOf(file));

/** Many a site keeps the export that it began with, so a folder with documents is a site. */
export function exportAmong(
  folder: string,
  files: string[],
  nameOf: (file: string) => string,
): FoundExport | undefined {
  const visible = files.filter((file) => !isHidden(file) && !NO_POST.test(file));
  if (visible.some(isDocument)) return undefined;
  const found = visible
    .filter((file) => /^(?:xml|wxr|json)$/.test(extensionOf(file)))
    .flatMap((file) => {
      const path = realFileIn(folder, file);
      return (path && exportAt({ path, name: nameOf(file) })) || [];
    });
  const [first] = found;
  const all = found.flatMap((each) => each.files);
  if (found.some(({ format }) => format !== first?.format)) throw severalSites(all);
  return first && { format: first.format, files: all };
}
