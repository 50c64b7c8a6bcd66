import type { Handlers } from 'uniorg-rehype/lib/org-to-hast.js';
import { type Conversion, placeOf } from '../conversion.ts';
import { type Exporter, htmlOf, type OrgNode, raw } from './nodes.ts';

type Note = OrgNode<'footnote-definition' | 'footnote-reference'>;

/**
 * Footnotes in the shape that Markdown's have. uniorg's own confuse an inline note with a numbered one, and
 * lose a note that only another note refers to.
 */
export class Footnotes {
  readonly #conversion: Conversion;
  readonly #notes = new Map<string | symbol, Note>();
  readonly #numbers = new Map<string | symbol, number>();
  #exporter: Exporter | undefined;

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
  }

  handlers(): Handlers {
    const refer = (exporter: Exporter, reference: OrgNode<'footnote-reference'>) => this.#refer(exporter, reference);
    return {
      'footnote-definition': (definition) => {
        this.#notes.set(definition.label, definition);
        return [];
      },
      'footnote-reference'(reference) {
        return raw(refer(this, reference));
      },
    };
  }

  #refer(exporter: Exporter, reference: OrgNode<'footnote-reference'>): string {
    this.#exporter = exporter;
    const label = reference.label || Symbol();
    if (reference.footnoteType === 'inline') this.#notes.set(label, reference);
    const known = this.#numbers.get(label);
    const number = known ?? this.#numbers.size + 1;
    this.#numbers.set(label, number);
    return `<sup class="footnote-ref"><a href="#fn${number}"${known ? '' : ` id="fnref${number}"`}>[${number}]</a></sup>`;
  }

  section(): string {
    const { source, warn } = this.#conversion;
    let items = '';
    for (const [label, number] of this.#numbers) {
      const note = this.#notes.get(label);
      const typed = `[fn:${String(label)}]`;
      if (!note) warn({ ...placeOf(source, typed), cause: `The footnote ${typed} has no text` });
      const text = note && this.#exporter ? htmlOf(this.#exporter.toHast(note.children, note)) : '';
      const back = ` <a href="#fnref${number}" class="footnote-backref">\u21a9\ufe0e</a>`;
      items += `<li id="fn${number}" class="footnote-item">${text.replace(/(?:<\/p>)?$/, `${back}$&`)}</li>\n`;
    }
    const list = `<ol class="footnotes-list">\n${items}</ol>`;
    return items && `\n<hr class="footnotes-sep">\n<section class="footnotes">\n${list}\n</section>\n`;
  }
}
