import { startPreview } from '../../preview/preview.ts';
import type { Signal } from '../../session/ui.ts';
import { type Invocation, openBlog, portIn } from '../invocation.ts';
import { print, tell } from '../terminal/output.ts';
import { exitBy, onSignal } from '../terminal/signals.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const preview = await startPreview(blog, {
    drafts: invocation.flag('drafts'),
    port: portIn(invocation, blog),
    opens: !invocation.flag('no-open'),
  });
  await preview.load();
  const stopped = new Promise<Signal>(onSignal);
  print(preview.url);
  tell('Serving the site, and watching for changes. Press Ctrl+C to stop.');
  const signal = await stopped;
  await preview.close();
  // Ctrl+C is how serving is meant to end, so it is no failure.
  if (signal !== 'SIGINT') exitBy(signal);
}
