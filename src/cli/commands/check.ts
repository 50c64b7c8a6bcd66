import { describeProblem, EXIT } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { type Catalog, readCatalog } from '../../blog/catalog/catalog.ts';
import { textsBeforeEdits } from '../../blog/changes/sessions.ts';
import { Bodies } from '../../build/convert/bodies.ts';
import { noteUsage } from '../../build/pictures/clean-up.ts';
import { checkBlog } from '../../check/check.ts';
import type { Tally } from '../../check/external/check.ts';
import { type Invocation, openBlog } from '../invocation.ts';
import { counted, printJson, printLines, showStatus, tell } from '../terminal/output.ts';
import { progress } from '../terminal/progress.ts';
import { exitBy, onSignal } from '../terminal/signals.ts';

async function checkOutside(blog: Blog, catalog: Catalog, bodies: Bodies, report: ReturnType<typeof progress>) {
  const { checkExternal } = await import('../../check/external/check.ts');
  onSignal((signal) => {
    blog.cache.saveLasting();
    exitBy(signal);
  });
  return checkExternal(blog, catalog, bodies, report);
}

function summaryOf({ good, cached, gone, unreachable }: Tally): string {
  const known = cached > 0 ? ` (${cached} from the cache)` : '';
  return `${counted(good + gone + unreachable, 'outside link')}: ${good} good${known}, ${gone} gone, ${unreachable} unreachable.`;
}

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const catalog = await readCatalog(blog, { substitutes: textsBeforeEdits(blog.root) });
  const bodies = new Bodies(blog, catalog, true);
  const report = progress();
  await bodies.update(catalog.posts, false, (done, total) => report('Converting', done, total));
  const findings = await checkBlog(blog, catalog, bodies, report);
  noteUsage(blog, bodies, catalog.posts);
  bodies.dropOthers();
  blog.cache.save();
  const outside = invocation.flag('external') ? await checkOutside(blog, catalog, bodies, report) : undefined;
  findings.push(...(outside?.findings ?? []));

  showStatus('');
  const errors = findings.filter(({ severity }) => severity === 'error');
  const hints = findings.filter(({ severity }) => severity === 'hint');
  if (invocation.flag('json')) {
    printJson(
      findings.map(({ file, line = null, kind, severity, cause, fix = null }) => ({
        file,
        line,
        kind,
        severity,
        cause,
        fix,
      })),
    );
  } else {
    printLines(errors.map((error) => [describeProblem(error)]));
    printLines(hints.map((hint) => [['dim', 'Hint: '], describeProblem(hint)]));
  }
  if (outside) tell(summaryOf(outside.tally));
  tell(
    `Checked ${counted(catalog.posts.length, 'source')}: ${counted(errors.length, 'problem')}, ${counted(hints.length, 'hint')}.`,
  );
  if (errors.length > 0) process.exitCode = EXIT.failed;
}
