import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'smol-toml';
import { Refusal } from '../base/problem.ts';
import { Cache } from './cache/cache.ts';
import { listBlog } from './catalog/listing.ts';
import { withLock } from './changes/lock/lock.ts';
import { pathExists, statIfThere, writeDurably } from './disk.ts';
import { readSettings, SETTINGS_FILE } from './settings/settings.ts';
import { packagedTheme } from './theme-files.ts';

export interface InitOptions {
  title?: string;
  url?: string;
  format?: string;
  theme: boolean;
}

const EXAMPLES = {
  title: 'My blog',
  url: 'https://example.org',
  author: 'Your name',
  description: 'What this blog is about',
  email: 'you@example.org',
  language: 'en',
  timezone: 'Europe/Berlin',
  format: 'md',
  attachments: 'used',
  cards: true,
  excerpt: 'auto',
  feed: 'full',
  search: 'site',
  editor: 'vim',
  deploy: 'user@host:/var/www/blog',
};

/** The comment that stands for a setting in a new blog's file. */
export const exampleLine = (key: string) => `# ${stringify({ [key]: EXAMPLES[key as keyof typeof EXAMPLES] }).trim()}`;

function settingsText(known: Record<string, string | boolean | undefined>): string {
  const lines = Object.keys(EXAMPLES).map((key) =>
    known[key] ? stringify({ [key]: known[key] }).trim() : exampleLine(key),
  );
  const markdown = `[markdown]\n${known.smart ? '' : '# '}smart = true`;
  return `# Every key is optional. Take away the # before one to set it.\n${lines.join('\n')}\n\n${markdown}\n`;
}

/** Adds what a blog lacks, and overwrites nothing. */
export function initBlog(root: string, options: InitOptions): Promise<{ settings: boolean; themeFiles: number }> {
  if (statIfThere(root)?.isDirectory() === false) throw new Refusal(`${root} is a file. Name a folder for the blog`);
  const add = (file: string, content: () => Buffer | string) => {
    if (pathExists(join(root, file))) return false;
    writeDurably(join(root, file), content());
    return true;
  };
  return withLock(
    root,
    () => undefined,
    async () => {
      const settings = await readSettings(root);
      const { title, url, author, description } = settings;
      const { sources, files } = listBlog({ root, settings, cache: new Cache(root) });
      // A blog that has such files out in the world already keeps their addresses, and one with posts its pages.
      const hasAttachments = files.some(({ owner }) => owner?.startsWith('published/'));
      const hasPosts = sources.some(({ place }) => place === 'published');
      const format = options.format ?? settings.format;
      for (const tree of ['drafts', 'published']) mkdirSync(join(root, tree, format), { recursive: true });
      const known = {
        title: options.title || title,
        url: options.url || url,
        format: options.format,
        author,
        description,
        attachments: hasAttachments ? '' : 'used',
        cards: !hasPosts,
        excerpt: hasPosts ? '' : 'auto',
        smart: sources.every(({ place }) => place === 'drafts'),
      };
      const theme = options.theme ? [...packagedTheme(root)] : [];
      return {
        settings: add(SETTINGS_FILE, () => settingsText(known)),
        themeFiles: theme.filter(([name, path]) => add(`misc/${name}`, () => readFileSync(path))).length,
      };
    },
  );
}
