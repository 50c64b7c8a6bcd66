// What other generators spell in their own ways arrives in np's forms, as readers see it.
import { expect, test } from 'vitest';
import { imported, markdown } from './old-sites.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';

test("Jekyll: a link in an AsciiDoc attribute, kramdown's boxes and captions, a series", () => {
  const { blog } = imported({
    '_config.yml': 'permalink: /blog/:title/',
    'assets/pot.svg': SVG,
    '_posts/2024-01-01-one.adoc': '= One\n\n== Hot water\n\nText.',
    '_posts/2024-01-02-two.adoc': markdown(
      'Two',
      ':prev: link:{% post_url 2024-01-01-one %}\n:a: /blog/one/#_hot_water\n\n{prev}[x] and link:{a}[the _first_ one]',
      'series: Tea\n',
    ),
    '_posts/2024-01-04-four.adoc': '= Four\n:prev: link:{% post_url 2024-01-01-one %}\n\n{prev}[y]',
    '_posts/2024-01-03-three.md': markdown(
      'Three',
      [
        '> Careful\n{: .prompt-warning }',
        '**Hot** water\n{: .notice--success}',
        '![A pot](/assets/pot.svg)\n_By [Ann][ann]_',
        '```sh\nboil\n```\n{: file="tea.sh" }',
        '[ann]: https://ann.example/',
      ].join('\n\n'),
      'series: Tea\n',
    ),
  });
  expect(blog.page('two.html')).toContain(
    '<a href="one.html">x</a> and <a href="one.html#_hot_water">the <em>first</em> one</a>',
  );
  expect(blog.page('four.html')).toContain('<a href="one.html">y</a>');
  const page = blog.page('three.html');
  expect(page).toMatch(/class="admonitionblock warning[^>]*>.{0,200}<p>Careful<\/p>/s);
  expect(page).toMatch(/class="admonitionblock tip[^>]*>.{0,200}<strong>Hot<\/strong> water/s);
  expect(page).toMatch(/<figcaption> ?By <a href="https:\/\/ann.example\/">Ann<\/a><\/figcaption>/);
  expect(page).toContain('>tea.sh<');
  expect(page).toContain('Part 2 of 2');
});

test('Hugo: a video with its caption, a heading below HTML, a box, marked lines, a gallery', () => {
  const { blog, account } = imported({
    'hugo.toml': 'baseURL = "https://old.example/"',
    'content/posts/a/a.mp4': 'frames',
    'content/posts/a/cups/1.svg': SVG,
    'content/posts/a/cups/2.svg': SVG,
    'content/posts/a/index.md': markdown(
      'A',
      [
        '{{< video src="a.mp4" caption="Pouring" >}}',
        '<blockquote>x</blockquote> <script src="a.js"></script>\n## Next',
        '{{% notice tip "On water" %}}\nSoft is *best*.\n{{% /notice %}}',
        '{{< highlight text "hl_lines=2" >}}\nfill\nboil\n{{< /highlight >}}',
        '{{< gallery match="cups/*" >}}',
      ].join('\n\n'),
    ),
  });
  const page = blog.page('a.html');
  const [, video] = /<video src="([^"]*)" controls.*?<figcaption>Pouring<\/figcaption>/s.exec(page);
  expect(blog.page(video)).toBe('frames');
  expect(page).toMatch(/<h2 id="next">/);
  expect(page).toMatch(/class="admonitionblock tip[^>]*>.{0,200}On water.{0,200}Soft is <em>best<\/em>/s);
  expect(page.match(/<mark\b[^>]*>.*?<\/mark>/gs)).toEqual([expect.stringContaining('boil')]);
  expect(page).toMatch(/<img src="[^"]*cups\/1.svg".*<img src="[^"]*cups\/2.svg"/s);
  expect(account).not.toContain('starter');
});
