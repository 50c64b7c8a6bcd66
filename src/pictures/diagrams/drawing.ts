// What every renderer gives back, and the limits that they share.

import { runInNewContext } from 'node:vm';
import type { Words } from '../../i18n/words.ts';

/** The size is in whole CSS pixels. */
export interface Drawing {
  svg: string;
  width: number;
  height: number;
  alt: string;
}

export interface DiagramFault {
  cause: string;
  fix?: string;
  /** Counted from 1 in the diagram's text. */
  line?: number;
}

/** Carries a fault out of a reader, to be caught once. */
export class DiagramError extends Error {
  readonly fault: DiagramFault;

  constructor(fault: DiagramFault) {
    super(fault.cause);
    this.fault = fault;
  }
}

export const MAX_CHARACTERS = 50_000;
const MAX_SECONDS = 10;
const MAX_DESCRIPTION = 250;

export const tooLarge = (cause: string) => new DiagramError({ cause, fix: 'Split it into smaller diagrams' });

/** The last resort for a layout that is small enough to be tried and still does not end. */
export function withinTimeLimit<T>(work: () => T, seconds = MAX_SECONDS): T {
  try {
    return runInNewContext('work()', { work }, { timeout: Math.ceil(seconds * 1000) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw tooLarge(`The diagram was not laid out after ${seconds} seconds`);
  }
}

export const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();

export function shortened(text: string, length: number): string {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

/** An alt text made from the content: as many whole parts as fit, and the number of the rest. */
export function summary(kind: string, parts: string[], words: Words): string {
  const [first, ...rest] = parts.map(oneLine).filter(Boolean);
  if (first === undefined) return kind;
  const more = (number: number) => ` ${words.say('diagram_more', { number })}`;
  const room = MAX_DESCRIPTION - more(1000).length;
  let text = shortened(`${kind}: ${first}`, room);
  for (const [index, part] of rest.entries()) {
    if (`${text}, ${part}`.length > room) return text + more(rest.length - index);
    text += `, ${part}`;
  }
  return text;
}

/** An author's title and description as one alt text; empty if there is neither. */
export function authorsWords(...words: (string | undefined)[]): string {
  const said = [...new Set(words.map((text) => oneLine(text ?? '')).filter(Boolean))];
  return said.reduce((all, next) => (all ? `${all}${/[.!?:。！？]$/.test(all) ? '' : '.'} ${next}` : next), '');
}
