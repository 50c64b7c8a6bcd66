import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import hljs from 'highlight.js';
import { describe, expect, test, vi } from 'vitest';
import { highlight, isKnownLanguage, nearestLanguage } from '../../src/markup/code/highlight.ts';
import { LANGUAGE_NAMES, languageNamed, textmateGrammars } from '../../src/markup/code/languages.ts';
import { GrammarFailure, Scanner, Text } from '../../src/markup/code/oniguruma.ts';
import TEXTMATE from '../../src/markup/code/textmate-languages.json' with { type: 'json' };
import { escapeHtml } from '../../src/markup/html/characters.ts';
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

test('no name of highlight.js is missing, or is taken by another grammar', () => {
  for (const name of hljs.listLanguages().filter((name) => name !== 'plaintext')) {
    expect(LANGUAGE_NAMES, name).toContain(name);
    expect(languageNamed(name)).toBe(name);
    expect(textmateGrammars(name), name).toBeUndefined();
  }
});

test('every name leads to a grammar or to plain text', () => {
  const languages = new Set([...LANGUAGE_NAMES].map(languageNamed));
  const others = [...languages].filter((name) => name && !textmateGrammars(name) && !hljs.getLanguage(name));
  expect(others).toEqual(['cython']);
});

test.each([
  ['zig', 'pub fn main(a: u8) void {}', { keyword: 'pub', 'title function_': 'main', type: 'u8' }],
  [
    'zig',
    'const é = "😀"; // 茶\r\nif (a and 1) {}',
    { string: '"😀"', comment: '// 茶', keyword: 'and', number: '1' },
  ],
  ['hcl', 'job "a" {\n  count = 3\n}', { type: 'job', number: '3' }],
  ['TF', 'a = length(b) # c\nd = <<EOT\ne\nEOT\nf = true', { built_in: 'length', string: 'e', literal: 'true' }],
  ['gleam', 'pub fn tea() -> Int { 1 }', { keyword: 'fn', type: 'Int' }],
  ['pyx', 'cdef double a = 1\ndef b(long c): pass', { keyword: 'cdef', type: 'long' }],
  ['conf', '# a\nport = 80', { comment: '# a', attr: 'port' }],
  ['env', 'PORT="80"', { attr: 'PORT', string: '"80"' }],
  ['fish', 'echo $PATH', { built_in: 'echo', variable: '$PATH' }],
  ['lean', 'def a := 1 -- b', { keyword: 'def', comment: '-- b' }],
  ['svelte', '<script>let a;</script>\n{#if a}<b>c</b>{/if}', { keyword: 'let', name: 'b' }],
  ['astro', '---\nconst a = 1;\n---\n<p id="b" />', { keyword: 'const', attr: 'id' }],
])('%s is coloured: %j', (name, code, tokens) => {
  for (const [kind, text] of Object.entries(tokens)) {
    expect(highlight(code, name)).toContain(`<span class="hljs-${kind}">${escapeHtml(text)}</span>`);
  }
});

test("Cython's words do not leak into Python", async () => {
  const fresh = await freshHighlight();
  fresh('cdef a', 'cython');
  expect(fresh('cdef double', 'python')).toBe('cdef double');
});

async function freshHighlight() {
  vi.resetModules();
  return (await import('../../src/markup/code/highlight.ts')).highlight;
}

