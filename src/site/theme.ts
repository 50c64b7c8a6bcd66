import he from 'he';
import Mustache from 'mustache';
import { nearest } from '../base/nearest.ts';
import { once } from '../base/once.ts';
import { lineAt, Refusal } from '../base/problem.ts';
import { markRootLinks } from '../markup/links.ts';

export interface ThemeFile {
  /** As it is named in a message. */
  file: string;
  text: string;
  /** np's own, which its tests have checked. */
  isPackaged?: boolean;
}

export interface Theme {
  /** By name, without `.html`. */
  templates: Map<string, ThemeFile>;
  /** The three parts of a NoPress page, which are plain HTML and not templates. */
  nopress?: Record<'header_1' | 'header_2' | 'footer', string>;
  /** The addresses of the stylesheets that every page loads, in order. */
  styles: string[];
  icon?: string;
}

/** Markup that a template prints as it is. Every other value is escaped. */
export class Html {
  constructor(private readonly markup: string) {}

  toString(): string {
    return this.markup;
  }
}

export type Render = (name: string, view: object) => Html;

/** Every name that some template is given. Mustache prints nothing for a misspelled one, so np checks for itself. */
const VALUES = `anchor author canonical column content count cut description draft email feed feeds footer
  hasPages hasPosts hasTags head header_1 header_2 icon image keywords kind language modified months more name newer
  older pageTitle pages posts published reply search site stamp styles tags text title type untagged updated url year
  years day first direction`.split(/\s+/);

const CLOSE_EACH = 'Close each {{tag}}, and end each {{#section}} with its {{/section}}';

function check({ file, text }: ThemeFile, templates: Theme['templates']): void {
  const refuse = (offset: number, cause: string, fix: string): never => {
    throw new Refusal({ file, line: lineAt(text, offset), cause, fix });
  };
  const visit = (spans: Mustache.TemplateSpans) => {
    for (const [kind, name, start, , inner] of spans) {
      if (kind !== 'text' && kind !== '!' && name.includes('{{')) refuse(start, 'a tag is not closed', CLOSE_EACH);
      if (kind === '>' && !templates.has(name))
        refuse(start, `there is no template "${name}"`, `Add misc/${name}.html`);
      const unknown =
        /^(?:name|[&#^])$/.test(kind) && name !== '.' && name.split('.').find((part) => !VALUES.includes(part));
      if (unknown) refuse(start, `templates have no value "${unknown}"`, `Did you mean "${nearest(unknown, VALUES)}"?`);
      if (Array.isArray(inner)) visit(inner as Mustache.TemplateSpans);
    }
  };
  try {
    visit(Mustache.parse(text));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const [, reason = String(error), section, at] = /^(.*?(?:"(.*)")?) at (\d+)$/s.exec((error as Error).message) ?? [];
    // For an unclosed section or tag, Mustache gives the place where it gave up, not where the fault is.
    const openers = section ? [`#${section}`, `^${section}`] : ['{{'];
    const opening = Math.max(...openers.map((opener) => text.lastIndexOf(opener, Number(at))));
    const place = reason.startsWith('Unclosed') && opening !== -1 ? opening : Number(at);
    refuse(place, `the template is broken (${reason})`, CLOSE_EACH);
  }
}

/** Checks a theme's templates, and gives the function that fills one in. Links in the result start with ROOT. */
export function compileTheme({ templates, nopress }: Theme): Render {
  for (const template of templates.values()) if (!template.isPackaged) check(template, templates);
  const texts = new Map([...templates].map(([name, { text }]) => [name, once(() => markRootLinks(text))]));
  const textOf = (name: string) => texts.get(name)?.();
  const frame = Object.entries(nopress ?? {}).map(([name, text]) => [name, new Html(markRootLinks(text))]);
  const shared = new Mustache.Context(Object.fromEntries(frame));
  const options = { escape: (value: unknown) => (value instanceof Html ? String(value) : he.escape(String(value))) };

  return (name, view) => {
    try {
      return new Html(Mustache.render(textOf(name) ?? '', shared.push(view), textOf, options));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const file = templates.get(name)?.file ?? name;
      throw new Refusal({ file, cause: 'templates include each other without end', fix: 'Remove one {{> include}}' });
    }
  };
}
