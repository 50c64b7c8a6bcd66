// Seeded posts of about 4.5 kB, all different, each in AsciiDoc and in Markdown.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const WORDS = `the of and a to in is that it for with as on this we be are by not or from at an but can which when one
  more if so water heat cache page file build index query thread memory kettle leaf test change value time list tree
  reader error system number model version server request buffer signal result pattern measure steep pour small slow
  quick simple exact careful common hidden stable first last every other write read keep move compare explain choose
  return expect notice depend follow replace temperature allocation iteration boundary interface throughput latency
  invariant compiler experiment behaviour assumption convection dictionary permutation transaction`.split(/\s+/);

const CODE = {
  python: (a, b, n) =>
    `def ${a}_of(${b}s, limit=${n}):\n    """Keep each ${b} below the limit."""\n    kept = [x for x in ${b}s if x.${a} < limit]\n    return sorted(kept, key=lambda x: x.name)`,
  javascript: (a, b, n) =>
    `export async function ${a}Of(${b}s) {\n  // At most ${n} at a time.\n  const found = await Promise.all(${b}s.map((x) => load(x, '${a}')));\n  return found.filter(Boolean);\n}`,
  java: (a, b, n) =>
    `public int ${a}Of(List<String> ${b}s) {\n    int sum = ${n};\n    for (String x : ${b}s) sum += x.length(); // each ${b}\n    return sum;\n}`,
  rust: (a, b, n) =>
    `fn ${a}_of(${b}s: &[u32]) -> Option<u32> {\n    let most = ${b}s.iter().copied().max()?;\n    println!("${a}: {most}");\n    Some(most + ${n})\n}`,
  bash: (a, b, n) => `for ${b} in *.txt; do\n  grep -c '${a}' "$${b}" | head -n ${n}\ndone`,
};

const FORMULAS = [
  (n) => `x_{${n}}^2 + y^2 \\le r^2`,
  (n) => `\\frac{dT}{dt} = -${n}k(T - T_0)`,
  (n) => `\\sum_{i=1}^{${n}} \\frac{1}{i^2} < \\frac{\\pi^2}{6}`,
  (n) => `\\int_0^{${n}} e^{-\\lambda t}\\,dt`,
];

const SPELLINGS = {
  adoc: {
    strong: (text) => `*${text}*`,
    link: (text, url) => `${url}[${text}]`,
    math: (tex) => `tex#${tex}#`,
    formula: (tex) => `[latexmath]\n++++\n${tex}\n++++`,
    heading: (text) => `== ${text}`,
    code: (language, text) => `[source,${language}]\n----\n${text}\n----`,
    quote: (text) => `____\n${text}\n____`,
    cut: '//readmore',
  },
  md: {
    strong: (text) => `**${text}**`,
    link: (text, url) => `[${text}](${url})`,
    math: (tex) => `$${tex}$`,
    formula: (tex) => `$$\n${tex}\n$$`,
    heading: (text) => `## ${text}`,
    code: (language, text) => `\`\`\`${language}\n${text}\n\`\`\``,
    quote: (text) => `> ${text}`,
    cut: '<!--more-->',
  },
};

/** A linear congruential generator is enough to vary prose. */
function dice(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  const fraction = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  /** Low numbers are common, and the tail is long. */
  const rank = (count) => Math.floor((count + 1) ** fraction()) - 1;
  const words = (count) => Array.from({ length: count }, () => WORDS[rank(WORDS.length)]).join(' ');
  return { fraction, between, rank, words, oneOf: (items) => items[between(0, items.length - 1)] };
}

const capital = (text) => text[0].toUpperCase() + text.slice(1);

function bodyOf(index, format) {
  const { fraction, between, words, oneOf } = dice(index);
  const spell = SPELLINGS[format];
  const [hasCode, hasMath] = [fraction() < 0.6, fraction() < 0.1];
  const noun = () => oneOf(WORDS.slice(32));
  const tex = () => oneOf(FORMULAS)(between(2, 999));
  const accents = [
    () => spell.strong(noun()),
    () => `\`${noun()}()\``,
    () => spell.link(noun(), `https://example.com/${noun()}`),
  ];
  const accent = () => (hasMath && fraction() < 0.5 ? spell.math(tex()) : oneOf(accents)());
  const sentence = () =>
    `${capital(words(between(4, 12)))} ${fraction() < 0.3 ? accent() : noun()}, ${words(between(3, 9))} ${noun()}.`;
  const paragraph = () => Array.from({ length: between(3, 6) }, sentence).join('\n');
  const listing = (language) =>
    spell.code(language, [1, 2].map(() => CODE[language](noun(), noun(), between(2, 99))).join('\n\n'));

  const blocks = [paragraph(), spell.cut];
  for (let section = between(2, 6); section > 0; section--) {
    blocks.push(spell.heading(`${capital(noun())} ${words(2)} ${section}`), paragraph());
    if (hasCode && fraction() < 0.7) blocks.push(listing(oneOf(Object.keys(CODE))));
    if (hasMath && fraction() < 0.5) blocks.push(spell.formula(tex()));
    if (fraction() < 0.3) blocks.push(Array.from({ length: between(2, 5) }, () => `* ${sentence()}`).join('\n'));
    if (fraction() < 0.1) blocks.push(spell.quote(sentence()));
    blocks.push(paragraph());
  }
  return `${blocks.join('\n\n')}\n`;
}

const EXTENSIONS = { adoc: /\.(?:adoc|asciidoc|ad)$/, md: /\.(?:md|markdown)$/ };

const HUGO_SHORTCODE = /\{\{[<%][\s\S]*?[>%]\}\}/g;
const ZOLA_SHORTCODE = /\{[{%]\s*(?:\w+\([\s\S]*?\)|end)\s*[%}]\}/g;

/** The texts of a real blog's posts in one format, without their headers and their generator's own tags. */
export function corpusTexts(folder, format) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => EXTENSIONS[format].test(name));
  return names.sort().map((name) =>
    readFileSync(join(folder, name), 'utf8')
      .replace(/^\s*(?:(---|\+\+\+)\r?\n[\s\S]*?\n\1|= [\s\S]*?\n\r?\n)/, '')
      .replace(HUGO_SHORTCODE, '')
      .replace(ZOLA_SHORTCODE, ''),
  );
}

/** Posts over ten years. With `texts`, those are the bodies, repeated as needed and each made different. */
export function makePosts(count, format, texts = []) {
  const [start, span] = [Date.UTC(2015, 0, 1), Date.UTC(2024, 11, 1) - Date.UTC(2015, 0, 1)];
  const tagCount = Math.round(5 * Math.sqrt(count));
  return Array.from({ length: count }, (_, index) => {
    const { between, rank, words, oneOf } = dice(index + 1e6);
    const title = `${capital(oneOf(WORDS.slice(32)))} ${words(between(2, 5))} ${index}`;
    return {
      title,
      slug: title.toLowerCase().replaceAll(' ', '-'),
      date: `${new Date(start + (span * index) / count).toISOString().slice(0, 19)}+00:00`,
      tags: [...new Set(Array.from({ length: between(1, 4) }, () => `topic${rank(tagCount)}`))],
      // Not kept: the larger this process, the longer it takes to start another, which would flatter the ratios.
      get body() {
        return texts.length > 0 ? `Post ${index}.\n\n${texts[index % texts.length]}` : bodyOf(index, format);
      },
    };
  });
}