describe('TextMate grammars', () => {
  const LANGUAGES = Object.keys(TEXTMATE);
  const SPAN = /<span class="hljs-[a-z_ ]+">([^<\n]+)<\/span>/g;
  const PIECES = [
    ...'<>&"\'`\\(){}[]#$@*=:;,.-/ \t\n\né茶😀\u2028\ud83d',
    ...'&amp; </span> <script> </script> <<EOT EOT // /* */ """ --- ``` fn let if a B 1.5'.split(' '),
    '\r\n',
    'a<'.repeat(300),
  ];
  const code = fc
    .array(
      fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 9 }, fc.string({ unit: 'binary', maxLength: 3 })),
      {
        maxLength: 60,
        size: 'max',
      },
    )
    .map((pieces) => pieces.join(''));

  test.each(LANGUAGES)('%s keeps and escapes any text, in spans that close on their line', (name) => {
    const keepsText = (text) => {
      expect(highlight(text, name).replace(SPAN, '$1')).toBe(escapeHtml(text));
    };
    fc.assert(fc.property(code, keepsText), { seed: 7, numRuns: 25 });
  });

  test.each(LANGUAGES)('%s colours something', (name) => {
    const sample = ['# a', '// b', '-- c', '; d', '% e', 'f = "g"', '<h>', '**i**'];
    expect(sample.map((line) => highlight(line, name)).join()).toMatch(SPAN);
  });

  test('the engine takes every pattern', () => {
    const refused = [];
    for (const name of new Set(LANGUAGES.flatMap(textmateGrammars))) {
      // An `end` is left out, as it may refer to the groups of its `begin`.
      JSON.parse(readFileSync(new URL(`../../dist/grammars/${name}.json`, import.meta.url), 'utf8'), (key, value) => {
        try {
          if (['match', 'begin'].includes(key) && typeof value === 'string') new Scanner([value]).dispose();
        } catch {
          refused.push(`${name}: ${value}`);
        }
      });
    }
    expect(refused).toEqual([]);
    expect(() => new Scanner(['('])).toThrow(GrammarFailure);
  });

  test('the engine gives up a match that would take exponential time', () => {
    expect(new Scanner(['^(a|aa)+$']).findNextMatchSync(new Text(`${'a'.repeat(200)}!`), 0)).toBeNull();
  });

  test('colours do not depend on the blocks or languages before', async () => {
    const names = ['typst', 'just', 'terraform', 'zig', 'gdresource', 'gdscript', 'rst'];
    const blocks = fc.sample(fc.tuple(code, fc.constantFrom(...names)), { seed: 7, numRuns: 100 });
    blocks.push(
      ['a = <<ONE\nb', 'terraform'],
      ['a = <<TWO\nONE\nTWO\nb = 1', 'terraform'],
      ['```zig\nfn\n```', 'typst'],
    );
    const [forwards, backwards] = [await freshHighlight(), await freshHighlight()];
    const inReverse = blocks.toReversed().map((block) => backwards(...block));
    expect(blocks.map((block) => forwards(...block))).toEqual(inReverse.toReversed());
  });

  test('a very long line is plain, and the next has its colours', () => {
    const long = 'fn < '.repeat(20_000);
    expect(highlight(`${long}\ntry`, 'zig')).toBe(`${escapeHtml(long)}\n<span class="hljs-keyword">try</span>`);
  });

  test.each([
    ['many long lines', `${'b'.repeat(490)}\n`.repeat(300)],
    ['deep nesting', 'b = [\n'.repeat(10_000)],
  ])('after %s the rest of a block is plain', (_, middle) => {
    const lines = highlight(`# a\n${middle}# a`, 'hcl').split('\n');
    expect([lines[0], lines.at(-1)]).toEqual(['<span class="hljs-comment"># a</span>', '# a']);
  });
});

test.each(['Rust', 'c++', 'zig', 'tf', 'cython', 'conf', 'text', 'nohighlight', 'output', 'log', 'CSV'])(
  '%s is a known language',
  (name) => expect(isKnownLanguage(name)).toBe(true),
);

test.each(['', 'pyhton', 'constructor', '../core', 'tsx.json'])('"%s" is no known language', (name) => {
  expect(isKnownLanguage(name)).toBe(false);
});

test.each([
  ['pyhton', 'python'],
  ['Pyton', 'python'],
  ['terrafrom', 'terraform'],
  ['ouput', 'output'],
  ['zgi', undefined],
  ['json', undefined],
  ['klingon', undefined],
])('the language nearest to %s is %s', (name, nearest) => {
  expect(nearestLanguage(name)).toBe(nearest);
});
