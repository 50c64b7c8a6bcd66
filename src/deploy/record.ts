// The record that np keeps on a host of what it put there. A web server gives it to anyone, so it holds hashes and no
// addresses. That also means that it can only say yes or no to a name that the host itself has listed.

import { hashOf } from '../base/hash.ts';
import { foldersOf } from '../post/address.ts';

export const RECORD = '.np-deploy';

const HEADING = 'np deploy record 1';

/** Others than np write to these too, so each is np's only while it has the bytes that np gave it. */
export const isShared = (address: string) => address.startsWith('.') || address === 'CNAME';

/** Whatever a record says, and whatever the site holds, these are never replaced or deleted. */
export const isOutOfBounds = (address: string) => /^\.ssh(?:\/|$)|(?:^|\/)\.(?:git|np)(?:\/|$)/i.test(address);

export interface RecordContents {
  /** False while a deploy is under way, or after one that was interrupted. */
  isFinished: boolean;
  /** By which a blog knows the site for its own. */
  traits: string[];
  files: string[];
  /** Those that np made. */
  folders: string[];
  /** The bytes that a shared file may have. */
  versionsOf(address: string): Buffer[];
}

export interface DeployRecord {
  isFinished: boolean;
  traits: string[];
  hasFile(address: string): boolean;
  hasVersion(address: string, bytes: Buffer): boolean;
  hasFolder(address: string): boolean;
  /** Whether anything of np's is in this folder or below it. */
  leadsInto(folder: string): boolean;
}

const fileKey = (address: string) => hashOf(`file ${address}`);
const versionKey = (address: string, bytes: Buffer) => hashOf(`version ${hashOf(bytes)} ${address}`);
const folderKey = (address: string) => hashOf(`folder ${address}`);
const parentKey = (address: string) => hashOf(`parent ${address}`);

export function recordText({ isFinished, traits, files, folders, versionsOf }: RecordContents): string {
  const keys = new Set([
    ...files.map(fileKey),
    ...files.filter(isShared).flatMap((address) => versionsOf(address).map((bytes) => versionKey(address, bytes))),
    ...folders.map(folderKey),
    ...[...folders, ...foldersOf([...files, ...folders])].map(parentKey),
  ]);
  const body = [HEADING, isFinished ? 'finished' : 'under way', traits.join(' '), ...[...keys].sort()].join('\n');
  return `${body}\n${hashOf(body)}\n`;
}

/** A damaged record counts as missing. */
export function parseRecord(text: string): DeployRecord | undefined {
  const lines = text.trimEnd().split(/\r?\n/);
  const seal = lines.pop();
  const [heading, state, traits = '', ...rest] = lines;
  if (heading !== HEADING || seal !== hashOf(lines.join('\n'))) return undefined;
  const keys = new Set(rest);
  return {
    isFinished: state === 'finished',
    traits: traits.split(' '),
    hasFile: (address) => keys.has(fileKey(address)),
    hasVersion: (address, bytes) => keys.has(versionKey(address, bytes)),
    hasFolder: (address) => keys.has(folderKey(address)),
    leadsInto: (folder) => keys.has(parentKey(folder)),
  };
}
