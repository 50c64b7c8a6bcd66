// A note's properties as np's front matter.
import { posix } from 'node:path';
import { lineAt, type Problem } from '../../../base/problem.ts';
import { withoutExtension } from '../../../post/formats.ts';
import { matchesInProse } from '../../body/code-ranges.ts';
import type { SourceReader } from '../../generator.ts';
import { type Data, itemsIn, parseData, textAt, textsIn, valueAt } from '../../read/data.ts';
import { areCommentsSafe, commentsIn, withoutComments } from './comments.ts';

const PROPERTIES = /^---[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/;
/** Digits alone are no tag. */
export const TAG = String.raw`#(?!\d+(?![\p{L}\p{N}_/-]))([\p{L}\p{M}\p{N}\p{Extended_Pictographic}_/-]+)`;
/** In these a `#` starts an anchor, a colour or a macro's argument. */
const NO_TAGS = String.raw`\[\[[^\]\n]*\]\]|\]\([^)\n]*\)|<(?<element>style|script)\b[\s\S]*?<\/\k<element>>|<!--[\s\S]*?-->|<[a-z][^<>]*>|\$\$[^$]*\$\$|\$\S[^$\n]*(?<=\S)\$`;
const INLINE_TAG = new RegExp(String.raw`${NO_TAGS}|(?<=^|\s)${TAG}`, 'gu');

/** Those that np would take for addresses, or that are written anew. */
const REPLACED =
  /^(?:tags?|alias(?:es)?|categor(?:y|ies)|redirect_(?:from|to)|cssclass(?:es)?|title|summary|description)$/i;

/** `[[Books|books]]` as its words. */
const unlinked = (text: string) => withoutComments(text).replace(/\[\[(?:[^\]|]*[|/])?([^\]]*)\]\]/g, '$1');

const listed = (data: Data, ...keys: string[]) => keys.flatMap((key) => textsIn(valueAt(data, key)));

function tagsIn(data: Data, body: string): string[] {
  // A tag holds no space, so in one text a space parts two.
  const given = ['tags', 'tag'].flatMap((key) => {
    const value = valueAt(data, key);
    return typeof value === 'string' ? value.split(/[\s,]+/) : textsIn(value);
  });
  const inline = [...matchesInProse(withoutComments(body), 'md', INLINE_TAG)].flatMap(({ 2: tag }) => tag ?? []);
  return textsIn(
    [...given, ...listed(data, 'categories', 'category'), ...inline].map((tag) => unlinked(tag).replace(/^#/, '')),
  );
}

export const readNote: SourceReader = (_, file, text) => {
  const [top = '', yaml = ''] = PROPERTIES.exec(text) ?? [];
  const { data, damaged } = parseData(yaml, 'yaml');
  const body = text.slice(top.length);
  const notes: Problem[] = [];
  const moved = areCommentsSafe(body) ? [] : commentsIn(body);
  if (moved[0]) {
    const cause = 'np would have shown a %% comment here, so the comments of this note are now in its header';
    notes.push({ file, line: lineAt(text, top.length + moved[0][0]), cause });
  }
  const names = listed(data, 'aliases', 'alias').flatMap((name) =>
    Array.isArray(data.aliases) ? name : itemsIn(name),
  );
  const summary = textAt(data, 'summary', 'description');
  const header = {
    ...Object.fromEntries(Object.entries(data).filter(([key]) => !REPLACED.test(key))),
    title: unlinked(textAt(data, 'title') ?? '') || withoutExtension(posix.basename(file)),
    summary: summary && unlinked(summary),
    tags: tagsIn(data, body),
    // np's key for the further names that a link may call a post by.
    formerly: names.length > 0 ? names : undefined,
    // In a clipping these are about the page that was clipped, and np would drop them.
    ...Object.fromEntries(
      ['url', 'type', 'status'].flatMap((key) => (textAt(data, key) ? [[`old_${key}`, valueAt(data, key)]] : [])),
    ),
    private_comments:
      moved.length > 0
        ? moved.map((range) =>
            body
              .slice(...range)
              .replace(/^%%|%%$/g, '')
              .trim(),
          )
        : undefined,
  };
  const kept = moved.length > 0 ? withoutComments(body) : body;
  const given = Object.fromEntries(Object.entries(header).filter(([, value]) => value !== undefined));
  return { text: top + kept, format: 'md', notes, header: { data: given, damaged, bodyAt: top.length } };
};
