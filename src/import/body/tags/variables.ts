import type { ImportContext } from '../../context.ts';
import { textAt, unquoted } from '../../read/data.ts';

export const OUTPUT = /\{\{-?\s*([^\s{}|][^{}|]*?)(?<!\s)\s*((?:\|[^{}]*?)?)-?\}\}/g;
const ADDRESS_FILTERS = /^(?:\|\s*(?:relative_url|absolute_url|escape|prepend:\s*site\.(?:base)?url)\s*)*$/;

/** The value of `{{ site.baseurl }}` and the like. `before` and `after` are the text around it. */
export function outputOf(tag: string, { site, post }: ImportContext, before = '(', after = '/'): string | undefined {
  const [whole, name = '', filters = ''] = new RegExp(OUTPUT).exec(tag) ?? [];
  if (whole !== tag || !ADDRESS_FILTERS.test(filters)) return undefined;
  if (/^["']/.test(name)) return unquoted(name).replace(/^(?!\/|\w+:)/, filters ? '/' : '');
  const { rootVariable, excerptSeparator } = site.conventions.names;
  if (rootVariable.includes(name)) {
    const isInAddress = /(?:[("'=]|\]:|link:|image::?|\}\}|\}\}\/)\s*$/.test(before);
    if (!isInAddress) return name.endsWith('.url') ? site.url : '';
    return /^[/{]/.test(after) || before.endsWith('/') ? '' : '/';
  }
  if (name === 'page.url') return `/${post.slug}.html`;
  if (excerptSeparator.some((key) => name === `page.${key}` || name === `site.${key}`)) return '<!--more-->';
  const [, scope, key = ''] = /^(site|page)\.([\w.-]+)$/.exec(name.toLowerCase()) ?? [];
  const value = scope && textAt(scope === 'site' ? site.config : post.data, key);
  // A template prints nothing for a setting that is not there, and the path that follows it still works.
  if (
    scope === 'site' &&
    !value &&
    site.configFile &&
    !key.startsWith('data.') &&
    /[("']$/.test(before) &&
    /^[/{]/.test(after)
  )
    return '';
  return value && filters.includes('url') ? value.replace(/^(?!\/|\w+:)/, '/') : value;
}

/** Fills in the site's and the post's variables in a value of the header, which may be an address. */
export const withValuesFilled = (value: string, context: ImportContext) =>
  value.replace(OUTPUT, (tag) => outputOf(tag, context) ?? tag);

const OWN_OUTPUT = /^\{\{-?\s*([\w-]+)\s*((?:\|[^{}]*?)?)-?\}\}$/;
const HARMLESS_FILTER = /\|\s*(?:markdownify|strip|strip_newlines|safe|remove: *["']<\/?p>["'])\s*(?=\||$)/g;
const BARE_ARGUMENT = /"(?:\\.|[^"\\])*"|'[^']*'|([\w-]+) *= *([a-z_][\w.-]*)(?![^\s,])/gi;

/** The variables that a post sets for itself, beside those of its header and the site. */
export class Variables {
  readonly #own = new Map<string, string>();

  constructor(private readonly context: ImportContext) {}

  set(name: string, value: string): void {
    this.#own.set(name, value);
  }

  /** Takes in `name = value`, if the value is a plain one. */
  assign(typed: string): boolean {
    const [, name, expression = ''] = /^([\w-]+)\s*=\s*(.+)$/s.exec(typed) ?? [];
    if (!name) return false;
    const value = /^\d+$/.test(expression) ? expression : this.output(`{{ ${expression} }}`);
    if (value === undefined) this.#own.delete(name);
    else this.set(name, value);
    return value !== undefined;
  }

  output(tag: string, before?: string, after?: string): string | undefined {
    const [, name = '', filters = ''] = OWN_OUTPUT.exec(tag) ?? [];
    const own = this.#own.get(name);
    if (own === undefined) return outputOf(tag, this.context, before, after);
    if (!ADDRESS_FILTERS.test(filters.replace(HARMLESS_FILTER, ''))) return undefined;
    return filters.includes('url') ? own.replace(/^(?!\/|\w+:)/, '/') : own;
  }

  /** A tag with the outputs within it filled in. */
  filled(tag: string): string {
    return tag.slice(0, 2) + tag.slice(2).replace(OUTPUT, (inner) => this.output(inner) ?? inner);
  }

  /** The values of the arguments that name a variable, as in `src=page.photo`. */
  *argumentsIn(typed: string): Generator<[key: string, value: string]> {
    for (const [, key, name] of typed.matchAll(BARE_ARGUMENT)) {
      const value = key && this.output(`{{ ${name} }}`, '', '');
      if (key && value !== undefined) yield [key.toLowerCase(), value];
    }
  }
}
