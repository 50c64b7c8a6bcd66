import { anyText } from '../../post/text/words.ts';
import { type Invocation, openBlog } from '../invocation.ts';
import { aligned, outputWidth } from '../terminal/columns.ts';
import { counted, printJson, printLines, tell } from '../terminal/output.ts';
import { chooseVersions, numberIn, textOfVersion } from '../versions/choose.ts';
import { VERSION_COLUMNS, versionCells, versionEntries } from '../versions/list.ts';

export async function run(invocation: Invocation): Promise<void> {
  const shown = numberIn(invocation, 'show');
  const blog = await openBlog(invocation);
  const post = await chooseVersions(blog, invocation, { verb: 'List the versions of', takesSole: true });
  if (shown !== undefined) {
    const lines = anyText(textOfVersion(post, shown), post.file).replace(/\n$/, '').split('\n');
    return printLines(lines.map((line) => [line]));
  }

  const entries = versionEntries(post);
  const rows = entries.map((entry) => versionCells(entry, blog.settings.timezone));
  if (invocation.flag('json')) printJson(entries);
  else printLines(aligned(rows, VERSION_COLUMNS, outputWidth()));
  const damaged = post.versions.length - entries.length;
  if (damaged > 0) tell(`${counted(damaged, 'version')} cannot be read from the disk any more.`);
  if (post.deletedAs) tell(`"${post.title}" has been deleted. np restore brings it back as a draft.`);
}
