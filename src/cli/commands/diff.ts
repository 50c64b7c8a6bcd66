import { type Invocation, openBlog } from '../invocation.ts';
import { printLines, tell } from '../terminal/output.ts';
import { chooseVersions, numberIn, textOfVersion } from '../versions/choose.ts';
import { diffLines } from '../versions/diff-lines.ts';

export async function run(invocation: Invocation): Promise<void> {
  const given = numberIn(invocation, 'to');
  const blog = await openBlog(invocation);
  const post = await chooseVersions(blog, invocation, { verb: 'Show the changes to', takesSole: true });
  const [earlier, last] = [given ?? post.versions.at(-2)?.version, post.versions.at(-1)?.version];
  if (earlier === undefined) return tell(`"${post.title}" has no earlier version.`);
  const lines = diffLines(textOfVersion(post, earlier), textOfVersion(post, last), post.file);
  const span = `version ${earlier} to the latest, ${last}`;
  tell(lines.length > 0 ? `"${post.title}" from ${span}:` : `No word of "${post.title}" has changed from ${span}.`);
  printLines(lines);
}
