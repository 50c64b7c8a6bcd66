import hljs from 'highlight.js';
import { expect, test } from 'vitest';
import { highlight } from '../../src/markup/code/highlight.ts';
import { languageNamed } from '../../src/markup/code/languages.ts';
import { fragment, md } from './converting.js';

test('every alias of highlight.js leads to its language', () => {
  const languages = hljs.listLanguages().filter((name) => name !== 'plaintext');
  for (const alias of languages.flatMap((name) => hljs.getLanguage(name).aliases ?? [])) {
    expect(hljs.getLanguage(languageNamed(alias)), alias).toBe(hljs.getLanguage(alias));
  }
});

test.each(['rust,ignore', 'rs {linenos=true}', '{.rust}', 'Rust'])('the fence %s names a language', async (info) => {
  expect((await md(`\`\`\`${info}\nfn a() {}\n\`\`\``)).html).toContain('<span class="hljs-keyword">fn</span>');
});

test.each([undefined, 'text', 'no-such', '../core', 'constructor'])('the language %s gives plain text', (name) => {
  expect(highlight('if (a < b)', name)).toBe('if (a &lt; b)');
});

test('an embedded language is coloured too', () => {
  expect(highlight('<script>const a = 1;</script>', 'html')).toContain('<span class="hljs-keyword">const</span>');
});

test('colours do not depend on the languages used before', () => {
  const message = 'POST / HTTP/1.1\nHost: a\n\ndef tea():\n    return None';
  const first = highlight(message, 'http');
  highlight('pass', 'python');
  expect(highlight(message, 'http')).toBe(first);
});

test('an HTML fragment has its code coloured, unless that is marked up already', async () => {
  const block = (code) => fragment(`<pre><code class="language-js">${code}</code></pre>`);
  expect((await block('a &lt; 1')).html).toContain('a &lt; <span class="hljs-number">1</span>');
  expect((await block('1 <b>2</b> 3')).html).toContain('>1 <b>2</b> 3<');
});
