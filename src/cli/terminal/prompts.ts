import { input, search } from '@inquirer/prompts';
import type { Ranking } from '../../blog/catalog/title-search.ts';
import { styled } from './output.ts';
import { cancellation } from './questions.ts';

const MOST_LISTED = 200;

export async function answerTo<T>(prompt: (context: { output: NodeJS.WriteStream }) => Promise<T>): Promise<T> {
  try {
    return await prompt({ output: process.stderr });
  } catch (error) {
    throw error instanceof Error && error.name === 'ExitPromptError' ? cancellation() : error;
  }
}

/** Lets the author pick from a list that narrows as they type. */
export function pick<T>(message: string, rank: Ranking<T>, nameOf: (item: T) => string): Promise<T> {
  const source = (typed = '') =>
    rank(typed)
      .slice(0, MOST_LISTED)
      .map((value) => ({ value, name: styled(2, [nameOf(value)]) }));
  return answerTo((context) => search({ message, source, pageSize: 12 }, context));
}

export function askText(message: string): Promise<string> {
  return answerTo((context) => input({ message, required: true }, context));
}
