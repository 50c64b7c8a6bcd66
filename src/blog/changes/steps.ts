import { lstatSync, readlinkSync, symlinkSync, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { hashOf, hashOfPieces } from '../../base/hash.ts';
import { once } from '../../base/once.ts';
import { Refusal } from '../../base/problem.ts';
import * as disk from '../disk.ts';
import { areOneFile } from '../spelling.ts';

/** The bytes of a file elsewhere, which are never all in memory. */
export interface FileContent {
  path: string;
  hash(): string;
}

export const contentAt = (path: string): FileContent => ({ path, hash: once(() => hashOfPieces(disk.piecesOf(path))) });

export const hashOfContent = (content: Buffer | FileContent) => ('path' in content ? content.hash() : hashOf(content));

/**
 * One step of a change. Contents are bytes in a plan and hashes in the journal; null stands for no file.
 * Each step is made of renames, so at any instant a post is in one place and whole.
 */
export type Step<Content = Buffer, Written = Content extends Buffer ? Buffer | FileContent : Content> =
  /** A new file gets the mode of the file `like`. */
  | { kind: 'write'; file: string; before: Content | null; after: Written; like?: string }
  /** The author's editor has already written the file. The step only keeps the earlier text for undo. */
  | { kind: 'edited'; file: string; before: Content | null; after: Content }
  | { kind: 'move'; file: string; to: string }
  | { kind: 'remove'; file: string; expected?: string }
  | { kind: 'link'; file: string; was: string; target: string };

export type RecordedStep = Step<string>;

export function recordOf(step: Step): RecordedStep {
  if (step.kind !== 'write' && step.kind !== 'edited') return step;
  return { ...step, before: step.before && hashOf(step.before), after: hashOfContent(step.after) };
}

export const filesOf = (step: Step<unknown>) => (step.kind === 'move' ? [step.file, step.to] : [step.file]);

/** For what is read back from `.np/`, which may be damaged or have come with a copy of someone else's blog. */
export const isInBlog = (file: unknown) => typeof file === 'string' && !/^[./]*$|(?:^|\/)\.\.(?:\/|$)|\0/.test(file);

export const isRecordedStep = (step: RecordedStep | null) =>
  /^(?:write|edited|move|remove|link)$/.test(step?.kind ?? '') && step !== null && filesOf(step).every(isInBlog);

/** The name under which what a step overwrites or removes is kept, in the change's folder. */
export const keptName = (step: Step<unknown>, index: number) => `${index}/${basename(step.file)}`;

export const hashIfThere = (path: string) => disk.unlessMissing(() => hashOfPieces(disk.piecesOf(path)));

/** The hash of a file, `other` for a folder or a broken link, null for nothing. */
function stateOf(path: string): string | null {
  return hashIfThere(path) ?? (disk.pathExists(path) ? 'other' : null);
}

function mismatch(file: string, found: string | null, expected: string | null): Refusal {
  if (found === null) return new Refusal(`${file} is no longer there`);
  return new Refusal(expected === null ? `${file} is in the way` : `${file} has been changed since`);
}

/** Plays the steps in thought, and refuses them if any would lose or overwrite something that it does not expect. */
export function validateSteps(root: string, steps: RecordedStep[]): void {
  const foreseen = new Map<string, string | null>();
  const expect = (file: string, expected?: string | null) => {
    const found = foreseen.has(file) ? (foreseen.get(file) ?? null) : stateOf(join(root, file));
    if (expected === undefined ? found === null : found !== expected) throw mismatch(file, found, expected ?? null);
    return found;
  };
  for (const step of steps) {
    if (step.kind === 'write' || step.kind === 'edited') {
      expect(step.file, step.kind === 'write' ? step.before : step.after);
      foreseen.set(step.file, step.after);
    } else if (step.kind !== 'link') {
      const found = expect(step.file, step.kind === 'remove' ? step.expected : undefined);
      if (step.kind === 'move') {
        if (!areOneFile(join(root, step.file), join(root, step.to))) expect(step.to, null);
        foreseen.set(step.to, found);
      }
      foreseen.set(step.file, null);
    }
  }
}

export const linkAt = (path: string) =>
  disk.unlessMissing(() => (lstatSync(path).isSymbolicLink() ? readlinkSync(path) : undefined));

function pointLink(path: string, target: string): void {
  disk.replaceFile(path, join(dirname(path), disk.TEMPORARY), (temporary) => {
    disk.removeAll(temporary);
    symlinkSync(target, temporary);
  });
}

/** Linux does nothing when asked to rename a file to another spelling of itself, so that goes by way of `kept`. */
function move(from: string, to: string, kept: string): void {
  const isRespelling = areOneFile(from, to);
  if (isRespelling) disk.move(from, kept);
  disk.move(isRespelling ? kept : from, to);
}

/** A copy with another hash than the journal's could be neither rolled back nor undone. */
const copier = (content: FileContent) => (temporary: string) => {
  disk.copyInPieces(content.path, temporary);
  if (hashIfThere(temporary) !== content.hash()) throw new Refusal(`${content.path} changed while it was copied`);
};

export function applyStep(root: string, step: Step, kept: string): void {
  const path = join(root, step.file);
  if (step.kind === 'move') move(path, join(root, step.to), kept);
  else if (step.kind === 'remove') disk.move(path, kept);
  else if (step.kind === 'link') pointLink(path, step.target);
  else {
    if (step.before) {
      disk.writeDurably(kept, step.before, path);
      disk.flush(dirname(kept));
    }
    if (step.kind === 'edited') return;
    // An editor takes no lock, so look once more at the last moment.
    const [found, expected] = [stateOf(path), step.before && hashOf(step.before)];
    if (found !== expected) throw mismatch(step.file, found, expected);
    const content = 'path' in step.after ? copier(step.after) : step.after;
    disk.writeDurably(path, content, join(root, step.like ?? step.file));
  }
}

function moveBack(from: string, to: string): boolean {
  if (!disk.pathExists(to)) return true;
  if (!disk.pathExists(from)) {
    disk.move(to, from);
    return true;
  }
  // Both are there if a move across file systems was cut short, or if the author has made the file anew.
  if (!disk.sameContent(from, to)) return false;
  disk.removeAtomically(to);
  return true;
}

function revertMove(from: string, to: string, kept: string): boolean {
  if (!moveBack(from, kept)) return false;
  if (!areOneFile(from, to)) return moveBack(from, to);
  move(to, from, kept);
  return true;
}

/** The kept copy is moved and not copied: that needs no space, and leaves no sign that the step is still to undo. */
function writeBack(path: string, kept: string, before: string | null, after: string): boolean {
  const [found, earlier] = [stateOf(path), stateOf(kept)];
  if (earlier === null) {
    if (before === null && found === after) unlinkSync(path);
  } else if (found === before) unlinkSync(kept);
  else if (found === after && earlier === before) disk.move(kept, disk.followLinks(path));
  else return false;
  return true;
}

/**
 * Takes a step back if the disk shows that it was taken, so it is safe to repeat after any crash.
 * False means that the author's later work is in the way, and that what was kept must stay kept.
 */
export function revertStep(root: string, step: RecordedStep, kept: string): boolean {
  const path = join(root, step.file);
  for (const file of filesOf(step)) disk.removeTemporaryOf(join(root, file));
  if (step.kind === 'move') return revertMove(path, join(root, step.to), kept);
  if (step.kind === 'remove') return moveBack(path, kept);
  if (step.kind === 'write') return writeBack(path, kept, step.before, step.after);
  if (step.kind === 'link' && linkAt(path) === step.target) pointLink(path, step.was);
  return true;
}
