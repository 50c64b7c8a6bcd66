/** Something wrong in one of the author's files. */
export interface Problem {
  /** Relative to the blog, with forward slashes. */
  file: string;
  /** Counted from 1 in the file as saved. */
  line?: number;
  cause: string;
  fix?: string;
  /** It is a warning at a rebuild, but does not fail a check. */
  isHint?: boolean;
}

export function describeProblem({ file, line, cause, fix }: Problem): string {
  return `${file}${line ? `:${line}` : ''}: ${cause}${fix ? `. ${fix}` : ''}`;
}

export function distinctProblems<T extends Problem>(problems: T[]): T[] {
  return [...new Map(problems.map((problem) => [describeProblem(problem), problem])).values()];
}

export const EXIT = { failed: 1, usage: 2, cancelled: 130 } as const;

/** The one expected kind of failure: it is shown as a line, with no stack. */
export class Refusal extends Error {
  readonly problem: Problem | undefined;
  readonly exitCode: number;

  constructor(reason: string | Problem, exitCode: number = EXIT.failed) {
    super(typeof reason === 'string' ? reason : describeProblem(reason));
    this.problem = typeof reason === 'string' ? undefined : reason;
    this.exitCode = exitCode;
  }
}

/** Undefined if the work is refused. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Pins whatever was thrown while working on a file to that file. */
export function problemIn(file: string, error: unknown): Problem {
  if (error instanceof Refusal && error.problem) return error.problem;
  return { file, cause: error instanceof Error ? error.message : String(error) };
}

/** The line, counted from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
