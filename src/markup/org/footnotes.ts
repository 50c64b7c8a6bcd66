import type { Handlers } from 'uniorg-rehype/lib/org-to-hast.js';
import { type Exporter, htmlOf, type OrgNode, raw } from './nodes.ts';
import type { OrgText } from './tree.ts';

type Note = OrgNode<'footnote-definition' | 'footnote-reference'>;

/**
 * Footnotes in the shape that Markdown's have. uniorg's own confuse an inline note with a numbered one, and
 * lose a note that only another note refers to.
 */
export class Footnotes {
  readonly #org: OrgText;
  readonly #notes = new Map<string | symbol, Note>();
  readonly #cited = new Map<string | symbol, { number: number; reference: Note }>();
  #exporter: Exporter | undefined;

  constructor(org: OrgText) {
    this.#org = org;
  }

  handlers(): Handlers {
    const refer = (exporter: Exporter, reference: OrgNode<'footnote-reference'>) => this.#refer(exporter, reference);
    return {
      'footnote-definition': (definition) => {
        this.#define(definition.label, definition);
        return [];
      },
      'footnote-reference'(reference) {
        return raw(refer(this, reference));
      },
    };
  }

  #define(label: string | symbol, note: Note): void {
    if (!this.#notes.has(label)) this.#notes.set(label, note);
    else {
      const cause = `The footnote [fn:${String(label)}] is defined twice, and this text is left out`;
      this.#org.warn(note, cause, 'Give it another label');
    }
  }

  #refer(exporter: Exporter, reference: OrgNode<'footnote-reference'>): string {
    this.#exporter = exporter;
    const label = reference.label || Symbol();
    if (reference.footnoteType === 'inline') this.#define(label, reference);
    const known = this.#cited.get(label);
    const number = known?.number ?? this.#cited.size + 1;
    if (!known) this.#cited.set(label, { number, reference });
    return `<sup class="footnote-ref"><a href="#fn${number}"${known ? '' : ` id="fnref${number}"`}>[${number}]</a></sup>`;
  }

  section(): string {
    let items = '';
    for (const [label, { number, reference }] of this.#cited) {
      const note = this.#notes.get(label);
      if (!note) {
        const fix = 'Define it in a part that is exported';
        this.#org.warn(reference, `The footnote [fn:${String(label)}] has no text`, fix);
      }
      const text = note && this.#exporter ? htmlOf(this.#exporter.toHast(note.children, note)) : '';
      const back = ` <a href="#fnref${number}" class="footnote-backref">\u21a9\ufe0e</a>`;
      items += `<li id="fn${number}" class="footnote-item">${text.replace(/(?:<\/p>)?$/, `${back}$&`)}</li>\n`;
    }
    this.#warnOfUnused();
    const list = `<ol class="footnotes-list">\n${items}</ol>`;
    return items && `\n<hr class="footnotes-sep">\n<section class="footnotes">\n${list}\n</section>\n`;
  }

  /** A note that only a private part cites is private too, and needs no warning. */
  #warnOfUnused(): void {
    const unused = [...this.#notes].filter(([label]) => !this.#cited.has(label));
    if (unused.length === 0) return;
    const mentioned = new Set([...this.#org.text.matchAll(/(?<!^)\[fn:([\w-]+)\]/gm)].map(([, label]) => label));
    for (const [label, note] of unused) {
      if (mentioned.has(String(label))) continue;
      this.#org.warn(
        note,
        `Nothing cites the footnote [fn:${String(label)}], so it is left out`,
        'Cite it, or delete it',
      );
    }
  }
}
