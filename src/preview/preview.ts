import { once } from '../base/once.ts';
import type { Blog } from '../blog/blog.ts';
import { readTheme } from '../blog/theme-files.ts';
import type { LiveReload } from './live-reload.ts';
import type { Scope } from './live-site.ts';
import { openBrowser } from './open-browser.ts';
import { pagePathOf } from './page-path.ts';
import { serve } from './server.ts';

export interface PreviewOptions extends Scope {
  port: number;
  opens: boolean;
}

export interface Preview {
  url: string;
  /** Opens the browser, reads the blog and starts to watch it. A request that comes sooner waits for this. */
  load(): Promise<unknown>;
  close(): Promise<void>;
}

/** Serves the site from memory. Until it is loaded it has only taken a port, which is quick in any size of blog. */
export async function startPreview(blog: Blog, options: PreviewOptions): Promise<Preview> {
  // A theme that cannot be read is refused while there is still a terminal to say so on.
  readTheme(blog.root);
  let loading: Promise<LiveReload> | undefined;
  async function start(): Promise<LiveReload> {
    if (options.opens) void openBrowser(url, blog.settings.browser);
    return (await import('./live-reload.ts')).startLiveReload(blog, options);
  }
  const load = () => {
    loading ??= start();
    return loading;
  };
  const server = await serve(options.port, async (...request) => (await load()).handle(...request));
  const url = server.origin + (options.focus ? pagePathOf(options.focus) : '/');

  const close = once(async () => {
    const live = await loading?.catch(() => undefined);
    await Promise.all([live?.close(), server.close()]);
  });
  return { url, load, close };
}
