import { join } from 'node:path';
import { Blog, makeBlog, scratchFolder } from '../support/blog.js';

/** A folder of these files. */
export function oldSite(files) {
  const site = new Blog(join(scratchFolder(), 'old site'));
  for (const [file, content] of Object.entries(files)) site.write(file, content);
  return site;
}

/** Imports a site of these files, or its folder `from`, into a blog that has the files `into`. */
export function imported(files, { into, from = '', options = [] } = {}) {
  const [site, blog] = [oldSite(files), makeBlog(into)];
  const { stdout } = blog.np('import', site.path(from), ...options);
  return { site, blog, account: stdout.replaceAll(`${site.root}/`, '') };
}

/** The title, time and tags of each published post, by slug. */
export function postsIn(blog) {
  const posts = JSON.parse(blog.np('l', 'p', '--json').stdout);
  return Object.fromEntries(
    posts.map(({ slug, title, published, tags }) => [slug, [title, published.slice(0, 16), ...tags]]),
  );
}

/** The page, from the site's root, to which an old address sends the reader. */
export function redirectAt(blog, address) {
  const page = blog.page(address.replace(/\/$/, '/index.html'));
  return decodeURI(
    /http-equiv="refresh" content="0; *url=(?:\.\.\/)*([^"]*)"/i.exec(page.replaceAll('&#x2F;', '/'))[1],
  );
}

export const markdown = (title, body = 'Text.', more = 'date: 2020-01-20\n') =>
  `---\ntitle: ${title}\n${more}---\n${body}\n`;

export const bodyOf = (source) => source.replace(/^---\n.*?\n---\n/s, '').trimEnd();

const PLACES = {
  jekyll: ['_config.yml', 'baseurl: /notes\nurl: https://old.example\nrepo: np', '_posts/2020-01-20-'],
  hexo: ['_config.yml', 'post_asset_folder: true', 'source/_posts/'],
  hugo: ['hugo.toml', 'baseURL = "https://old.example/"', 'content/posts/'],
  zola: ['config.toml', 'base_url = "https://old.example"', 'content/'],
};

/** What becomes of each of these Markdown bodies in a generator's site, which also has the post "Other". */
export function translated(generator, bodies) {
  const [config, settings, folder] = PLACES[generator];
  const posts = bodies.map((body, index) => [`${folder}p${index}.md`, markdown(`P${index}`, body)]);
  const other = markdown('Other', "## What's New");
  const files = { [config]: settings, [`${folder}other.md`]: other, ...Object.fromEntries(posts) };
  const { blog, account } = imported(files, { options: ['--drafts'] });
  return { bodies: bodies.map((_, index) => bodyOf(blog.read(`drafts/md/p${index}.md`))), account };
}
