import { plainText } from '../base/encoding.ts';
import { once } from '../base/once.ts';
import { distinctProblems, lineAt, type Problem, problemIn } from '../base/problem.ts';
import { type Blog, pathIn } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { isFileOf } from '../blog/catalog/listing.ts';
import { unfinishedEdits, unfinishedNotice } from '../blog/changes/unfinished.ts';
import { readIfThere } from '../blog/disk.ts';
import { Bodies } from '../build/convert/bodies.ts';
import { type DraftFilter, planWithDrafts } from '../build/draft-plan.ts';
import { changedIds } from '../build/held-ids.ts';
import { authorsFiles, type BuildPlan } from '../build/plan.ts';
import type { BuildOptions } from '../build/update.ts';
import { markRootLinks } from '../markup/links.ts';
import { addressOf, isDraft, isDue, type Post } from '../post/post.ts';
import { compileTheme } from '../site/theme.ts';
import { fileNotices } from './files.ts';
import { type DeadLink, linkChecker } from './links.ts';
import { documentsIn, ownTemplates } from './own-html.ts';
import { undecodablePhotos } from './pictures.ts';
import { idleRedirects } from './redirects.ts';
import { tagTypos } from './tags.ts';
import { titleTypos } from './titles.ts';

export interface Finding extends Problem {
  kind: DeadLink['kind'] | 'header' | 'markup' | 'address' | 'template' | 'tag' | 'file' | 'edit' | 'feed' | 'external';
  /** A hint does not fail the check. */
  severity: 'error' | 'hint';
}

