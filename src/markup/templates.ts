import Mustache from 'mustache';
import { lineAt, Refusal } from '../base/problem.ts';
import type { Included } from './body.ts';

const CLOSE_EACH = 'Close each {{tag}}, and end each {{#section}} with its {{/section}}';

export interface TemplateTag {
  /** Whether it includes another template. Any other shows or tests a value. */
  isPartial: boolean;
  name: string;
  refuse(cause: string, fix: string): never;
}

/** The tags of a Mustache template that name something. A broken template is refused, with the line. */
export function templateTags({ file, text }: Included): TemplateTag[] {
  const refuseAt = (offset: number, cause: string, fix: string): never => {
    throw new Refusal({ file, line: lineAt(text, offset), cause, fix });
  };
  const tagsOf = (spans: Mustache.TemplateSpans): TemplateTag[] =>
    spans.flatMap(([kind, name, start, , inner]) => {
      if (!/^(?:name|[&#^>])$/.test(kind)) return [];
      const refuse = (cause: string, fix: string) => refuseAt(start, cause, fix);
      if (name.includes('{{')) refuse('a tag is not closed', CLOSE_EACH);
      const within = Array.isArray(inner) ? tagsOf(inner as Mustache.TemplateSpans) : [];
      return [{ isPartial: kind === '>', name, refuse }, ...within];
    });
  try {
    return tagsOf(Mustache.parse(text));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const [, reason = String(error), section, at] = /^(.*?(?:"(.*)")?) at (\d+)$/s.exec((error as Error).message) ?? [];
    // For an unclosed section or tag, Mustache gives the place where it gave up, not where the fault is.
    const openers = section ? [`#${section}`, `^${section}`] : ['{{'];
    const opening = Math.max(...openers.map((opener) => text.lastIndexOf(opener, Number(at))));
    const place = reason.startsWith('Unclosed') && opening !== -1 ? opening : Number(at);
    return refuseAt(place, `the template is broken (${reason})`, CLOSE_EACH);
  }
}
