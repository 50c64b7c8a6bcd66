import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SETTINGS } from '../support/blog.js';
import { killEdit, quickBlog, siteOf } from '../support/in-process.js';

/**
 * For each format: its header, its read-more line, how it shows a file, and the ways to keep `text` private.
 * An HTML comment stays in the source of the post's own page, so there it is a `note`.
 */
const FORMATS = {
  adoc: {
    header: (title, more) =>
      `//title: ${title}\n//published: 2024-03-01\n${more ? `//${more}: true\n` : ''}\ntoc::[]\n`,
    cut: '//readmore',
    image: (name) => `image:${name}[]`,
    diagram: (text) => `[graphviz]\n----\n${text}\n----`,
    marks: [
      (text) => `// ${text}`,
      (text) => `////\n[graphviz]\n----\ndigraph { "${text}" }\n----\n////`,
      (text) => `////\n== ${text}\n\n${text}\n////`,
      (text) => `[comment]\n${text}`,
      (text) => `[comment]\n--\n${text}\n\nfootnote:[${text}]\n--`,
      (text) => `ifdef::never[]\n== ${text}\nendif::[]`,
      (text) => `* Item\n// ${text}\n* Item`,
    ],
  },
  md: {
    header: (title, more) => `---\ntitle: ${title}\ndate: 2024-03-01\n${more ? `${more}: true\n` : ''}---\n`,
    cut: '<!--more-->',
    image: (name) => `![](${name})`,
    diagram: (text) => `~~~dot\n${text}\n~~~`,
    marks: [
      (text) => `[//]: # "${text}"`,
      (text) => `Words %%${text}%% and more`,
      (text) => `%%\n## ${text}\n\n> [!note] ${text}\n%%`,
      (text) => `## Heading %% ${text} %%`,
    ],
    note: (text) => `<!-- ${text} -->`,
  },
  org: {
    header: (title, more) =>
      `#+title: ${title}\n#+date: 2024-03-01\n${more ? `#+${more}: t\n` : ''}#+options: toc:t\n#+exclude_tags: mine\n`,
    cut: '# readmore',
    image: (name) => `[[file:${name}]]`,
    diagram: (text) => `#+begin_src dot\n${text}\n#+end_src`,
    marks: [
      (text) => `# ${text}`,
      (text) => `#+begin_src dot :exports none\ndigraph { "${text}" }\n#+end_src`,
      (text) => `* Aside :noexport:\n#+begin_src dot\ndigraph { "${text}" }\n#+end_src\n* On`,
      (text) => `#+begin_comment\n${text}\n#+end_comment`,
      ...['noexport', 'mine', 'ARCHIVE'].map((tag) => (text) => `* Aside :${tag}:\n${text}\n** ${text}\n* On`),
      (text) => `* COMMENT ${text}\n${text}\n* On`,
      (text) => `#+begin_src sh :exports none\n${text}\n#+end_src`,
      (text) => `#+begin_src sh :exports code\nls\n#+end_src\n\n#+RESULTS:\n: ${text}`,
      (text) => `* Runs\n:PROPERTIES:\n:header-args: :exports none\n:END:\n#+begin_src sh\n${text}\n#+end_src\n* On`,
    ],
  },
  html: {
    header: (title, more) =>
      Object.entries({ title, date: '2024-03-01', ...(more && { [more]: true }) })
        .map(([name, content]) => `<meta name="${name}" content="${content}">\n`)
        .join(''),
    cut: '<!--more-->',
    image: (name) => `<img src="${name}" alt="">`,
    marks: [],
    note: (text) => `<!-- ${text} -->`,
  },
};

const PLACES = {
  post: (format) => `published/${format}`,
  page: () => 'published/pages',
  draft: (format) => `drafts/${format}`,
  'unlisted post': (format) => `published/${format}`,
  'draft page': () => 'published/pages',
  'unfinished edit': (format) => `published/${format}`,
};

/** Each adds to one source. `word` makes a word that must be in the site, must not, or only in the source's page. */
const PARTS = {
  text: ({ word }) => word('public'),
  cut: ({ format }) => format.cut,
  mark: ({ format, word }, n) => format.marks[n % format.marks.length]?.(word('private')),
  note: ({ format, word }) => format.note?.(word('note')),
  diagram: ({ format, word }) => format.diagram?.(`digraph { ${word('public')} /* ${word('private')} */ }`),
  'shown file': ({ format, file }) => file('a.svg', 'public') && format.image('a.svg'),
  'file in a private part'({ format, file }, n) {
    const mark = format.marks[n % format.marks.length] ?? format.note;
    return file(`b${n}.svg`, 'unused') && mark(format.image(`b${n}.svg`));
  },
  'unused file': ({ file }, n) => void file(['notes.txt', 'raw/photo.jpg', 'page.html'][n % 3], 'unused'),
  'hidden file': ({ file }, n) =>
    void file(['.env', '.cache/key', 'x.bak', 'a.svg~', 'a (conflicted copy).svg'][n % 5], 'private'),
  'file at an old address': ({ file, redirect }) => void (file('old.txt', 'public') && redirect('old.txt')),
  'hidden file at an old address': ({ file, redirect }) => void (file('.old', 'private') && redirect('.old')),
  'included file': ({ extension, file }) =>
    extension === 'adoc' && file('conf.py', 'public', 'private') && 'include::conf.py[lines=1]',
  link: ({ link, redirect }, n) =>
    void (link(['../../../drafts', '../../../../outside.txt'][n % 2]) && redirect('link')),
};

