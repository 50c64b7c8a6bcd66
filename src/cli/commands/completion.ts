import { Refusal } from '../../base/problem.ts';
import { findRoot } from '../../blog/blog.ts';
import { Cache } from '../../blog/cache/cache.ts';
import { readCatalog } from '../../blog/catalog/catalog.ts';
import { formatsOf } from '../../blog/catalog/listing.ts';
import { countTags } from '../../blog/catalog/tag-counts.ts';
import { exactMatches } from '../../blog/catalog/title-search.ts';
import { readSettings } from '../../blog/settings/settings.ts';
import { readVersions } from '../../blog/versions/log-file.ts';
import { logOf } from '../../blog/versions/logs.ts';
import { FORMATS } from '../../post/formats.ts';
import type { Place } from '../../post/header.ts';
import { COMMANDS, commandNamed, GLOBAL_OPTIONS } from '../command-table.ts';
import { type Invocation, usageError } from '../invocation.ts';
import { escapeForBash, readLine } from '../shell-words.ts';
import { printLines, write } from '../terminal/output.ts';

const SCRIPT = `# Completion for np. In ~/.bashrc, or in ~/.zshrc after compinit: source <(np completion)
if [ -n "\${ZSH_VERSION-}" ]; then
  _np() {
    local -a found
    found=(\${(f)"$("\${words[1]}" completion --after -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
    if (( $#found )); then compadd -M 'm:{[:lower:][:upper:]}={[:upper:][:lower:]}' -a found; else _files; fi
  }
  compdef _np np nopress
else
  _np() {
    local found
    COMPREPLY=()
    while IFS= read -r found; do
      COMPREPLY+=("$found")
    done < <(NP_LINE="\${COMP_LINE:0:COMP_POINT}" NP_WORD="$2" "$1" completion --after 2>/dev/null)
  }
  complete -o default -F _np np nopress
fi
`;

const ANYWHERE: Place[] = ['drafts', 'published', 'pages'];

const TITLES: Record<string, Place[]> = {
  e: ['drafts'],
  d: ['drafts'],
  p: ['drafts'],
  E: ['published', 'pages'],
  D: ['published'],
  u: ['published'],
  log: ANYWHERE,
  diff: ANYWHERE,
  restore: ANYWHERE,
};

/** What an option's value is, by the command and the option or by the option alone. Any other is left to the shell. */
const VALUES: Record<string, 'tags' | 'titles' | 'formats' | 'versions'> = {
  '--tag': 'tags',
  '--tags': 'tags',
  '--format': 'formats',
  't --to': 'tags',
  't --post': 'titles',
  'a --to': 'titles',
  'log --show': 'versions',
  'diff --to': 'versions',
  'restore --to': 'versions',
};

/** What can stand at the place of the last word. A title that is partly typed is completed by its rest. */
async function choicesAfter(typed: string[]): Promise<string[]> {
  const dirAt = typed.indexOf('--dir');
  const [name = '', ...words] = typed.slice(0, -1).filter((_, at) => dirAt === -1 || at < dirAt || at > dirAt + 1);
  const command = commandNamed(name);
  const options = { ...command?.options, ...GLOBAL_OPTIONS };
  const takesValue = (word = '') => word.startsWith('--') && options[word.slice(2)]?.type === 'string';
  const option = typed.at(-2) ?? '';
  if (typed.at(-1)?.startsWith('-'))
    return Object.keys(options).flatMap((key) => (options[key]?.hidden ? [] : `--${key}`));
  const letter = command?.names[0];
  const value = takesValue(option) ? (VALUES[`${letter} ${option}`] ?? VALUES[option]) : undefined;
  if (takesValue(option) && !value) return [];
  if (!letter) return COMMANDS.flatMap(({ names }) => names);
  if (letter === 'l' && !value) return words.length > 0 ? [] : ['drafts', 'published', 'tags'];
  if (letter === 'init' && value) return FORMATS;

  const root = findRoot(dirAt === -1 ? process.env.NP_DIR : typed[dirAt + 1], process.cwd());
  const blog = { root, settings: await readSettings(root), cache: new Cache(root) };
  if (value === 'formats') return formatsOf(blog);
  const { posts } = await readCatalog(blog);
  const tags = () => countTags(posts).map((tag) => tag.name);
  const titlesIn = (places: Place[] = []) => posts.flatMap((post) => (places.includes(post.place) ? post.title : []));
  const begun = words
    .flatMap((word, at) => (word.startsWith('--') || takesValue(words[at - 1]) ? [] : `${word} `))
    .join('');
  if (value === 'versions') {
    const [post] = exactMatches(posts, begun.trim());
    return post ? readVersions(logOf(root, post.file)).map(({ version }) => String(version)) : [];
  }
  if (value) return value === 'tags' ? tags() : titlesIn(ANYWHERE);
  return (letter === 't' ? tags() : titlesIn(TITLES[letter])).flatMap((whole) =>
    whole.toLowerCase().startsWith(begun.toLowerCase()) ? whole.slice(begun.length) : [],
  );
}

/** The whole words that the last one can become. */
async function completionsOf(words: string[]): Promise<string[]> {
  const typed = words.flatMap((word) => /^(--[a-z-]+)=(.*)/s.exec(word)?.slice(1) ?? word);
  const last = typed.at(-1) ?? '';
  const option = words.at(-1)?.slice(0, -last.length || undefined) ?? '';
  const choices = await choicesAfter(typed).catch((error) => {
    if (error instanceof Refusal) return [];
    throw error;
  });
  const fitting = [...new Set(choices)].filter((choice) => choice.toLowerCase().startsWith(last.toLowerCase()));
  return fitting.map((choice) => option + choice);
}

/** bash inserts an answer as it is, in place of `replaced`: what follows the open quote, or a blank, `:` or `=`. */
async function insertionsForBash(line: string, replaced: string): Promise<string[]> {
  if (!line.endsWith(replaced)) return [];
  const { words, quote } = readLine(line.slice(0, line.length - replaced.length));
  const staying = words.at(-1) ?? '';
  const completions = await completionsOf(readLine(line).words.slice(1));
  return completions.map((whole) => escapeForBash(whole.slice(staying.length), quote));
}

export async function run(invocation: Invocation): Promise<void> {
  if (!invocation.flag('after')) {
    if (!/^(?:bash|zsh)?$/.test(invocation.text)) throw usageError('Completion is for bash and zsh');
    return write(1, SCRIPT);
  }
  const { NP_LINE, NP_WORD = '' } = process.env;
  // zsh hands the words over with their quotes and backslashes, and escapes the answers itself.
  const answers = await (NP_LINE
    ? insertionsForBash(NP_LINE, NP_WORD)
    : completionsOf(invocation.words.map((word) => readLine(word).words.join(' '))));
  printLines(answers.map((answer) => [answer]));
}
