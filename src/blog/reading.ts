import { type Header, type Place, readHeader, salvageHeader } from '../post/header.ts';
import { type Problem, problemIn } from '../post/problem.ts';
import { readWhole, type Whole } from '../post/whole-html.ts';
import { errorCode } from './disk.ts';
import { readSource, refuseOversized } from './source.ts';

/** What the index remembers of one source. */
export interface Reading {
  hash: string;
  header: Header;
  problem?: Problem;
  salvaged?: boolean;
  /** An HTML file among the pages that is copied and not converted. */
  whole?: Whole;
}

interface Unread {
  file: string;
  place: Place;
  path: string;
  hash: string;
  bytes?: Buffer;
}

/** Reads a source's header. If it is refused, the last good one stays, with the problem beside it. */
export function readAnew(source: Unread, timezone: string, last: Reading | undefined): Reading {
  const { file, place, hash } = source;
  let { bytes } = source;
  try {
    bytes ??= readSource(source.path, file);
    const whole = place === 'pages' ? readWhole(bytes, file) : undefined;
    if (whole) return { hash, ...whole };
    refuseOversized(bytes.length, file);
    return { hash, header: readHeader(bytes, file, place, timezone) };
  } catch (error) {
    const code = errorCode(error);
    const unreadable = { file, cause: `the file cannot be read (${code})`, fix: 'Check its permissions, or its link' };
    const problem = code ? unreadable : problemIn(file, error);
    const salvaged = salvageHeader(bytes, file);
    if (last && !last.salvaged && !last.whole && !salvaged.draft) return { hash, header: last.header, problem };
    return { hash, header: salvaged, problem, salvaged: true };
  }
}
