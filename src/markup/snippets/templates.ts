import he from 'he';
import Mustache from 'mustache';
import { Refusal } from '../../base/problem.ts';
import { WORD_KEYS, type Words } from '../../i18n/words.ts';
import type { FileResolver, Included } from '../body.ts';
import type { Place } from '../conversion.ts';
import { withoutControls } from '../html/characters.ts';
import { inMegabytes, LIMITS } from '../limits.ts';
import { templateTags } from '../templates.ts';
import { SNIPPET_NAME } from './tags.ts';

interface Template extends Included {
  isPackaged?: boolean;
  /** The values that it and the snippets that it includes show or test. */
  values: Set<string>;
  /** How many snippets one use of it runs. */
  runs: number;
  depth: number;
}

export const snippetFile = (name: string) => `misc/snippets/${name}.html`;

const IS_NAME = new RegExp(`^${SNIPPET_NAME}$`);

/** The snippets that one post uses, read and checked once. */
export class Templates {
  readonly #resolver: FileResolver;
  readonly #words: Words;
  readonly #sources = new Map<string, Included | undefined>();
  readonly #checked = new Map<string, Template>();
  #runs = 0;
  #size = 0;

  constructor(resolver: FileResolver, words: Words) {
    this.#words = words;
    this.#resolver = resolver;
  }

  #sourceOf(name: string): Included | undefined {
    if (!this.#sources.has(name)) {
      const found = IS_NAME.test(name) ? this.#resolver.snippet(name) : undefined;
      // The line end that closes the file would be a space after a snippet within a sentence.
      this.#sources.set(name, found && { ...found, text: withoutControls(found.text).trimEnd() });
    }
    return this.#sources.get(name);
  }

  has(name: string): boolean {
    return this.#sourceOf(name) !== undefined;
  }

  /** Refuses one that is broken. `level` counts the snippets that include it. */
  get(name: string, level = 1): Template {
    const known = this.#checked.get(name);
    if (known) return known;
    const template: Template = { file: '', text: '', ...this.#sourceOf(name), values: new Set(), runs: 1, depth: 1 };
    for (const { isPartial, name: used, refuse } of templateTags(template)) {
      if (/^[<%]/.test(used)) refuse('a snippet cannot call another in this way', 'Include it as {{> name}}');
      if (!isPartial) {
        template.values.add(used);
        continue;
      }
      if (!this.has(used)) refuse(`there is no snippet "${used}"`, `Add ${snippetFile(used)}`);
      const included = level < LIMITS.snippetDepth ? this.get(used, level + 1) : undefined;
      if (!included || level + included.depth > LIMITS.snippetDepth) {
        return refuse(`Snippets are nested more than ${LIMITS.snippetDepth} deep`, 'See whether one includes itself');
      }
      for (const value of included.values) template.values.add(value);
      template.runs += included.runs;
      template.depth = Math.max(template.depth, included.depth + 1);
    }
    this.#checked.set(name, template);
    return template;
  }

  /** Each value is escaped beforehand, so that no spelling of a tag prints it as HTML. */
  render(name: string, values: Map<string, string>, content: string | undefined, place: () => Place): string {
    const { text, runs, values: used } = this.get(name);
    const refuse = (cause: string) => new Refusal({ ...place(), cause, fix: 'Split the post' });
    this.#runs += runs;
    if (this.#runs > LIMITS.snippetRuns) throw refuse(`More than ${LIMITS.snippetRuns} snippets are used`);
    const view: Record<string, unknown> = Object.create(null);
    // Only those that it names, as `words` may also be the name of an argument.
    const said = WORD_KEYS.filter((key) => used.has(`words.${key}`));
    if (said.length > 0) view.words = Object.fromEntries(said.map((key) => [key, he.escape(this.#words.say(key))]));
    for (const [key, value] of values) view[key] = value === 'false' ? false : he.escape(value);
    if (content !== undefined) view.content = content;
    // Mustache cannot ask whether any of several values is given.
    view.hasCaption = ['title', 'caption', 'attr', 'content'].some((key) => view[key]);
    const html = Mustache.render(text, view, (partial) => this.#sourceOf(partial)?.text, { escape: String });
    this.#size += html.length;
    if (this.#size > LIMITS.includedSize)
      throw refuse(`The snippets come to more than ${inMegabytes(LIMITS.includedSize)}`);
    return html;
  }
}
