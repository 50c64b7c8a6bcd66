import he from 'he';
import Mustache from 'mustache';
import { nearest } from '../base/nearest.ts';
import { once } from '../base/once.ts';
import { Refusal } from '../base/problem.ts';
import { WORD_KEYS } from '../i18n/words.ts';
import { markRootLinks } from '../markup/links.ts';
import { templateTags } from '../markup/templates.ts';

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
  years day first direction words hasSearchPage searchUrl menu rel languageAttributes updatedText publishedText modifiedText
  minutes readingTime pinned series parts current heading permalink article titleAttributes descriptionAttributes`
  .split(/\s+/)
  .concat(WORD_KEYS);

function check(template: ThemeFile, templates: Theme['templates']): void {
  for (const { isPartial, name, refuse } of templateTags(template)) {
    if (isPartial && !templates.has(name)) refuse(`there is no template "${name}"`, `Add misc/${name}.html`);
    const unknown = !isPartial && name !== '.' && name.split('.').find((part) => !VALUES.includes(part));
    if (unknown) refuse(`templates have no value "${unknown}"`, `Did you mean "${nearest(unknown, VALUES)}"?`);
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
