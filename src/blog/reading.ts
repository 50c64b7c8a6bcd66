import { formatOf } from '../post/formats.ts';
import { type Header, type Place, readHeader, salvageHeader } from '../post/header.ts';
import { type Problem, problemIn } from '../post/problem.ts';
import { errorCode } from './disk.ts';
import { readSource, refuseOversized } from './source.ts';

/** What the index remembers of one source. */
export interface Reading {
  hash: string;
  header: Header;
  problem?: Problem;
  salvaged?: boolean;
  /** A complete HTML document among the pages, which is copied and not converted. */
  whole?: boolean;
}

interface Unread {
  file: string;
  place: Place;
  path: string;
  hash: string;
  bytes?: Buffer;
}

function isWholeDocument(bytes: Buffer): boolean {
  const opening = bytes.toString('latin1', 0, 8192).replaceAll('\0', '');
  return /^[\xef\xbb\xbf\xfe\xff]*\s*(?:(?:<!--(?:(?!-->)[\s\S])*-->|<\?[^>]*>)\s*)*<(?:!doctype|html[\s>])/i.test(
    opening,
  );
}

/** Reads a source's header. If it is refused, the last good one stays, with the problem beside it. */
export function readAnew(source: Unread, timezone: string, last: Reading | undefined): Reading {
  const { file, place, hash } = source;
  let { bytes } = source;
  try {
    bytes ??= readSource(source.path, file);
    if (place === 'pages' && formatOf(file) === 'html' && isWholeDocument(bytes)) {
      return { hash, header: { title: '', tags: [] }, whole: true };
    }
    refuseOversized(bytes.length, file);
    return { hash, header: readHeader(bytes, file, place, timezone) };
  } catch (error) {
    const code = errorCode(error);
    const unreadable = { file, cause: `the file cannot be read (${code})`, fix: 'Check its permissions, or its link' };
    const problem = code ? unreadable : problemIn(file, error);
    if (last && !last.salvaged && !last.whole) return { hash, header: last.header, problem };
    return { hash, header: salvageHeader(bytes, file), problem, salvaged: true };
  }
}
