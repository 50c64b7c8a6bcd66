// Gathers what np status tells. The report is its `--json`, so these names are a promise to scripts.
import { join } from 'node:path';
import { type Problem, problemIn, Refusal } from '../../base/problem.ts';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import { type Catalog, postFrom, readCatalog } from '../../blog/catalog/catalog.ts';
import { slugIn } from '../../blog/catalog/listing.ts';
import { textsBeforeEdits } from '../../blog/changes/sessions.ts';
import { unfinishedEdits } from '../../blog/changes/unfinished.ts';
import { errorCode, namesIn, statIfThere } from '../../blog/disk.ts';
import { SETTINGS_FILE } from '../../blog/settings/settings.ts';
import { readSource } from '../../blog/source.ts';
import { Bodies } from '../../build/convert/bodies.ts';
import { quickCheck } from '../../check/quick-check.ts';
import { lastDeploy } from '../../deploy/last-deploy.ts';
import { changesSince } from '../../deploy/site-state.ts';
import { deployTarget, hasDeploySetting, type Target } from '../../deploy/target.ts';
import { stampOf } from '../../post/dates.ts';
import { addressOf, byText, isDraft, isDue, isWaiting, newestFirst, type Post } from '../../post/post.ts';
import { bodyText, countWords } from '../../post/text/words.ts';
import { type CommandLines, commandLines } from '../command-lines.ts';
import { entryOf } from '../post-entry.ts';
import { progress } from '../terminal/progress.ts';

export type Report = Awaited<ReturnType<typeof statusReport>>['report'];

interface Context {
  blog: Blog;
  /** The sources as saved. */
  saved: Catalog;
  /** As the site has them, which is without the edits that are open or unfinished. */
  catalog: Catalog;
  bodies: Bodies;
  commands: CommandLines;
  now: number;
}

function wordsIn(path: string, file: string): number | null {
  try {
    return countWords(bodyText(readSource(path, file), file));
  } catch (error) {
    if (!(error instanceof Refusal) && !errorCode(error)) throw error;
    return null;
  }
}

function entryWithWords({ saved, commands }: Context, post: Post) {
  return { ...entryOf(post), words: wordsIn(saved.pathOf(post.file), post.file), command: commands.edit(post.file) };
}

function drafts(context: Context) {
  const { saved, now } = context;
  const documents = [...saved.headers]
    .filter(([, { standalone }]) => standalone)
    .map(([file, parsed]) => ({ ...postFrom(file, 'pages', '', parsed), title: slugIn(file) }));
  const editedAt = ({ modified, file }: Post) =>
    modified?.stamp ?? stampOf(statIfThere(saved.pathOf(file))?.mtimeMs ?? now);
  // A published post that is marked as a draft is among the problems.
  return [...saved.posts, ...documents]
    .filter((post) => isDraft(post) && post.place !== 'published')
    .map((post) => ({ ...entryWithWords(context, post), edited: editedAt(post) }))
    .sort((a, b) => byText(b.edited, a.edited) || byText(a.path, b.path));
}

function waiting({ blog, catalog, bodies, commands, now }: Context) {
  const built = new Set(namesIn(join(blog.root, DOCROOT)).map((name) => name.normalize()));
  const canBeBuilt = (post: Post) => !post.problem && !bodies.failures.has(post.file);
  const needsRebuild = (post: Post) => isDue(post, now) && !built.has(addressOf(post)) && canBeBuilt(post);
  const posts = catalog.posts.filter(
    (post) => post.place === 'published' && (isWaiting(post, now) || needsRebuild(post)),
  );
  return newestFirst(posts, 'published')
    .reverse()
    .map((post) => {
      const due = !isWaiting(post, now);
      return { ...entryOf(post), due, command: due ? commands.np('r') : commands.edit(post.file) };
    });
}

function unfinished(context: Context) {
  const files = new Set(unfinishedEdits(context.blog.root));
  return context.saved.posts.filter(({ file }) => files.has(file)).map((post) => entryWithWords(context, post));
}

function targetOf(blog: Blog): { target?: Target; fault?: Problem } {
  try {
    return hasDeploySetting(blog) ? { target: deployTarget(blog) } : {};
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { fault: problemIn(SETTINGS_FILE, error) };
  }
}

async function deploy({ blog, catalog, bodies, commands, now }: Context, target: Target) {
  const last = lastDeploy(blog, target);
  const name = target.kind === 'command' ? 'deploy_command' : target.name;
  if (!last) return { target: name, deployed: null, upToDate: null, changes: null, command: commands.np('deploy') };
  const changes = await changesSince(last.site, blog, catalog, bodies, now);
  const upToDate = Object.values(changes).every((list) => list.length === 0);
  return {
    target: name,
    deployed: last.at,
    upToDate,
    changes: {
      ...changes,
      new: changes.new.map(entryOf),
      changed: changes.changed.map(entryOf),
      gone: changes.gone.map(({ title, slug, file }) => ({ title, slug, path: file })),
    },
    command: upToDate ? null : commands.np('deploy'),
  };
}

/** With `namesBlog`, each command has `--dir`. */
export async function statusReport(blog: Blog, namesBlog: boolean, now: number) {
  const substitutes = textsBeforeEdits(blog.root);
  const catalog = await readCatalog(blog, { substitutes });
  const saved = substitutes.size > 0 ? await readCatalog(blog) : catalog;
  // Conversions are not stored, as a rebuild warns only of the posts that it converts itself.
  const bodies = new Bodies(blog, catalog, false);
  const commands = commandLines(saved.posts, namesBlog ? blog.root : undefined);
  const context = { blog, saved, catalog, bodies, commands, now };

  const { findings, unchecked } = await quickCheck(blog, catalog, bodies, progress());
  const { target, fault } = targetOf(blog);
  const problems = [...(fault ? [{ ...fault, kind: 'settings', severity: 'error' }] : []), ...findings];
  const report = {
    drafts: drafts(context),
    waiting: waiting(context),
    unfinished: unfinished(context),
    problems: problems.map(({ file, line = null, kind, severity, cause, fix = null }) => {
      return { file, line, kind, severity, cause, fix, command: commands.edit(file) };
    }),
    unchecked,
    deploy: target ? await deploy(context, target) : null,
  };
  return { report, commands };
}
