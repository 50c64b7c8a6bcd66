// Small exports and zips, as the old sites would write them.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import yazl from 'yazl';
import { filesIn } from '../../support/blog.js';

export const SITE = 'https://old.example';

const cdata = (text) => `<![CDATA[${String(text).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
const element = (name, text) => `<${name}>${cdata(text)}</${name}>`;

export const term = (domain, slug, name) => `<category domain="${domain}" nicename="${slug}">${cdata(name)}</category>`;

/** An item of a WordPress export. `more` is XML, and `meta` has pairs of key and value. */
export function item(id, slug, options = {}) {
  const { site = SITE, type = 'post', status = 'publish', date = '2020-01-20 23:30:00' } = options;
  const { title = slug, body = `About ${slug}.`, utc = '2020-01-21 04:30:00', meta = [], more = '' } = options;
  const { path = type === 'post' ? `/2020/01/${slug}/` : `/${slug}/`, parent = 0, password = '' } = options;
  const metas = meta.map(([key, value]) => element('wp:meta_key', key) + element('wp:meta_value', value));
  return `<item>
    ${element('title', title)}<link>${site}${path}</link>${element('dc:creator', 'ann')}
    <guid isPermaLink="false">${options.guid ?? `${site}/?p=${id}`}</guid>
    ${element('content:encoded', body)}${element('excerpt:encoded', options.excerpt ?? '')}
    <wp:post_id>${id}</wp:post_id>${element('wp:post_date', date)}${element('wp:post_date_gmt', utc)}
    ${element('wp:post_name', slug)}${element('wp:status', status)}<wp:post_parent>${parent}</wp:post_parent>
    ${element('wp:post_type', type)}${element('wp:post_password', password)}
    ${metas.map((each) => `<wp:postmeta>${each}</wp:postmeta>`).join('')}${more}
  </item>`;
}

export function attachment(id, file, options = {}) {
  const more = element('wp:attachment_url', `${options.site ?? SITE}/wp-content/uploads/${file}`);
  return item(id, `upload-${id}`, { type: 'attachment', status: 'inherit', body: '', more, ...options });
}

export const wxr = (items, site = SITE) => `<?xml version="1.0" encoding="UTF-8" ?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/"><channel>
  <title>Tea &amp;amp; Cake</title><link>${site}</link><description>On tea</description><language>en-GB</language>
  <wp:wxr_version>1.2</wp:wxr_version>
  <wp:author><wp:author_login>ann</wp:author_login><wp:author_email>secret-ann@mail.example</wp:author_email>
    <wp:author_display_name>Ann Lee</wp:author_display_name></wp:author>
  <image><url>${site}/icon.png</url><title>Icon</title><link>${site}/icon</link></image>
  ${items.join('\n')}
</channel></rss>`;

export const ghostPost = (slug, values = {}) => ({
  id: Buffer.from(slug).toString('hex').padEnd(24, 'f'),
  uuid: `uuid-of-${slug}`,
  title: slug,
  slug,
  html: `<p>About ${slug}.</p>`,
  type: 'post',
  status: 'published',
  visibility: 'public',
  published_at: '2020-01-20T23:30:00.000Z',
  ...values,
});

export const ghostExport = (data) => JSON.stringify({ db: [{ meta: { exported_on: 1, version: '5.0.0' }, data }] });

export const settingRows = (values) => Object.entries(values).map(([key, value]) => ({ key, value }));

/** A file is its content, or that and yazl's options for it. */
export async function writeZip(path, files) {
  const zip = new yazl.ZipFile();
  for (const [name, file] of Object.entries(files)) {
    const [content, options] = Array.isArray(file) ? file : [file];
    zip.addBuffer(Buffer.from(content), name, options);
  }
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(path));
  return path;
}

/** The files below a folder that have this in their name or their text. */
export const filesWith = (folder, pattern) =>
  Object.entries(filesIn(folder)).flatMap(([name, text]) => (pattern.test(name) || pattern.test(text) ? name : []));

export const feedIds = (feed) => [...feed.matchAll(/<entry>.*?<id>(.*?)<\/id>/gs)].map(([, id]) => id);
