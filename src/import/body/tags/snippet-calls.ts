// Writes the call of a snippet: `snippetCall(snippetName(name), [], named)`, and around content also `{{< /name >}}`.
// That is all that a reader or a pass has to do. `snippets/calls.ts` finds the call later, brings the files that it
// names and asks for a starter.
import { fenceFor } from '../markup-writers.ts';

export const quoted = (value: string) => `"${value.replace(/\s*\n\s*/g, ' ').replace(/["\\]/g, '\\$&')}"`;

/** As Markdown, Org and HTML have it. */
export function snippetCall(name: string, positional: string[], named: Map<string, string>): string {
  const values = [...positional.map(quoted), ...[...named].map(([key, value]) => `${key}=${quoted(value)}`)];
  return `{{< ${[name, ...values].join(' ')} >}}`;
}

/** A macro, or with `content` a block. */
export function asciidocCall(
  name: string,
  { positional, named }: { positional: string[]; named: Map<string, string> },
  isAlone: boolean,
  content?: string,
): string {
  const value = (text: string) => `"${text.replace(/\s*\n\s*/g, ' ').replaceAll('"', '\\"')}"`;
  const list = [...positional.map(value), ...[...named].map(([key, text]) => `${key}=${value(text)}`)];
  if (content === undefined) return `${name}${isAlone ? '::' : ':'}[${list.join(',')}]`;
  const fence = fenceFor(content, '=', 4);
  return `\n\n[${[name, ...list].join(',')}]\n${fence}\n${content}\n${fence}\n`;
}

/** A name that is safe as a file's. A folder in it stays one. */
export function snippetName(written: string): string {
  const parts = written.split('/').map((part) =>
    part
      .replace(/[^\w-]+/g, '-')
      .replace(/^[-_]+|-+$/g, '')
      .slice(0, 60),
  );
  const names = parts
    .filter(Boolean)
    .slice(-3)
    .map((part) => part.replace(/^(?=\d)/, 'n'));
  return names.join('/') || 'snippet';
}
