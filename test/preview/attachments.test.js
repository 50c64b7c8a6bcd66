import { expect, test } from 'vitest';
import { draft, makeBlog, SETTINGS } from '../support/blog.js';
import { ask, editing } from '../support/serving.js';
import { until } from '../support/terminal.js';

test('a preview serves those files of the folder that the site will have', async () => {
  const names = ['a.txt', 'b.txt', '.env', 'demo/index.html', 'demo/data.json'];
  const body = 'link:a.txt[A] link:demo/[Demo]';
  const blog = makeBlog({
    'misc/site.toml': `${SETTINGS}attachments = "used"\n`,
    'drafts/adoc/tea.adoc': draft('Tea', { body }),
    ...Object.fromEntries(names.map((name) => [`drafts/adoc/tea/${name}`, name])),
  });
  const session = await editing(blog, 'e', 'tea');
  const statusOf = async (name) => (await ask(session, `/tea/${name}`)).status;
  expect(await Promise.all(names.map(statusOf))).toEqual([200, 404, 404, 200, 200]);
  blog.write('drafts/adoc/tea.adoc', draft('Tea', { body, more: '//files: b.txt\n' }));
  await until(async () => (await statusOf('b.txt')) === 200);
  expect(await session.finish()).toBe(0);
});
