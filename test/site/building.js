import { join } from 'node:path';
import { Blog, filesIn, makeBlog, PROJECT, SETTINGS } from '../support/blog.js';

function sourcesIn(folder, parts = ['misc', 'drafts', 'published'], skip = /^docroot/) {
  const files = parts.flatMap((part) =>
    Object.entries(filesIn(join(PROJECT, folder, part), skip)).map(([name, bytes]) => [
      `${part}/${name}`,
      Buffer.from(bytes, 'latin1'),
    ]),
  );
  return Object.fromEntries(files);
}

export const SAMPLE = sourcesIn('.');
export const KITCHEN_SINK = sourcesIn('test/fixtures/kitchen-sink');
export const NOPRESS = { 'misc/site.toml': '', ...sourcesIn('test/fixtures/nopress-blog', undefined, /^$/) };

/** The file of a published post, whose title is its slug unless `header` says otherwise. */
export function adoc(slug, header = {}, body = 'Text.') {
  const keys = Object.entries({ title: slug, tags: 'Tea', published: '2020-01-20', ...header });
  return {
    [`published/adoc/${slug}.adoc`]: `${keys.map(([key, value]) => `//${key}: ${value}\n`).join('')}\n${body}\n`,
  };
}

class BuiltBlog extends Blog {
  /** The addresses in the site, less np's own records. */
  list = (pattern = /./) => Object.keys(this.docroot()).filter((name) => !name.startsWith('.') && pattern.test(name));

  /** Writes files, and settings to stand beside the title and url, then rebuilds. */
  change(files, settings) {
    if (settings) this.write('misc/site.toml', SETTINGS + settings);
    for (const [file, content] of Object.entries(files)) this.write(file, content);
    return this.np('r');
  }

  /** An edit session in which the editor changes only the title. */
  retitle(slug, title) {
    this.write('edited', this.read(`published/adoc/${slug}.adoc`).replace(/(?<=title: ).*/, title));
    this.np('E', slug, '--minor', '--no-open', { env: { EDITOR: `cp "${this.path('edited')}"` } });
  }
}

export function built(files, settings) {
  const blog = new BuiltBlog(makeBlog().root);
  blog.change(files, settings);
  return blog;
}
