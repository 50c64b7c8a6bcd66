import { findRoot } from '../../blog/blog.ts';
import { readCatalog } from '../../blog/catalog.ts';
import { formatsOf } from '../../blog/listing.ts';
import { readSettings } from '../../blog/settings.ts';
import { countTags } from '../../blog/tag-counts.ts';
import type { Place } from '../../post/header.ts';
import { Refusal } from '../../post/problem.ts';
import { COMMANDS, commandNamed, GLOBAL_OPTIONS } from '../command-table.ts';
import { type Invocation, misuse } from '../invocation.ts';
import { printLines, write } from '../terminal.ts';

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
      case "\${COMP_WORDS[COMP_CWORD]}" in \\"*|\\'*) ;; *) printf -v found %q "$found" ;; esac
      COMPREPLY+=("$found")
    done < <("\${COMP_WORDS[0]}" completion --after -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
  }
  complete -o default -F _np np nopress
fi
`;

const TITLES: Record<string, Place[]> = {
  e: ['drafts'],
  d: ['drafts'],
  p: ['drafts'],
  E: ['published', 'pages'],
  D: ['published'],
  u: ['published'],
};

/** What can stand at the place of the last word. A title that is partly typed is completed by its rest. */
async function choicesAfter(typed: string[]): Promise<string[]> {
  const dirAt = typed.indexOf('--dir');
  const [name = '', ...words] = typed.slice(0, -1).filter((_, at) => dirAt === -1 || at < dirAt || at > dirAt + 1);
  const command = commandNamed(name);
  const options = { ...command?.options, ...GLOBAL_OPTIONS };
  const takesValue = (word = '') => word.startsWith('--') && options[word.slice(2)]?.type === 'string';
  const option = typed.at(-2);
  if (typed.at(-1)?.startsWith('-'))
    return Object.keys(options).flatMap((key) => (options[key]?.hidden ? [] : `--${key}`));
  if (takesValue(option) && !/^--(?:tags?|to|format)$/.test(option ?? '')) return [];
  if (!command) return COMMANDS.flatMap(({ names }) => names);
  const [letter] = command.names;
  if (letter === 'l' && !takesValue(option)) return words.length > 0 ? [] : ['drafts', 'published', 'tags'];

  const root = findRoot(dirAt === -1 ? process.env.NP_DIR : typed[dirAt + 1], process.cwd());
  const blog = { root, settings: await readSettings(root) };
  if (option === '--format') return formatsOf(blog);
  const { posts } = await readCatalog(blog);
  const tags = () => countTags(posts).map((tag) => tag.name);
  if (takesValue(option)) return tags();
  const names =
    letter === 't' ? tags() : posts.flatMap((post) => (TITLES[letter]?.includes(post.place) ? post.title : []));
  const begun = words
    .flatMap((word, at) => (word.startsWith('--') || takesValue(words[at - 1]) ? [] : `${word} `))
    .join('');
  return names.flatMap((whole) =>
    whole.toLowerCase().startsWith(begun.toLowerCase()) ? whole.slice(begun.length) : [],
  );
}

export async function run(invocation: Invocation): Promise<void> {
  if (!invocation.flag('after')) {
    if (!/^(?:bash|zsh)?$/.test(invocation.text)) throw misuse('Completion is for bash and zsh');
    return write(1, SCRIPT);
  }
  // The shell hands the words over with their quotes and backslashes.
  const typed = invocation.words.map((word) => word.replace(/^["']|["']$|\\(.)/g, '$1'));
  const last = typed.at(-1)?.toLowerCase() ?? '';
  const choices = await choicesAfter(typed).catch((error) => {
    if (error instanceof Refusal) return [];
    throw error;
  });
  printLines([...new Set(choices)].filter((choice) => choice.toLowerCase().startsWith(last)).map((choice) => [choice]));
}
