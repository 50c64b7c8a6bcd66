// What np needs of an export's tables. Nothing else is kept: no member, e-mail address, password or key.
import { JSONParser } from '@streamparser/json';
import { problemIn, Refusal } from '../../../base/problem.ts';
import { errorCode } from '../../../blog/disk.ts';
import { withoutControls } from '../../../markup/html/characters.ts';
import type { ExportFile, ExportInput } from '../../exports/format.ts';
import { type Data, isData } from '../../read/data.ts';
import type { GhostContent } from './content/index.ts';

const COLUMNS = {
  posts: `id uuid title slug type page status visibility email_only published_at updated_at custom_excerpt meta_description
    feature_image feature_image_alt feature_image_caption image canonical_url author_id`,
  posts_meta: 'post_id email_only meta_description feature_image_alt feature_image_caption',
  tags: 'id name slug visibility',
  posts_tags: 'post_id tag_id sort_order',
  users: 'id name slug',
  posts_authors: 'post_id author_id sort_order',
  settings: 'key value',
};
const SETTINGS =
  /^(?:title|description|lang|locale|default_?(?:lang|locale)|(?:active_?)?timezone|navigation|permalinks|posts_?per_?page|is_?private)$/i;
const CONTENT = 'html lexical mobiledoc markdown';
/** What stands before the address of an uploaded picture. */
const IMAGE_SOURCE = /(?:^|\ssrc=["'])([^"'\s<>]*?)\/content\/images\//g;
/** A link to the top level of any site, as those to a post are. */
const TOP_LINK = /\shref=["'](https?:\/\/[^"'\s<>/@]+)\/([^"'\s<>/?#]+)\/?["'#?]/g;

/** Each value as a text. One that is empty is missing. */
export type Row = Record<string, string | undefined>;

export type Tables = Record<keyof typeof COLUMNS, Row[]> & {
  contents: Map<Row, () => GhostContent>;
  /** One for each picture. */
  imageRoots: string[];
  links: { origin: string; slug: string }[];
  /** Ghost has put a placeholder wherever its own address stood. */
  hasPlaceholder: boolean;
};

const isTable = (name: unknown): name is keyof typeof COLUMNS => Object.hasOwn(COLUMNS, String(name));

function rowOf(data: Data, columns: string): Row {
  const textOf = (value: unknown) => withoutControls(typeof value === 'object' ? JSON.stringify(value) : String(value));
  const given = columns.split(/\s+/).filter((column) => (data[column] ?? '') !== '');
  return Object.fromEntries(given.map((column) => [column, textOf(data[column])]));
}

export async function readTables(file: ExportFile, { chunksOf, setAside }: ExportInput): Promise<Tables> {
  // biome-ignore format: all are alike
  const tables: Tables = {
    posts: [], posts_meta: [], tags: [], posts_tags: [], users: [], posts_authors: [], settings: [],
    contents: new Map(), imageRoots: [], links: [], hasPlaceholder: false,
  };
  const parser = new JSONParser({
    paths: ['$.db.*.data.*.*', '$.data.*.*'],
    keepStack: false,
    stringBufferSize: 65_536,
  });
  parser.onValue = ({ value, stack }) => {
    const table = stack.at(-1)?.key;
    if (!isTable(table) || !isData(value) || (table === 'settings' && !SETTINGS.test(String(value.key)))) return;
    const row = rowOf(value, COLUMNS[table]);
    tables[table].push(row);
    if (table !== 'posts') return;
    const content = rowOf(value, CONTENT);
    const stored = setAside(JSON.stringify(content));
    tables.contents.set(row, () => JSON.parse(stored()));
    for (const [, origin = '', slug = ''] of content.html?.matchAll(TOP_LINK) ?? [])
      tables.links.push(structuredClone({ origin, slug }));
    for (const text of [row.feature_image, row.image, content.html]) {
      tables.hasPlaceholder ||= text?.includes('__GHOST_URL__') === true;
      // A piece of a text keeps all of it in memory, and a clone does not.
      for (const [, root = ''] of text?.matchAll(IMAGE_SOURCE) ?? []) tables.imageRoots.push(structuredClone(root));
    }
  };
  try {
    for await (const chunk of chunksOf(file)) parser.write(chunk);
    if (!parser.isEnded) throw new Error('it ends too early');
  } catch (error) {
    if (errorCode(error) && !(error instanceof TypeError)) throw error;
    const cause = `this export is not valid JSON (${problemIn(file.name, error).cause.replace(/ in state .*/s, '')})`;
    throw new Refusal({ file: file.name, cause, fix: 'Export the site again' });
  }
  return tables;
}
