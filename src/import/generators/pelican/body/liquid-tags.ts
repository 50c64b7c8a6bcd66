// The tags of the plugins liquid_tags and pelican-jupyter that other generators do not have.
import { statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Refusal, unlessRefused } from '../../../../base/problem.ts';
import { extensionOf } from '../../../../post/formats.ts';
import { WRITERS } from '../../../body/markup-writers.ts';
import type { TagCall, TagRules } from '../../../body/tag-calls.ts';
import { imageTag } from '../../../body/tags/media-tags.ts';
import type { ImportContext } from '../../../context.ts';
import { note } from '../../../read/document.ts';
import { bytesOf, textIfThere } from '../../../read/files.ts';
import { contentFolder } from '../settings/paths.ts';
import { textSetting } from '../settings/settings.ts';
import { notebookAsMarkdown } from './notebook.ts';

const SHOWN = 'its text is now in the post that showed it';

const MAX_NOTEBOOK_BYTES = 100 * 1024 * 1024;

/** With its pictures, a notebook may be far larger than a post. */
function notebookText(root: string, file: string): string | undefined {
  if (statSync(join(root, file)).size <= MAX_NOTEBOOK_BYTES) return bytesOf(root, file)?.toString();
  throw new Refusal({ file, cause: `${file} is larger than 100 MB. Clear some of its results, and import again` });
}

/** The file that a tag names, from the folder of such files or from the content folder. */
function sourceOf({ words: [path = ''] }: TagCall, folderSetting: string, { site, post }: ImportContext) {
  const folders = [path.startsWith('/') ? '' : (textSetting(site, folderSetting) ?? ''), ''];
  const file = [...folders.map((folder) => posix.join(contentFolder(site), folder, path)), posix.join(path)]
    .map((each) => each.replace(/^\//, ''))
    .find(site.canCopy);
  const text = file && (extensionOf(file) === 'ipynb' ? notebookText(site.root, file) : textIfThere(site.root, file));
  if (!file || text === undefined) {
    note(post, path, `${path} is no text within the site`, 'Put it there, and import again');
    return undefined;
  }
  return { file, text };
}

function notebook(call: TagCall, context: ImportContext): string | undefined {
  const { post } = context;
  const source = post.format === 'md' && sourceOf(call, 'NOTEBOOK_DIR', context);
  if (!source) return undefined;
  const range = /cells\[(-?\d*):(-?\d*)\]/.exec(call.typed)?.slice(1) ?? [];
  const [from, to] = range.map((index) => (index ? Number(index) : undefined));
  const language = /language\[(\w+)\]/.exec(call.typed)?.[1];
  const written = unlessRefused(() => notebookAsMarkdown(source.text, source.file, { from, to, language }, context));
  if (!written)
    note(post, call.typed, `${source.file} is not a notebook that np can read`, 'Save it again from Jupyter');
  else if (written.scripted > 0) {
    const results = written.scripted === 1 ? '1 result needs' : `${written.scripted} results need`;
    note(post, call.typed, `in ${posix.basename(source.file)}, ${results} a script, which was left out`);
  }
  if (written) context.attachments.skipped.set(source.file, SHOWN);
  return written && `${written.markdown}\n`;
}

const CODE_OPTION = /^(?:(?:lang|lines|codec):\S+|:\w+:)$/;

function includeCode(call: TagCall, context: ImportContext): string | undefined {
  const source = sourceOf(call, 'CODE_DIR', context);
  if (!source) return undefined;
  context.attachments.skipped.set(source.file, SHOWN);
  const [, first = 1, last] = /\blines:(\d+)-(\d+)/.exec(call.typed) ?? [];
  const lines = source.text.split('\n').slice(Number(first) - 1, last ? Number(last) : undefined);
  const words = call.words.slice(1).filter((word) => !CODE_OPTION.test(word));
  const name = /:hide(?:filename|all):/.test(call.typed) ? '' : posix.basename(source.file);
  const title = words.length > 0 && name ? `${words.join(' ')} (${name})` : words.join(' ') || name;
  const language = /\blang:([\w+#-]+)/.exec(call.typed)?.[1] ?? extensionOf(source.file);
  return WRITERS[context.post.format].listing(lines.join('\n').trimEnd(), language, { title });
}

const linkTo =
  (label: string, urlOf: (id: string) => string) =>
  (call: TagCall, { post }: ImportContext) =>
    call.words[0] && WRITERS[post.format].link(urlOf(call.words[0]), label);

export const LIQUID_TAGS: TagRules = {
  single: [
    [/^notebook$/, notebook],
    [/^include_code$/, includeCode],
    [/^b64img$/, imageTag],
    [/^literal$/, ({ typed }) => `{% ${typed} %}`],
    [/^soundcloud$/, linkTo('Audio on SoundCloud', String)],
    [/^spotify$/, linkTo('Audio on Spotify', (id) => `https://open.spotify.com/track/${id}`)],
    [/^giphy$/, linkTo('Picture on Giphy', (id) => `https://giphy.com/gifs/${id}`)],
    [/^gram$/, linkTo('Picture on Instagram', (id) => `https://www.instagram.com/p/${id}/`)],
  ],
};
