import { expect, test } from 'vitest';
import { imported, markdown } from './old-sites.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';
const hugo = (files) => ({ 'hugo.toml': 'baseURL = "https://old.example/"', ...files });
const proseOf = (blog, page) => /<div class="prose">(.*)<\/article>/s.exec(blog.page(page))[1];
const startersIn = (account) => account.match(/(?<=New starter misc\/snippets\/).*/g);

test("a site's own shortcodes become starters that show their text, image or link, each named once", () => {
  const { blog, site, account } = imported(
    hugo({
      'layouts/shortcodes/pic.html': '{{ $file := resources.Get (.Get "src") }}<img src="{{ $file.RelPermalink }}">',
      'static/img/pot.svg': SVG,
      'content/posts/a.md': markdown(
        'A',
        '{{< pic src="Pot.svg" alt="A pot" width="50%" >}}\n\n{{% aside %}}\nSoft *water*.\n{{% /aside %}}',
      ),
      'content/posts/b.md': markdown(
        'B',
        '{{< aside >}}One{{< /aside >}}\n\n{{< aside >}}Two{{< /aside >}}\n\n' +
          '{{< button href="/posts/a/" >}}Read on{{< /button >}} `{{< sample >}}` {{< badge "1 < 2" >}}',
      ),
    }),
  );
  expect(startersIn(account)).toEqual([
    'aside.html: 3 calls in 2 posts',
    'badge.html: 1 call in 1 post',
    'button.html: 1 call in 1 post',
    'pic.html: 1 call in 1 post',
  ]);
  expect(account).not.toContain('not understood');
  expect(proseOf(blog, 'a.html')).toMatch(/<img src="img\/pot.svg" alt="A pot".*Soft <em>water<\/em>/s);
  expect(proseOf(blog, 'a.html')).not.toMatch(/50%|\{\{/);
  expect(proseOf(blog, 'b.html')).toMatch(/<a href="a.html">Read on<\/a>.*\{\{&lt; sample &gt;\}\}.*1 &lt; 2/s);
  expect(blog.read('misc/snippets/pic.html')).toContain('layouts/shortcodes/pic.html');
  expect(blog.np('check').stdout).not.toMatch(/snippet/i);

  const sources = blog.sources();
  expect(blog.np('import', site.root).stdout).not.toContain('starter');
  expect(blog.sources()).toEqual(sources);

  blog.write('misc/snippets/aside.html', '<aside>{{content}}</aside>').np('r');
  for (const page of ['a.html', 'b.html']) expect(proseOf(blog, page)).toContain('<aside>');
});

test("the blog's own snippet stays, a dry run writes none, and undo takes the starters back", () => {
  const files = hugo({ 'content/posts/a.md': markdown('A', '{{< mine "x" >}} {{< theirs "y" >}}') });
  const into = { 'misc/snippets/mine.html': '<b>{{1}}</b>' };
  const { blog, site, account } = imported(files, { into, options: ['--dry-run'] });
  const before = blog.sources();
  expect(startersIn(account)).toEqual(['theirs.html: 1 call in 1 post']);
  expect(blog.has('misc/snippets/theirs.html')).toBe(false);
  blog.np('import', site.root);
  expect(proseOf(blog, 'a.html')).toContain('<b>x</b> <span class="theirs-snippet">y</span>');
  blog.np('undo', '--yes');
  expect(blog.sources()).toEqual(before);
});

test('an include keeps its plain text, links to what it embedded, and brings no script or key', () => {
  const { blog, account } = imported({
    '_config.yml': 'url: https://old.example',
    '_includes/follow.html': '<p><a href="{{ site.baseurl }}/feed.xml">Follow</a></p><script>track()</script>',
    '_includes/term.html': '<abbr title="{{ include.long }}">{{ include.short }}</abbr>',
    '_includes/embed/pen.html': '<iframe src="//pens.example/{{ include.id }}/embed?key=k1"></iframe>',
    '_includes/photo.html': '<img src="/assets/{{ include.name }}">',
    '_includes/share.html': '{% for link in site.links %}{{ link }}{% endfor %}',
    '_includes/links.md': '[shop]: https://shop.example/',
    'assets/pot.svg': SVG,
    '_posts/2020-01-20-a.md': markdown(
      'A',
      [
        '{% include follow.html %}',
        '{% include term.html short="OP" long="Orange <pekoe>" %} from the [shop].',
        '{% include embed/pen.html id="p1" token="t1" %}',
        '{% include photo.html name="pot.svg" %}',
        '{% include share.html %}',
        '{% include links.md %}',
      ].join('\n\n'),
    ),
  });
  const prose = proseOf(blog, 'a.html');
  expect(prose).toContain('<a href="feed.xml">Follow</a>');
  expect(prose).toContain('<abbr title="Orange &lt;pekoe&gt;">OP</abbr> from the <a href="https://shop.example/">');
  expect(prose).toContain('<a href="https://pens.example/p1/embed">');
  expect(prose).toContain('<img src="assets/pot.svg"');
  expect(prose).not.toMatch(/track|iframe|k1|t1|\{[{%]/);
  expect(startersIn(account)).toContain('share.html: 1 call in 1 post. It shows nothing yet');
});

test('what the old template kept from readers stays hidden', () => {
  const { blog, account } = imported(
    hugo({
      'layouts/shortcodes/memo.html': '{{ if .Inner }}{{ end }}',
      'content/posts/a.md': markdown(
        'A',
        'Tea.\n\n{{< memo >}}Ask Bob{{< /memo >}}\n\n{{% encrypt "sesame" %}}\nThe recipe\n{{% /encrypt %}}',
      ),
    }),
  );
  expect(blog.page('a.html') + blog.page('feed.xml')).not.toMatch(/Bob|sesame|recipe/);
  expect(account).toContain('memo.html: 1 call in 1 post. It hides its content');
});

test("a shortcode may be named like a template language's word, and AsciiDoc's own macros get starters too", () => {
  const { blog, account } = imported(
    hugo({
      'content/posts/a.md': markdown('A', '{{< block "Hot" >}} {{< link "mailto:ann@a.example" >}}'),
      'content/posts/b.adoc': markdown('B', 'chart::sales[]\n\nWell emoji:wink[2x], note:a[1].\n\ngist::ab12[]'),
    }),
  );
  expect(startersIn(account).map((line) => line.split('.')[0])).toEqual(['block', 'chart', 'link']);
  expect(account).not.toContain('stays as text');
  expect(proseOf(blog, 'b.html')).toMatch(
    /<p>sales<\/p>.*Well 😉, note:a\[1\].*href="https:\/\/gist.github.com\/ab12"/s,
  );
});
