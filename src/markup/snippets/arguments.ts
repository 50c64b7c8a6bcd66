import type { SnippetTag } from './tags.ts';

/** What the first argument of each of np's own snippets means, if it has no name. */
const FIRST_ARGUMENT = new Map(
  Object.entries({ figure: 'src', video: 'src', youtube: 'id', vimeo: 'id', details: 'summary' }),
);

/** Authors paste a video's whole address where its id belongs. */
const VIDEO_ID = /^https?:\/\/.*?(?:[?&]v=|youtu\.be\/|\/(?:embed|shorts|live)\/|vimeo\.com\/(?:.*\/)?(?=\d))([\w-]+)/;

/** The values that a template gets: `key`, and `1`, `2` and so on. `used` are those that it names. */
export function valuesOf({ name, named, positional }: SnippetTag, used: Set<string>): Map<string, string> {
  const values = new Map([...positional.map((value, at) => [String(at + 1), value] as const), ...named]);
  const [key, first] = [FIRST_ARGUMENT.get(name), values.get('1')];
  if (key && first !== undefined && used.has(key) && !used.has('1') && !values.has(key)) {
    values.delete('1');
    values.set(key, first);
  }
  const id = key === 'id' && VIDEO_ID.exec(values.get(key) ?? '')?.[1];
  return id ? values.set('id', id) : values;
}

/** The argument without which one of np's own snippets would show a dead link, if the call lacks it. */
export function missingArgument(name: string, values: Map<string, string>): string | undefined {
  const key = FIRST_ARGUMENT.get(name);
  return key && key !== 'summary' && !values.get(key) ? key : undefined;
}
