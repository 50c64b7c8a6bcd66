import { type Invocation, openBlog } from '../invocation.ts';
import { statusLines } from '../status/lines.ts';
import { statusReport } from '../status/report.ts';
import { outputWidth } from '../terminal/columns.ts';
import { printJson, printLines, printsToTerminal, showStatus } from '../terminal/output.ts';

/** Of a section's entries, at a terminal. */
const MOST_SHOWN = 5;

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const now = Date.now();
  const { report, commands } = await statusReport(blog, Boolean(invocation.value('dir')), now);
  blog.cache.save();

  showStatus('');
  if (invocation.flag('json')) return printJson(report);
  const most = printsToTerminal() ? MOST_SHOWN : Number.POSITIVE_INFINITY;
  printLines(statusLines(report, { width: outputWidth(), most, now, commands }));
}
