import { startPreview } from '../../preview/preview.ts';
import { type Invocation, openBlog, portIn } from '../invocation.ts';
import { exitBy, onSignal } from '../signals.ts';
import { print, tell } from '../terminal.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const preview = await startPreview(blog, {
    drafts: invocation.flag('drafts'),
    port: portIn(invocation, blog),
    opens: !invocation.flag('no-open'),
  });
  // Ctrl+C is how serving is meant to end, so it is no failure.
  onSignal((signal) => preview.close().then(() => (signal === 'SIGINT' ? process.exit(0) : exitBy(signal))));
  print(preview.url);
  tell('Serving the site, and watching for changes. Press Ctrl+C to stop.');
}
