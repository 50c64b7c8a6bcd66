import type { KatexOptions } from 'katex';
import { requireLibrary } from '../../base/require-library.ts';
import type { Conversion, Place } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { LIMITS } from '../limits.ts';
import { COMPATIBILITY, equationNumbers, forKatex, REFERENCE } from './latex.ts';

type Katex = typeof import('katex').default;
type Macros = NonNullable<KatexOptions['macros']>;
type Outcome = { html: string } | { fault: string };

export interface Formula {
  text: string;
  display: boolean;
  notation?: 'asciimath';
}

let plainKatex: Katex | undefined;
let asciimath: import('asciimath2tex').default | undefined;

const DEFINES = /\\(?:[gex]?def|let|futurelet|(?:re)?newcommand|providecommand|DeclareMathOperator)(?![a-zA-Z])/;
const DISPLAY_ONLY = /\\begin\{(?:align|alignat|equation|gather|split|CD)\*?\}|\\tag(?![a-zA-Z])/;
const DELIMITED = /^(?:\\\[(.*)\\\]|\\\((.*)\\\)|\$\$(.*)\$\$|\\\$(.*)\\\$|\$([^$]*)\$)$/s;
/** To TeX this is a number and a comment. */
const PERCENTAGE = /\d%(?!\n)/;

const REMEMBERED = 5000;
const remembered = new Map<string, Outcome>();

/** Renders the formulas of one post. A macro that one of them defines lasts to the end of that post. */
export class Typesetter {
  readonly #conversion: Conversion;
  readonly #shownText: () => string;
  #macrosKey: string | undefined;
  #ownMacros: Macros | undefined;
  #numbers: Map<string, string> | undefined;

  /** `shownText` gives the text in which equations are counted: the post without its private parts. */
  constructor(conversion: Conversion, shownText: () => string) {
    this.#conversion = conversion;
    this.#shownText = shownText;
  }

  render(formula: Formula, place: () => Place): string {
    let unknown: string | undefined;
    const text = formula.text.replace(REFERENCE, (typed, bracketed: string | undefined, label: string) => {
      this.#numbers ??= equationNumbers(this.#shownText());
      const number = this.#numbers.get(label);
      if (number === undefined) unknown = label;
      return number === undefined ? typed : `\\text{${bracketed ? `(${number})` : number}}`;
    });
    const outcome = unknown
      ? { fault: `no numbered equation is labelled ${unknown}` }
      : this.#outcomeOf({ ...formula, text });
    if (!formula.notation && text.includes('%') && PERCENTAGE.test(forKatex(text))) {
      this.#conversion.warn({
        ...place(),
        cause: 'A % hides the rest of its line in a formula',
        fix: 'Write it as \\%',
      });
    }
    if ('html' in outcome) return outcome.html;
    this.#conversion.warn({ ...place(), cause: `Bad formula: ${outcome.fault}` });
    return `<code class="math-error" title="${escapeHtml(outcome.fault)}">${escapeHtml(formula.text.trim())}</code>`;
  }

  #outcomeOf(formula: Formula): Outcome {
    if (formula.text.length > LIMITS.formulaSize) return { fault: `longer than ${LIMITS.formulaSize} characters` };
    const { macros } = this.#conversion.settings.math;
    if (DEFINES.test(formula.text)) {
      this.#ownMacros ??= macrosFrom(macros);
      return typeset(formula, metered(this.#ownMacros), true);
    }
    if (this.#ownMacros) return typeset(formula, metered({ ...this.#ownMacros }), false);

    this.#macrosKey ??= JSON.stringify(macros);
    const key = `${formula.display} ${formula.notation} ${formula.text}\0${this.#macrosKey}`;
    let outcome = remembered.get(key);
    if (!outcome) {
      const known = macrosFrom(macros);
      outcome = typeset(formula, this.#macrosKey === '{}' ? known : metered(known), false);
      if (remembered.size >= REMEMBERED) remembered.clear();
      remembered.set(key, outcome);
    }
    return outcome;
  }
}

function macrosFrom(settings: Record<string, string>): Macros {
  const macros: Macros = { ...COMPATIBILITY };
  for (const [name, body] of Object.entries(settings)) macros[/^[a-zA-Z]+$/.test(name) ? `\\${name}` : name] = body;
  return macros;
}

/** KaTeX counts expansions but not their size. It asks the macros about every symbol, so they can count for it. */
function metered(macros: Macros): Macros {
  let tokens = 0;
  return new Proxy(macros, {
    getOwnPropertyDescriptor(target, name) {
      if (++tokens > LIMITS.formulaTokens) throw new Error('its macros expand too far');
      return Reflect.getOwnPropertyDescriptor(target, name);
    },
  });
}

/** The minified build starts sooner, but the chemistry extension adds itself to the full one. */
function katexFor(text: string): Katex {
  if (/\\(?:ce|pu)\b/.test(text)) {
    requireLibrary('katex/contrib/mhchem');
    return requireLibrary('katex') as Katex;
  }
  plainKatex ??= requireLibrary('katex/dist/katex.min.js') as Katex;
  return plainKatex;
}

function typeset(formula: Formula, macros: Macros, globalGroup: boolean): Outcome {
  const katex = katexFor(formula.text);
  // KaTeX prints about symbols that its fonts lack, and for \message, with no option to stop it.
  const { log, warn, error } = console;
  console.log = console.warn = console.error = () => {};
  try {
    const tex = texOf(formula);
    const html = katex.renderToString(tex, {
      displayMode: formula.display || DISPLAY_ONLY.test(tex),
      strict: 'ignore',
      maxExpand: LIMITS.macroExpansions,
      maxSize: LIMITS.formulaLength,
      macros,
      globalGroup,
    });
    return { html };
  } catch (fault) {
    if (fault instanceof katex.ParseError) return { fault: fault.rawMessage };
    return { fault: fault instanceof Error && !(fault instanceof RangeError) ? fault.message : 'it expands too far' };
  } finally {
    Object.assign(console, { log, warn, error });
  }
}

function texOf({ text, notation }: Formula): string {
  const bare = DELIMITED.exec(text.trim())?.slice(1).join('') ?? text;
  if (notation === 'asciimath') {
    asciimath ??= new (requireLibrary('asciimath2tex') as typeof import('asciimath2tex').default)();
    return asciimath.parse(bare.replaceAll('\n', ' ')).replace(/(?<!\\)#/g, '\\#');
  }
  return forKatex(bare);
}
