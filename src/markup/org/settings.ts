import type { Conversion } from '../conversion.ts';
import { type Keyword, keywordOn, type Node, nodesIn, type OrgText } from './tree.ts';

const OPTION = /(?<!\S)(\S+?):(\([^()]*\)|\S+)/g;

/** What a post's `#+keyword:` lines say, with those of its setup files. Lines in a listing do not count. */
export class Settings {
  readonly #values = new Map<string, string[]>();
  readonly #options: Map<string, string>;

  constructor(org: OrgText, { source, resolver }: Conversion) {
    const read = new Set([source.file]);
    const take = ({ key, value }: Keyword, from: string, node: Node) => {
      if (!this.#values.get(key)?.push(value)) this.#values.set(key, [value]);
      const target = value.replace(/^"(.*)"$/, '$1');
      // One on the web is a theme.
      if (key !== 'SETUPFILE' || target.includes('://')) return;
      const found = resolver.include(target, from);
      if ('cause' in found) {
        return org.warn(node, `${found.cause}, so its settings do not apply`, 'Copy them into the post');
      }
      if (read.has(found.file)) return;
      read.add(found.file);
      for (const keyword of found.text.split('\n').flatMap((line) => keywordOn(line) ?? [])) {
        take(keyword, found.file, node);
      }
    };
    for (const node of nodesIn(org.root)) if (node.type === 'keyword') take(node, source.file, node);
    const options = this.valuesOf('OPTIONS').join(' ').matchAll(OPTION);
    this.#options = new Map([...options].map(([, name = '', value = '']) => [name.toLowerCase(), value]));
  }

  valuesOf(key: string): string[] {
    return this.#values.get(key) ?? [];
  }

  /** The words of all lines with this key. */
  tagsOf(key: string): string[] {
    return this.valuesOf(key).flatMap((value) => value.match(/[^\s:,]+/g) ?? []);
  }

  /** The value of `name:` in `#+options:`, as typed. */
  option(name: string): string | undefined {
    return this.#options.get(name);
  }

  /** The strings of an option that is a list, such as `d:(not "A" "B")`. */
  listed(name: string): string[] {
    return [...(this.option(name) ?? '').matchAll(/"([^"]*)"/g)].map(([, item = '']) => item);
  }

  /** Each heading keyword, and whether it means that the task is done. */
  taskStates(): Map<string, boolean> {
    const states = new Map([
      ['TODO', false],
      ['DONE', true],
    ]);
    for (const line of ['TODO', 'SEQ_TODO', 'TYP_TODO'].flatMap((key) => this.valuesOf(key))) {
      const words = line.split(/\s+/).map((word) => word.replace(/\(.*/, ''));
      const firstDone = words.includes('|') ? words.indexOf('|') : words.length - 1;
      for (const [at, word] of words.entries()) if (word !== '|') states.set(word, at >= firstDone);
    }
    return states;
  }
}
