// Python's regular expressions and format strings, as the settings have them.
import { MONTHS } from '../../../../post/dates.ts';

const WORD = String.raw`\p{L}\p{N}_`;

function escapeInJavaScript(typed: string, isInClass: boolean): string {
  const special: Record<string, string> = { w: isInClass ? WORD : `[${WORD}]`, A: '^', Z: '$' };
  if (typed === '\\W' && !isInClass) return `[^${WORD}]`;
  const sign = typed.slice(1);
  return special[sign] ?? (/[a-z\d]/i.test(sign) ? typed : `\\u{${sign.codePointAt(0)?.toString(16)}}`);
}

/** Undefined if JavaScript has no such expression. */
export function regExpOf(python: string, flags = ''): RegExp | undefined {
  let isInClass = false;
  const source = python.replace(/\\.|\(\?u\)|\(\?P(?=<)|[[\]]/gu, (typed) => {
    if (typed[0] === '\\') return escapeInJavaScript(typed, isInClass);
    if (typed[0] === '(') return typed === '(?P' ? '(?' : '';
    isInClass = typed === '[';
    return typed;
  });
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    return undefined;
  }
}

/** `time` starts as `2020-01-20T12:09:15`. */
function dateField(time: string, directive: string, isEnglish: boolean): string | undefined {
  const [Y = '', m = '', d = '', H, M, S] = time.split(/\D/);
  const B = isEnglish ? MONTHS[Number(m) - 1] : undefined;
  const j = String((Date.parse(time.slice(0, 10)) - Date.UTC(Number(Y), 0, 0)) / 86_400_000).padStart(3, '0');
  const fields: Record<string, string | undefined> = { Y, y: Y.slice(2), m, d, H, M, S, j, B, b: B?.slice(0, 3) };
  const value = fields[directive.slice(-1)];
  return directive.includes('-') ? value?.replace(/^0+(?=.)/, '') : value;
}

const DATE_ATTRIBUTES = new Map(Object.entries({ year: '%Y', month: '%-m', day: '%-d' }));

export interface Fields {
  text(name: string): string | undefined;
  time?: string;
  /** The language of the months' names. */
  isEnglish?: boolean;
}

/** Fills in `{slug}` and `{date:%Y}`, or names the first field that it cannot. */
export function fillPattern(pattern: string, { text, time, isEnglish = true }: Fields): string | { unknown: string } {
  let unknown: string | undefined;
  const filled = pattern.replace(/\{([^{}:]*)(?::([^{}]*))?\}/g, (typed, name: string, layout?: string) => {
    const known = (value: string | undefined) => {
      if (value === undefined) unknown ??= typed;
      return value ?? '';
    };
    const dateLayout = name === 'date' ? layout : layout ? undefined : DATE_ATTRIBUTES.get(name.replace(/^date\./, ''));
    if (!dateLayout || !name.startsWith('date')) return known(layout ? undefined : text(name));
    return dateLayout.replace(/%-?./g, (directive) => known(time && dateField(time, directive, isEnglish)));
  });
  return unknown ? { unknown } : filled;
}
