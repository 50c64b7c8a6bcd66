import { constants } from 'node:buffer';
import { find, textAt } from './bytes.ts';

/** By the name alone, as a prefix is the writer's choice and every maker of drones has a namespace of its own. */
const POSITION = new RegExp(
  [
    '(?:latitude|longt?itude|altitude)$',
    '^(?:gps|lrftarget)?(?:lat|lon|long|lng|lat_?long?)$',
    '^(?:gps|lrftarget)(?:abs)?alt$',
    '^gps(?:coordinates|position|areainformation)$',
    '^(?:verbatimcoordinates|footprintwkt)$',
  ].join('|'),
  'i',
);

export const namesPosition = (name: string) => POSITION.test(name);

/** Such as the time of the fix. These go with a position, but are no reason to change a file. */
export const namesGpsDetail = (name: string) => /^gps/i.test(name);

const WORD = String.raw`[^\s<>=/"':]{1,80}`;
const ELEMENT = String.raw`<(?<element>(?:${WORD}:)?${WORD})(?=[\s/>])`;
const ATTRIBUTE = String.raw`(?<=[\s"'])(?<attribute>${WORD}:${WORD})\s*=\s*(?<quote>["'])`;
const PROPERTY = `${ELEMENT}|${ATTRIBUTE}`;

function indexAfter(text: string, sought: string, from: number): number {
  const at = text.indexOf(sought, from);
  return at === -1 ? text.length : at + sought.length;
}

function endOfElement(text: string, name: string, from: number): number {
  const endOfTag = indexAfter(text, '>', from);
  if (text[endOfTag - 2] === '/') return endOfTag;
  const closing = /<\/([^\s<>]+)\s*>/g;
  closing.lastIndex = endOfTag;
  for (let tag = closing.exec(text); tag; tag = closing.exec(text)) if (tag[1] === name) return closing.lastIndex;
  return text.length;
}

function endOfValue(text: string, quote: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== quote && text[at] !== '<') at++;
  return text[at] === quote ? at + 1 : at;
}

/** No XML parser, as the packet may be cut short or malformed, and must keep every other byte. */
function locationRanges(text: string): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  const property = new RegExp(PROPERTY, 'g');
  let located = false;
  for (let match = property.exec(text); match; match = property.exec(text)) {
    const { element, attribute = '', quote = '' } = match.groups ?? {};
    const name = (element ?? attribute).replace(/^.*:/, '');
    if (!namesPosition(name) && !namesGpsDetail(name)) continue;
    const from = property.lastIndex;
    property.lastIndex = element ? endOfElement(text, element, from) : endOfValue(text, quote, from);
    ranges.push([match.index, property.lastIndex]);
    // A struct, or an element that was never closed, may hold a position under a harmless name.
    located ||= namesPosition(name) || /<[^/]/.test(text.slice(from, property.lastIndex));
  }
  return located ? ranges : [];
}

export function clearXmp(packet: Buffer): void {
  if (packet.length > constants.MAX_STRING_LENGTH) {
    packet.fill(' ');
    return;
  }
  for (const [start, end] of locationRanges(packet.toString('latin1'))) packet.fill(' ', start, end);

  const wideAt = find(packet, 'R\0D\0F');
  if (wideAt === -1) return;
  const units = packet.subarray(0, packet.length - (packet.length % 2));
  const bigEndian = wideAt % 2 === 1;
  if (bigEndian) units.swap16();
  for (const [start, end] of locationRanges(units.toString('utf16le'))) units.fill(' ', 2 * start, 2 * end, 'utf16le');
  if (bigEndian) units.swap16();
}

const isXmlByte = (byte = 0) => (byte >= 0x20 ? byte !== 0xff : byte === 9 || byte === 10 || byte === 13);

/** Clears the XMP anywhere in a file. A packet that is not closed ends where binary data begins. */
export function clearXmpAnywhere(bytes: Buffer): void {
  for (let at = find(bytes, 'RDF'); at !== -1; at = find(bytes, 'RDF', at + 1)) {
    const from = Math.max(0, at - 82);
    const name = /<((?:[\w.-]+:)?RDF)[\s>]$/.exec(textAt(bytes, from, at + 4 - from))?.[1];
    if (!name) continue;
    const start = at;
    const closes = () => bytes[at] === 0x3c && bytes[at + 1] === 0x2f && textAt(bytes, at + 2, name.length) === name;
    while (isXmlByte(bytes[at]) && !closes()) at++;
    clearXmp(bytes.subarray(start, at));
  }
}
