import { type Problem, problemIn } from '../../base/problem.ts';
import { type Header, type Place, readHeader, salvageHeader } from '../../post/header.ts';
import { readStandalone, type StandaloneKind } from '../../post/standalone-html.ts';
import { errorCode } from '../disk.ts';
import { readSource, refuseOversized } from '../source.ts';

/** What the cache holds of one source. */
export interface ParsedHeader {
  header: Header;
  problem?: Problem;
  salvaged?: boolean;
  /** An HTML file among the pages that is copied and not converted. */
  standalone?: StandaloneKind;
}

interface Unread {
  file: string;
  place: Place;
  path: string;
  bytes?: Buffer;
}

/** Reads a source's header. If it is refused, the last good one stays, with the problem beside it. */
export function parseHeader(source: Unread, timezone: string, last: ParsedHeader | undefined): ParsedHeader {
  const { file, place } = source;
  let { bytes } = source;
  try {
    bytes ??= readSource(source.path, file);
    const standalone = place === 'pages' ? readStandalone(bytes, file) : undefined;
    if (standalone) return standalone;
    refuseOversized(bytes.length, file);
    return { header: readHeader(bytes, file, place, timezone) };
  } catch (error) {
    const code = errorCode(error);
    const unreadable = { file, cause: `the file cannot be read (${code})`, fix: 'Check its permissions, or its link' };
    const problem = code ? unreadable : problemIn(file, error);
    const salvaged = salvageHeader(bytes, file);
    if (last && !last.salvaged && !last.standalone && !salvaged.draft) return { header: last.header, problem };
    return { header: salvaged, problem, salvaged: true };
  }
}
