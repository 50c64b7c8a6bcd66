import type { ImportContext } from '../context.ts';

/** A template tag or shortcode, taken apart. */
export interface TagCall {
  name: string;
  /** The arguments with no name, unquoted. */
  words: string[];
  named: Map<string, string>;
  /** The arguments as typed. */
  typed: string;
  /** Matches the tag that ends it, if it can have one. */
  closer?: RegExp;
  /** The file that it includes, from the folder of such files. */
  included?: string;
  /** Its syntax has no words of its own, such as `if` or `raw`, so any name may be a template's. */
  isShortcode?: boolean;
}

/** Gives the text for a tag, or undefined if it cannot be made out. `inner` is what a pair of tags encloses. */
export type TagHandler<Result> = (call: TagCall, context: ImportContext, inner: string) => Result | undefined;

interface Results {
  /** Pairs of tags whose content is no prose. */
  verbatim: string;
  /** Pairs of tags around prose, and the HTML that takes their place. */
  wrapping: [open: string, close: string];
  /** Pairs of tags around prose, which is translated before the handler gets it. */
  enclosing: string;
  single: string;
}

type HandlerTables = { [Kind in keyof Results]?: [names: RegExp, handler: TagHandler<Results[Kind]>][] };

/** A family of template tags. A handler serves its names in whichever syntax they are written. */
export interface TagRules extends HandlerTables {
  /** Finds one in a text, if `{% … %}` and `{{ … }}` do not. */
  pattern?: RegExp;
  /** Undefined for a tag of another syntax. */
  parse?(tag: string): TagCall | undefined;
  /** The names of those that refer to a post. */
  references?: RegExp;
}

const ARGUMENT =
  /(?:([a-z_][\w-]*)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|((?<==\s*)\[[^\]]*\](?![^\s,])|[^\s,]\S*))/gi;

/** `closer` is the source of a pattern. */
export function tagCallOf(name: string, typed: string, closer?: string): TagCall {
  const call: TagCall = { name, words: [], named: new Map(), typed: typed.trim() };
  for (const [, key, double, single, ticked, bare] of typed.matchAll(ARGUMENT)) {
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? ticked ?? bare ?? '';
    if (key) call.named.set(key.toLowerCase(), bare ? value.replace(/,$/, '') : value);
    else call.words.push(value);
  }
  return { ...call, name: name.toLowerCase(), closer: closer ? new RegExp(closer, 'g') : undefined };
}

/** `{% name … %}`, as most template engines write it. */
export function parseBlockTag(tag: string): TagCall | undefined {
  const [, name, typed = ''] = /^\{%-?\s*(\w+(?:-\w+)*)(.*?)-?%\}$/s.exec(tag) ?? [];
  return name ? tagCallOf(name, typed, String.raw`\{%-?\s*end_?${name}\s*-?%\}`) : undefined;
}

export function handlerIn<Kind extends keyof Results>(
  families: HandlerTables[],
  kind: Kind,
  { name }: TagCall,
): TagHandler<Results[Kind]> | undefined {
  return families.map((family) => family[kind]?.find(([names]) => names.test(name))?.[1]).find(Boolean);
}

/** The first of these named arguments that is given. */
export const namedArgument = ({ named }: TagCall, ...names: string[]) =>
  names.map((name) => named.get(name)).find(Boolean);

export const pathArgument = (call: TagCall) => namedArgument(call, 'path') ?? call.words[0];