function writeSource(blog, words, { id, extension, place, parts }, isUsedOnly) {
  const [format, slug] = [FORMATS[extension], `p${id}`];
  const folder = `${PLACES[place](extension)}/${slug}`;
  const isPage = place.endsWith('page');
  const word = (meant) => {
    const kind = place.startsWith('draft')
      ? 'private'
      : meant === 'unused'
        ? isUsedOnly
          ? 'private'
          : 'public'
        : meant;
    const isUnlisted = place === 'unlisted post';
    return words[words.push({ kind, isUnlisted, page: `${slug}.html`, text: `${kind}${words.length}x` }) - 1].text;
  };
  const file = (name, ...lines) =>
    !isPage && !blog.has(`${folder}/${name}`) && blog.write(`${folder}/${name}`, lines.map(word).join('\n'));
  const link = (target) => file('.keep', 'private') && !fs.symlinkSync(target, blog.path(`${folder}/link`));
  const redirect = (name) =>
    fs.appendFileSync(blog.path('misc/redirects.toml'), `"/${slug}.was/a${name}.txt" = "${slug}/${name}"\n`);
  fs.appendFileSync(blog.path('misc/redirects.toml'), `"/was/${id}/" = "${slug}.html"\n`);
  const hasFolder = (name) => !isPage || !name.includes('file');
  const blocks = parts.flatMap(
    ([name, n]) => (hasFolder(name) && PARTS[name]({ format, extension, word, file, link, redirect }, n)) || [],
  );
  const text = `${format.header(word('public'), { 'draft page': 'draft', 'unlisted post': 'unlisted' }[place])}\n${blocks.join('\n\n')}\n`;
  blog.write(`${folder}.${extension}`, text);
  if (place === 'unfinished edit') killEdit(blog, `${folder}.${extension}`, slug, `${text}\n${word('private')}\n`);
}

test('no word that is marked private and no unused file is anywhere in the docroot, and all others are', async () => {
  const part = fc.tuple(fc.constantFrom(...Object.keys(PARTS), 'mark', 'mark'), fc.nat(89));
  const source = fc.record({
    extension: fc.constantFrom(...Object.keys(FORMATS)),
    place: fc.constantFrom(...Object.keys(PLACES), 'post', 'post'),
    parts: fc.array(part, { maxLength: 10, size: 'max' }),
  });
  const counts = { public: 0, private: 0, note: 0 };
  const property = fc.asyncProperty(fc.array(source, { maxLength: 6 }), fc.boolean(), async (sources, isUsedOnly) => {
    const blog = quickBlog({
      'misc/site.toml': `${SETTINGS}redirects_file = true\nsearch = "site"\nexcerpt = "auto"\nfeed = "full"\nattachments = "${isUsedOnly ? 'used' : 'all'}"\n`,
      '../outside.txt': 'outside0x',
    });
    const words = [{ kind: 'private', text: 'outside0x' }];
    for (const [id, source] of sources.entries()) writeSource(blog, words, { id, ...source }, isUsedOnly);
    await blog.np('r');
    const site = Object.entries(siteOf(blog));
    const unlisted = sources.flatMap(({ place }, id) => (place === 'unlisted post' ? `p${id}` : []));
    const lists = site.filter(([address]) => /^(?:_redirects|\.np-files|was\/)/.test(address)).join();
    for (const slug of unlisted) expect(lists).not.toMatch(new RegExp(`${slug}(?:\\.|/)`));
    for (const { kind, isUnlisted, text, page } of words) {
      const holders = site.filter(([, content]) => content.includes(text)).map(([address]) => address);
      if (kind === 'public') expect(holders, text).not.toEqual([]);
      else expect(holders, text).toEqual(kind === 'note' ? [page] : []);
      const isOwn = (address) => address.split(/[./]/)[0] === page.split('.')[0] || address.includes('/diagram-');
      if (isUnlisted)
        expect(
          holders.filter((address) => !isOwn(address)),
          text,
        ).toEqual([]);
      counts[kind]++;
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns: 60, unbiased: true });
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(10);
});
