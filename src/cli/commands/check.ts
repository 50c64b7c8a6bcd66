import { readCatalog, saveCatalog } from '../../blog/catalog.ts';
import { textsBeforeEdits } from '../../blog/sessions.ts';
import { Bodies } from '../../build/bodies.ts';
import { checkBlog } from '../../build/check.ts';
import { describeProblem, EXIT } from '../../post/problem.ts';
import { type Invocation, openBlog } from '../invocation.ts';
import { progress } from '../progress.ts';
import { counted, printJson, printLines, showStatus, tell } from '../terminal.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const catalog = await readCatalog(blog, { standIns: textsBeforeEdits(blog.root) });
  const bodies = new Bodies(blog, catalog, true);
  const report = progress();
  await bodies.update(catalog.posts, false, (done, total) => report('Converting', done, total));
  const findings = await checkBlog(blog, catalog, bodies, (done, total) => report('Checking', done, total));
  bodies.save();
  saveCatalog(blog, catalog);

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
  tell(
    `Checked ${counted(catalog.posts.length, 'source')}: ${counted(errors.length, 'problem')}, ${counted(hints.length, 'hint')}.`,
  );
  if (errors.length > 0) process.exitCode = EXIT.failed;
}
