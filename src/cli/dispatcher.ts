import manifest from '../../package.json' with { type: 'json' };
import { nearest } from '../base/nearest.ts';
import { COMMANDS, type Command, commandNamed, GLOBAL_OPTIONS } from './command-table.ts';
import { type Invocation, usageError } from './invocation.ts';
import { LOADERS } from './loaders.ts';
import { print } from './terminal/output.ts';

const looksLikeOption = (word: string) => /^-+[a-z][^\s=]*(?:=|$)/i.test(word);

const showHelp = async (command?: Command) => (await import('./options.ts')).showHelp(command);

/** yargs takes longer to load than a small command does to run, and words with no dash need no parser. */
async function parse(args: string[], command?: Command): Promise<{ _: unknown[]; [option: string]: unknown }> {
  if (!args.some((word) => word.startsWith('-'))) return { _: args };
  return (await import('./options.ts')).parseOptions(args, command);
}

/** The command is the first word that is neither an option nor the value of `--dir`. */
const indexOfCommand = (args: string[]) =>
  args.findIndex((word, index) => !word.startsWith('-') && args[index - 1] !== '--dir');

/** Looks at the words as typed, as yargs would take `-draft` and `---draft` for `--draft`. */
function refuseUnknownOptions(args: string[], command?: Command): void {
  const options = { ...command?.options, ...GLOBAL_OPTIONS };
  const optionIn = (word = '') => Object.entries(options).find(([name]) => word === `--${name}`)?.[1];
  const isKnown = (word: string) => word === '-h' || optionIn(word.split('=')[0]);
  const word = args
    .slice(0, args.includes('--') ? args.indexOf('--') : undefined)
    .find((word, at) => looksLikeOption(word) && !isKnown(word) && !optionIn(args[at - 1])?.requiresArg);
  if (!word) return;
  const meant = nearest(word.replace(/^-+|=.*/gs, ''), Object.keys(options));
  const hint = command?.words ? ' If it is a word of the title, put -- before it' : '';
  throw usageError(
    `${word} is not an option of ${['np', command?.names[0]].join(' ').trim()}. Did you mean --${meant}?${hint}`,
  );
}

export async function dispatch(args: string[]): Promise<void> {
  const at = indexOfCommand(args);
  const name = args[at];
  if (name === 'help') return showHelp(commandNamed(args[at + 1] ?? ''));
  const command = commandNamed(name ?? '');
  if (name !== undefined && !command) {
    const meant = nearest(
      name,
      COMMANDS.flatMap(({ names }) => names),
    );
    throw usageError(`"${name}" is not a command. Did you mean "${meant}"? np --help lists them all`);
  }

  refuseUnknownOptions(args, command);
  const parsed = await parse(
    args.filter((_, index) => index !== at),
    command,
  );
  if (parsed.version) return print(manifest.version);
  if (parsed.help) return showHelp(command);
  if (!command) return showHelp();

  const words = [...parsed._.map(String), ...((parsed['--'] as string[] | undefined) ?? [])];
  if (words.length > 0 && !command.words) throw usageError(`np ${name} takes no words, but got "${words.join(' ')}"`);
  const invocation: Invocation = {
    name: command.names[0],
    args,
    words,
    dispatch,
    text: words.join(' ').trim(),
    flag: (option) => Boolean(parsed[option]),
    value(option) {
      const given = parsed[option] as string | string[] | undefined;
      if (Array.isArray(given)) throw usageError(`--${option} is given twice. Give it once`);
      return given;
    },
  };
  await (await LOADERS[invocation.name]()).run(invocation);
}
