import { expect, test } from 'vitest';
import { ROOT } from '../../src/markup/body.ts';
import { excerptOf, feedHtmlOf } from '../../src/markup/excerpt.ts';
import { adoc, fragment, md, org, placesIn, textIn } from './converting.js';

const files = {
  'posts/part.adoc': '// secret\nopen1\n\n////\nsecret\n////\n\n[comment]\n* secret\n',
  'posts/code.py': 'secret\n# tag::a[]\nopen1\n# tag::b[]\nsecret\n# end::b[]\n# end::a[]\nsecret\n',
  'posts/open.py': '# tag::a[]\nopen1\n',
};

test.each([
  [adoc, 'open1\n// secret\nopen2\n////\nsecret\n\nimage::secret.png[]\n////\nopen3'],
  [adoc, '[comment]\nsecret\nsecret\n\nopen1\n\n.secret\n[comment]\n--\nsecret\n\ninclude::secret.adoc[]\n--'],
  [adoc, '[comment]\n* secret\n* secret\n\nopen1\n\n[comment]\n----\nsecret\n----\n\n[comment]\n====\nsecret\n===='],
  [adoc, 'toc::[]\n\n== open1\n\n[comment]\n== secret\n\nsecret footnote:[secret]\n\n== open2'],
  [adoc, '[comment]\n|===\n|secret\n|===\n\n[comment]\nimage::secret.png[]\n\n[comment]\n. secret\n\nopen1'],
  [adoc, '[comment]\nsecret:: secret\n\n[comment]\nNOTE: secret\n\n[comment]\n> secret\n\n[comment]\n secret\n\nopen1'],
  [
    adoc,
    ':a:\n\nifdef::b[]\n[secret]\n.secret\nendif::[]\nifndef::a[secret]\nifeval::[1 > 2]\nsecret\nendif::[]\nopen1',
  ],
  [adoc, 'open1 tex#a\nifdef::no[]\nsecret#\nendif::[]'],
  [adoc, 'open1\n// tex#\\secret#\n\n////\ntex#\\secret# stem:[secret]\n//readmore\n////\n\nopen2'],
  [adoc, '[comment]\n//readmore\nsecret tex#\\secret#\n\nopen1'],
  [adoc, '* open1\n// secret\n* open2\n+\n////\nsecret\n////\n\n//\na:: open3\n// secret\nb::\n// secret\nopen4'],
  [adoc, '* open1\n////\n* secret\n////\n* open2'],
  [adoc, '|===\n|open1 |open2\n// |secret |secret\n////\n|secret |secret\n////\n|open3 a|open4\n// secret\n|==='],
  [adoc, '|===\na|open1\n\n[comment]\n* secret\n|==='],
  [adoc, '[comment]\n.secret\n--\nsecret\n--\n\nopen1 <<a>>\n\n[comment#a]\n== secret'],
  [adoc, 'include::part.adoc[]'],
  [adoc, '----\ninclude::code.py[lines=3]\ninclude::code.py[tags=a;!b]\n----'],
  [md, 'open1\n\n[//]: # (secret)\n[comment]: <> (secret)\n[//]: # "secret"\n[note to self]: # (secret)'],
  [md, 'open1\n[//]: # (secret (secret))\n\n[//]: # secret secret\nopen2\n\n- open3\n[//]: # (secret\n(secret))'],
  [md, '![open <!-- secret -->](a.png) open1'],
])('a comment leaves no trace and needs no warning (%#)', async (format, text) => {
  const body = await format(text, { files });
  expect(JSON.stringify(body)).not.toContain('secret');
  for (const word of text.match(/open\d/g) ?? ['open1']) expect(textIn(body)).toContain(word);
  expect(body.warnings).toEqual([]);
});