/** Where an address stands as a link's target, and not in prose or as the end of a longer one, if there is a choice. */
function offsetOf(clue: string, text: string): number | undefined {
  const offsets = [...text.matchAll(new RegExp(clue.replace(/\W/g, '\\$&'), 'g'))].map(({ index }) => index);
  const after = (opener: RegExp) => offsets.find((at) => opener.test(text.charAt(at - 1)));
  return after(/[(["'<:=]/) ?? after(/\//) ?? offsets[0];
}

function findingsFor(dead: DeadLink[], file: string, textOf: () => string): Finding[] {
  const text = dead.length > 0 ? textOf() : '';
  const findings = dead.map(({ clues, ...link }): Finding => {
    const at = clues.map((clue) => offsetOf(clue, text)).find((offset) => offset !== undefined);
    return {
      file,
      line: at === undefined ? undefined : lineAt(text, at),
      ...link,
      severity: link.isHint ? 'hint' : 'error',
    };
  });
  return distinctProblems(findings);
}

function postChecker(blog: Blog, catalog: Catalog, bodies: Bodies, isPreviewed: DraftFilter, ready?: BuildPlan) {
  const plan = once(() => ready ?? planWithDrafts(blog, catalog, isPreviewed));
  const deadLinksIn = linkChecker(blog, catalog, plan, bodies);

  async function check(post: Post): Promise<Finding[]> {
    const { file } = post;
    const error =
      (kind: Finding['kind']) =>
      (problem: Problem): Finding => ({ ...problem, kind, severity: problem.isHint ? 'hint' : 'error' });
    if (post.problem) return [error('header')(post.problem)];
    const failure = bodies.failures.get(file);
    if (failure) return [error('markup')(failure)];
    const { html, cover = '', warnings, diagrams, unlinked = [] } = await bodies.of(post);
    const textOf = () => plainText(readIfThere(catalog.pathOf(file)) ?? Buffer.alloc(0), file);
    return [
      ...warnings.map(error('markup')),
      ...hints('link', titleTypos(unlinked, catalog.posts)),
      ...findingsFor(await deadLinksIn(cover + html, addressOf(post), { diagrams }), file, textOf),
    ];
  }
  return { plan, deadLinksIn, check };
}

const hints = (kind: Finding['kind'], problems: Problem[]) =>
  problems.map((problem): Finding => ({ ...problem, kind, severity: 'hint' }));

export function idFindings(blog: Blog, { posts }: Catalog): Finding[] {
  const now = Date.now();
  const change = changedIds(
    blog,
    posts.filter((post) => isDue(post, now)),
  );
  return hints('feed', change ? [change] : []);
}

async function checkTheme({ site }: BuildPlan, deadLinksIn: ReturnType<typeof linkChecker>): Promise<Finding[]> {
  try {
    compileTheme(site.theme);
  } catch (error) {
    return [{ ...problemIn('misc', error), kind: 'template', severity: 'error' }];
  }
  const findings: Finding[] = [];
  for (const { file, text } of ownTemplates(site.theme)) {
    // What a template's own anchors and computed links lead to differs from page to page.
    const dead = (await deadLinksIn(markRootLinks(text), 'index.html')).filter(
      ({ kind, cause }) => kind !== 'anchor' && !cause.includes('{{'),
    );
    findings.push(...findingsFor(dead, file, () => text));
  }
  return findings;
}

async function checkDocuments(blog: Blog, catalog: Catalog, deadLinksIn: ReturnType<typeof linkChecker>) {
  const findings: Finding[] = [];
  for (const { file, address } of documentsIn(catalog)) {
    const html = readIfThere(pathIn(blog.root, file))?.toString();
    if (!html || /<base\s/i.test(html)) continue;
    findings.push(...findingsFor(await deadLinksIn(html, address, { asWritten: true }), file, () => html));
  }
  return findings;
}

/** The blog as it is now, with whatever a rebuild has just worked out. */
interface Known {
  catalog: Catalog;
  bodies?: Bodies;
  plan?: BuildPlan;
}

/** What would be wrong with one post if it were published now. */
export async function checkPost(blog: Blog, source: string, known: Known): Promise<Finding[]> {
  const { catalog, bodies = new Bodies(blog, catalog, false), plan } = known;
  const post = catalog.posts.find(({ file }) => file === source);
  if (!post) return [];
  await bodies.update([post]);
  const ready = plan?.outputs.get(addressOf(post))?.origin === source ? plan : undefined;
  const checker = postChecker(blog, catalog, bodies, ({ file }) => file === post.file, ready);
  const now = Date.now();
  const shown = catalog.posts.filter((other) => other === post || isDue(other, now));
  const ofPost = (problems: Problem[]) => problems.filter(({ file }) => isFileOf(source, file));
  return [
    ...(await checker.check(post)),
    ...hints('address', post.aliases ? ofPost(checker.plan().warnings) : []),
    ...hints('file', [...ofPost(catalog.leftOut), ...(await fileNotices({ blog, catalog, shown, bodies }, [post]))]),
    ...hints('tag', tagTypos(catalog.posts, [post])),
  ];
}

/** Checks `posts`, the theme and the addresses. A draft is unfinished by nature, so a fault in its text is only a hint. */
export async function checkSources(
  blog: Blog,
  catalog: Catalog,
  bodies: Bodies,
  posts: Post[],
  progress: NonNullable<BuildOptions['progress']>,
) {
  const now = Date.now();
  const live = postChecker(blog, catalog, bodies, () => false);
  const waiting = postChecker(blog, catalog, bodies, (post) => post.place === 'published' && !isDue(post, now));
  const drafts = postChecker(blog, catalog, bodies, (post) => !isDue(post, now));

  const findings = await checkTheme(live.plan(), live.deadLinksIn);
  for (const problem of live.plan().problems) findings.push({ ...problem, kind: 'address', severity: 'error' });
  for (const [done, post] of posts.entries()) {
    await progress('Checking', done, posts.length);
    const found = await (isDue(post, now) ? live : isDraft(post) ? drafts : waiting).check(post);
    for (const finding of found)
      findings.push(isDraft(post) && !post.problem ? { ...finding, severity: 'hint' } : finding);
    const body = bodies.lastGood(post);
    findings.push(...hints('image', body?.hints ?? []), ...hints('markup', body?.markupHints ?? []));
  }
  findings.push(...(await checkDocuments(blog, catalog, live.deadLinksIn)));
  return { findings, live, now };
}

/** Checks the whole blog. */
export async function checkBlog(
  blog: Blog,
  catalog: Catalog,
  bodies: Bodies,
  progress: NonNullable<BuildOptions['progress']>,
): Promise<Finding[]> {
  const { findings, live, now } = await checkSources(blog, catalog, bodies, catalog.posts, progress);
  const shown = catalog.posts.filter((post) => isDue(post, now));
  const undecodable = await undecodablePhotos(blog, live.plan(), bodies, shown, (done, total) =>
    progress('Making pictures', done, total),
  );
  const { locationNotices } = await import('../build/pictures/locations.ts');
  const unowned = [
    ...catalog.files.filter(({ owner }) => !owner).map(({ file }) => file),
    ...authorsFiles(blog).map(({ copyOf }) => copyOf),
  ];
  return [
    ...findings,
    ...hints('image', undecodable),
    ...hints('file', locationNotices(blog, unowned)),
    ...hints('edit', unfinishedEdits(blog.root).map(unfinishedNotice)),
    ...hints('address', [...live.plan().warnings, ...idleRedirects(blog, live.plan())]),
    ...idFindings(blog, catalog),
    ...hints('file', [...catalog.leftOut, ...(await fileNotices({ blog, catalog, shown, bodies }, shown))]),
    ...hints('tag', tagTypos(catalog.posts, catalog.posts)),
  ];
}
