// Reads and changes the file that says what takes the place of each old address.
import { join } from 'node:path';
import { decode, encode, lineEndOf, normalize, plainText } from '../base/encoding.ts';
import { lineAt, Refusal, unlessRefused } from '../base/problem.ts';
import { type Assignment, assignmentsOf, parseToml } from '../base/toml.ts';
import { tagKey, tagName } from '../post/tags.ts';
import { REDIRECTS_FILE, type RedirectLine, redirectAddress, targetFor, targetOf } from '../site/redirects/lines.ts';
import type { Step } from './changes/steps.ts';
import { readIfThere, statIfThere } from './disk.ts';

export { REDIRECTS_FILE, type RedirectLine, redirectAddress, targetFor };

const OPENING = '# Each line has an old address, and the page, tag, feed or file that takes its place.\n';
const EXAMPLE = '"/old/" = "new.html"';

function bytesIn(root: string): Buffer | undefined {
  const path = join(root, REDIRECTS_FILE);
  return statIfThere(path) && readIfThere(path);
}

/** The key and the value of one statement, with their escapes read. A table's heading has no value. */
function entryOf(text: string, { path, start, tokens }: Assignment): [key: string, value?: unknown] {
  const end = tokens.at(-1)?.end;
  const [entry] = end === undefined ? [] : Object.entries(parseToml(text.slice(start, end), REDIRECTS_FILE));
  return entry ?? [path.replace(/\..*/s, '')];
}

function lineIn(text: string, key: string): number | undefined {
  const found = assignmentsOf(text).find((assignment) => entryOf(text, assignment)[0] === key);
  return found && lineAt(text, found.start);
}

function parseRedirects(text: string): RedirectLine[] {
  return Object.entries(parseToml(text, REDIRECTS_FILE)).map(([from, to]) => {
    const refusal = (cause: string, fix: string) =>
      new Refusal({ file: REDIRECTS_FILE, line: lineIn(text, from), cause, fix });
    if (typeof to !== 'string') {
      throw refusal('this is not an old address and its target', `Put both in quotes, as in ${EXAMPLE}`);
    }
    const [address, target] = [redirectAddress(from, to), targetOf(to)];
    if (!address) {
      const fix = `Give a path from the site's root, as in ${EXAMPLE}, with no host, "?", "#", ".." or hidden name`;
      throw refusal(`${JSON.stringify(from)} is no address in the site`, fix);
    }
    if (!target) {
      const fix = 'Give a path in the site, "tag:NAME", "feed:NAME", or a URL that starts with https://';
      throw refusal(`${JSON.stringify(to)} is nothing that an address can lead to`, fix);
    }
    return { from, to, target, address };
  });
}

/** One build asks several times. */
let last: { bytes: Buffer; lines: RedirectLine[] } | undefined;

/** None if the blog has no such file. A faulty one is refused. */
export function readRedirects(root: string): RedirectLine[] {
  const bytes = bytesIn(root);
  if (!bytes) return [];
  if (!last?.bytes.equals(bytes)) last = { bytes, lines: parseRedirects(plainText(bytes, REDIRECTS_FILE)) };
  return last.lines;
}

/** For those who leave it to the site's plan to name a fault. */
export const redirectsIfValid = (root: string) => unlessRefused(() => readRedirects(root)) ?? [];

export function lineOfRedirect(root: string, { from }: RedirectLine): number | undefined {
  return lineIn(plainText(bytesIn(root) ?? Buffer.alloc(0), REDIRECTS_FILE), from);
}

/**
 * Adds lines below the author's. One is passed over if its address has a line already, in any spelling, or if np would
 * refuse it. Undefined if none is left.
 */
export function addRedirectsStep(root: string, lines: Iterable<[from: string, to: string]>): Step | undefined {
  const known = readRedirects(root);
  const [keys, addresses] = [new Set(known.map(({ from }) => from)), new Set(known.map(({ address }) => address))];
  let added = '';
  for (const [written, to] of lines) {
    const from = normalize(written);
    const address = redirectAddress(from, to);
    if (!address || !targetOf(to) || keys.has(from) || addresses.has(address)) continue;
    keys.add(from);
    addresses.add(address);
    added += `${JSON.stringify(from)} = ${JSON.stringify(to)}\n`;
  }
  if (!added) return undefined;
  const before = bytesIn(root) ?? null;
  const decoded = decode(before ?? Buffer.from(OPENING), REDIRECTS_FILE);
  const gap = /[^\r\n]$/.test(decoded.text) ? '\n' : '';
  const text = decoded.text + (gap + added).replaceAll('\n', lineEndOf(decoded.text));
  return { kind: 'write', file: REDIRECTS_FILE, before, after: encode({ ...decoded, text }, REDIRECTS_FILE) };
}

/** Points the lines for a tag's page and feed at its new name. Every other byte stays. */
export function renameTagInRedirects(root: string, from: string, to: string): Step[] {
  const before = bytesIn(root);
  if (!before || readRedirects(root).length === 0) return [];
  const decoded = decode(before, REDIRECTS_FILE);
  const text = assignmentsOf(decoded.text).reduceRight((rest, assignment) => {
    const [value] = assignment.tokens;
    const target = targetOf(String(entryOf(decoded.text, assignment)[1]));
    if (!value || !target || !('tag' in target) || tagKey(target.tag) !== tagKey(tagName(from))) return rest;
    if (target.tag === to) return rest;
    return rest.slice(0, value.start) + JSON.stringify(`${target.kind}:${to}`) + rest.slice(value.end);
  }, decoded.text);
  if (text === decoded.text) return [];
  return [{ kind: 'write', file: REDIRECTS_FILE, before, after: encode({ ...decoded, text }, REDIRECTS_FILE) }];
}