test.each([
  [adoc, 'open1\n\n////\nsecret', 'adoc:7'],
  [adoc, '|===\n|open1\n////\n|secret\n|===', 'adoc:7'],
  [adoc, 'open1\n\nifdef::no[]\nsecret', 'adoc:7'],
  [adoc, 'include::open.py[tag=a]', 'adoc:5'],
  [adoc, 'open1\n\ninclude::code.py[lines=3-4]', 'adoc:7'],
  [md, 'open1\n\n<!-- a\n\nsecret', 'md:7'],
  [md, 'open1\n\n[^a]: ![](secret.png) secret^[secret]', 'md:7'],
  [fragment, '<p>open1\n<!-- a\nsecret', 'html:6'],
])('what may be private is held back with a warning (%#)', async (format, text, place) => {
  const body = await format(text, { files });
  expect(JSON.stringify(body)).not.toContain('secret');
  expect(textIn(body)).toContain('open1');
  expect(placesIn(body)).toEqual([`posts/tea.${place}`]);
});

test('a comment in a listing is part of the listing', async () => {
  const table = '|===\n////\n|a\n////\n|===';
  expect(textIn(await adoc(`----\n${table}\n----`))).toBe(table);
  expect(textIn(await adoc('|===\na|\n----\n////\na\n////\n----\n|==='))).toBe('////\na\n////');
  expect(textIn(await md('    [//]: # (a)'))).toBe('[//]: # (a)');
});

test('a footnote that only an unused one or a comment cites is left out, and takes no number', async () => {
  const body = await md('[^a]: secret[^b]\n\nText[^c] <!-- x[^d] -->\n\n[^b]: secret\n[^c]: Note\n[^d]: secret');
  expect(body.html).not.toContain('secret');
  expect(textIn(body)).toMatch(/^Text\[1\]\s+Note/);
  expect(placesIn(body)).toEqual(['posts/tea.md:5', 'posts/tea.md:9']);
});

test.each([
  [md, '<!-- secret -->\n\n## Head <!-- secret -->\n\nTea <!-- secret\n![](secret.png) --> time'],
  [fragment, '<!-- secret --><p>Tea <!-- secret <img src="secret.png"> --> time</p>'],
  [adoc, '++++\n<!-- secret -->\n++++\n\nTea pass:[<!-- secret -->] time'],
  [org, '#+html: <!-- secret -->\nTea @@html:<!-- secret -->@@ time'],
])("an HTML comment is in the post's own page only (%#)", async (format, text) => {
  const { html, ...others } = await format(text);
  expect(html).toContain('<!-- secret -->');
  const words = format === md ? 3 : 2;
  expect(others).toEqual({ description: 'Tea time', words, minutes: 1, needs: [], urls: [], warnings: [] });
  expect(excerptOf(html, 'tea.html').html + feedHtmlOf(html, 'tea.html').html).not.toContain('secret');
});

test.each(['<template>@</template>', '<div hidden>@</div>', '<span style="color: red; display: none">@</span>'])(
  '%s gives neither description nor image, and is in no feed',
  async (element) => {
    const body = await fragment(`${element.replace('@', '<b>secret</b><img src="secret.png">')}Tea<img src="a.png">`);
    expect(body).toMatchObject({ description: 'Tea', image: `${ROOT}a.png`, warnings: [] });
    expect(feedHtmlOf(body.html, 'tea.html').html).not.toContain('secret');
  },
);

test.each(['noscript', 'dialog', 'textarea', 'select', 'object'])('a description skips <%s>', async (name) => {
  expect((await fragment(`<${name}>Aside</${name}><p>Tea</p>`)).description).toBe('Tea');
});

test.each([
  [md, (hidden, shown) => `<!--\n${hidden}\n-->\n\n${shown}\n\n$\\eqref{b}$`],
  [adoc, (hidden, shown) => `////\n${hidden}\n////\n\n[latexmath]\n++++\n${shown}\n++++\n\ntex#\\eqref{b}#`],
])('an equation in a comment takes no number (%#)', async (format, post) => {
  const equation = (label) => `\\begin{equation}x\\label{${label}}\\end{equation}`;
  expect((await format(post(equation('a'), equation('b')))).html).toContain('\\text{(1)}');
});
