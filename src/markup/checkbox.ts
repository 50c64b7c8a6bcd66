/** The box before an item of a task list, in every format that has one. */
export const checkbox = (isDone: boolean) =>
  `<input type="checkbox" disabled ${isDone ? 'checked aria-label="Done"' : 'aria-label="To do"'}>`;
