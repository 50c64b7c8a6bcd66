import type { Words } from '../i18n/words.ts';
import { escapeHtml } from './html/characters.ts';

/** The box before an item of a task list, in every format that has one. */
export const checkbox = (isDone: boolean, words: Words) =>
  `<input type="checkbox" disabled ${isDone ? 'checked ' : ''}aria-label="${escapeHtml(words.say(isDone ? 'done' : 'todo'))}">`;
