import { UNKNOWN } from './value.ts';

/** How many expressions are looked at for one value. Functions that call each other could go on for ever. */
const MAX_STEPS = 200_000;
const MAX_DEPTH = 200;

/** The variables that an expression sees. Each is read when it is first asked for. */
export class Scope {
  readonly #parent: Scope | undefined;
  readonly #isCall: boolean;
  readonly #variables = new Map<string, () => unknown>();
  readonly #effort: { depth: number; steps: number };

  /** With `isCall` it is the outermost scope of one call of a function. */
  constructor(parent?: Scope, values: Record<string, unknown> = {}, isCall = false) {
    this.#parent = parent;
    this.#isCall = isCall;
    this.#effort = parent ? parent.#effort : { depth: 0, steps: 0 };
    for (const [name, value] of Object.entries(values)) this.#variables.set(name, () => value);
  }

  get(name: string): unknown {
    const read = this.#variables.get(name);
    if (read) return read();
    return this.#parent ? this.#parent.get(name) : UNKNOWN;
  }

  define(name: string, read: () => unknown): void {
    this.#variables.set(name, () => {
      // A constant may be defined by way of itself.
      this.#variables.set(name, () => UNKNOWN);
      const value = read();
      this.#variables.set(name, () => value);
      return value;
    });
  }

  /** Gives a variable another value, in the scope that has it. */
  replace(name: string, value: unknown): void {
    if (this.#variables.has(name)) this.#variables.set(name, () => value);
    else this.#parent?.replace(name, value);
  }

  /** Whether a variable is of this call alone, so that reading the call twice does not change it twice. */
  isLocal(name: string): boolean {
    return this.#variables.has(name) || (!this.#isCall && this.#parent?.isLocal(name) === true);
  }

  get names(): string[] {
    return [...this.#variables.keys()];
  }

  /** What `read` gives, unless the value has cost too much already. */
  withinLimits(read: () => unknown): unknown {
    const effort = this.#effort;
    if (effort.depth === 0) effort.steps = 0;
    if (effort.depth > MAX_DEPTH || ++effort.steps > MAX_STEPS) return UNKNOWN;
    effort.depth++;
    try {
      return read();
    } finally {
      effort.depth--;
    }
  }
}
