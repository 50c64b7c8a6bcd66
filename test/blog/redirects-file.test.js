import { expect, test } from 'vitest';
import { addRedirectsStep, REDIRECTS_FILE, readRedirects, targetFor } from '../../src/blog/redirects.ts';
import { makeBlog } from '../support/blog.js';

test("new lines go below the author's, but for addresses that have one and those that can have none", () => {
  const own = '# Mine\r\n"/café" = "about" # stays';
  const { root } = makeBlog({ [REDIRECTS_FILE]: own });
  const known = [
    ['/caf%C3%A9/', 'tags/'],
    ['/../a', 'tags/'],
    ['/b/', ''],
  ];
  expect(addRedirectsStep(root, known)).toBeUndefined();
  const { after } = addRedirectsStep(root, [...known, ['/"a"/', 'tag:A\\B'], ['/"a"/index.html', 'tags/']]);
  expect(after.toString()).toBe(`${own}\r\n"/\\"a\\"/" = "tag:A\\\\B"\r\n`);
});

test('a file with any name can be a target', () => {
  const [blog, name] = [makeBlog(), 'a:b #1 %20?.txt'];
  blog.write(REDIRECTS_FILE, addRedirectsStep(blog.root, [['/old.txt', targetFor(name)]]).after);
  blog.write(`published/pages/${name}`, 'Leaves').np('r');
  expect(readRedirects(blog.root)).toMatchObject([{ from: '/old.txt', address: 'old.txt' }]);
  expect(blog.page('old.txt')).toBe('Leaves');
});
