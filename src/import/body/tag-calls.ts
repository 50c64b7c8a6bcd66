import { posix } from 'node:path';
import { withoutExtension } from '../../post/formats.ts';

/** A Liquid or Nunjucks tag, or a Hugo or Zola shortcode. */
export interface TagCall {
  name: string;
  /** The arguments with no name, unquoted. */
  words: string[];
  named: Map<string, string>;
  /** The arguments as typed. */
  typed: string;
  /** Matches the tag that ends it, if it can have one. */
  closer?: RegExp;
}

const ARGUMENT = /(?:([a-z_][\w-]*)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|([^\s,]\S*))/gi;

function callOf(name: string, typed: string, closer?: string): TagCall {
  const call: TagCall = { name, words: [], named: new Map(), typed: typed.trim() };
  for (const [, key, double, single, ticked, bare] of typed.matchAll(ARGUMENT)) {
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? ticked ?? bare ?? '';
    if (key) call.named.set(key.toLowerCase(), bare ? value.replace(/,$/, '') : value);
    else call.words.push(value);
  }
  return { ...call, name: name.toLowerCase(), closer: closer ? new RegExp(closer, 'g') : undefined };
}

/** Undefined for what is no call, such as `{{ site.url }}`. */
export function parseCall(tag: string): TagCall | undefined {
  const hugo = /^\{\{[<%]\s*([\w/-]+?)(\s.*?|)\s*(\/?)[>%]\}\}$/s.exec(tag);
  if (hugo) {
    const [, name = '', typed = '', closed] = hugo;
    return callOf(name, typed, closed ? undefined : String.raw`\{\{[<%]\s*\/\s*${name}\s*[>%]\}\}`);
  }
  const zola = /^\{([{%])-?\s*(\w+)\((.*)\)\s*-?[%}]\}$/s.exec(tag);
  if (zola) {
    const [, opening, name = '', typed = ''] = zola;
    return callOf(name, typed, opening === '%' ? String.raw`\{%-?\s*end\s*-?%\}` : undefined);
  }
  const [, name, typed = ''] = /^\{%-?\s*(\w+)(.*?)-?%\}$/s.exec(tag) ?? [];
  if (!name) return undefined;
  // Jekyll has no tags for figures and videos, so its authors keep an include by that name.
  const [, included, rest = ''] = (name === 'include' && /^\s*(\S+)(.*)/s.exec(typed)) || [];
  if (included) return callOf(withoutExtension(posix.basename(included)), rest);
  return callOf(name, typed, String.raw`\{%-?\s*end${name}\s*-?%\}`);
}

/** The first of these named arguments that is given. */
export const argument = ({ named }: TagCall, ...names: string[]) => names.map((name) => named.get(name)).find(Boolean);
