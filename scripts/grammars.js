// The TextMate grammars that np uses, the tokenizer and its regex engine, each with its licence. The whole collection
// is many times the size, and some of it is under the GPL or under no licence.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';

const read = (file) => readFileSync(file, 'utf8');

export async function writeGrammars(folder) {
  mkdirSync(folder, { recursive: true });
  const languages = Object.values(JSON.parse(read('src/markup/code/textmate-languages.json')));
  const files = [...new Set(languages.flatMap(({ grammars }) => grammars))].map((name) => `${name}.json`);
  for (const file of files) {
    writeFileSync(join(folder, file), JSON.stringify(JSON.parse(read(`node_modules/tm-grammars/grammars/${file}`))));
  }
  // As CommonJS and JSON, these two can be loaded at once, in the middle of converting a post.
  await build({
    input: 'node_modules/@shikijs/vscode-textmate/dist/index.js',
    platform: 'node',
    output: { file: join(folder, 'tokenizer.cjs'), format: 'cjs', minify: { mangle: false, compress: false } },
  });
  const engine = readFileSync('node_modules/vscode-oniguruma/release/onig.wasm', 'base64');
  writeFileSync(join(folder, 'oniguruma.json'), JSON.stringify(engine));

  const libraries = [
    '@shikijs/vscode-textmate/LICENSE.md',
    'vscode-oniguruma/LICENSE.txt',
    'vscode-oniguruma/NOTICES.txt',
  ];
  const notices = [...libraries.map((file) => `${file}\n\n${read(`node_modules/${file}`)}`), ...licencesOf(files)];
  writeFileSync(join(folder, 'NOTICE'), notices.join(`\n${'='.repeat(80)}\n`));
}

/** The sections of the collection's NOTICE that cover `files`. Each opens with a line that lists its files. */
function licencesOf(files) {
  const sections = read('node_modules/tm-grammars/NOTICE').split(/^=+\n(?=Files:)/m);
  const licenceOf = (file) => {
    const section = sections.find((text) => text.split('\n', 1)[0].split(/[ ,]+/).includes(file));
    if (!section || /^SPDX:.*(?:GPL|GNU)/m.test(section))
      throw new Error(`No licence lets np ship the grammar ${file}`);
    return section;
  };
  return new Set(files.map(licenceOf));
}
