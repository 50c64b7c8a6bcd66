import { hashOf } from '../../base/hash.ts';

// What version control does to a text that nobody edits: it changes the line ends, and marks conflicts.
// Texts are read as Latin-1, which keeps every byte.

export const CONFLICT_MARKER = /^(?:<{7,}|\|{7,}|>{7,})(?: |$)|^={7,}$/;

export const textOf = (bytes: Buffer) => bytes.toString('latin1').replace(/\r+\n/g, '\n');

export const hashOfText = (text: string) => hashOf(Buffer.from(text, 'latin1'));

/** The hashes that a text has with either kind of line end. */
export const hashesOfText = (text: string) => [text, text.replaceAll('\n', '\r\n')].map(hashOfText);

/** The text with all its conflicts settled for one side, and for the other. Undefined if it has none. */
export function sidesOf(text: string): [string, string] | undefined {
  if (!/^<{7}/m.test(text) || !/^>{7}/m.test(text)) return undefined;
  let [ours, theirs, part] = ['', '', '>'];
  for (const line of text.split(/(?<=\n)/)) {
    if (CONFLICT_MARKER.test(line.trimEnd()) && (part !== '>' || line.startsWith('<'))) part = line.charAt(0);
    else {
      if (part === '>' || part === '<') ours += line;
      if (part === '>' || part === '=') theirs += line;
    }
  }
  return [ours, theirs];
}

/** Whether each line of a text is in one of the versions. */
export function isMadeOf(text: string, versions: string[]): boolean {
  const known = new Set(versions.flatMap((version) => version.split('\n')));
  return text.split('\n').every((line) => known.has(line));
}
