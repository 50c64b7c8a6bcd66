// Parses a command's options, and prints its help.
import yargs, { type Argv } from 'yargs';
import { COMMANDS, type Command, GLOBAL_OPTIONS } from './command-table.ts';
import { usageError } from './invocation.ts';
import { write } from './terminal/output.ts';

/** Words stay as typed: no numbers, no nested keys, and a word such as `->` is no option. */
const AS_TYPED = {
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'unknown-options-as-args': true,
  'short-option-groups': false,
  'boolean-negation': false,
  'camel-case-expansion': false,
  'dot-notation': false,
  'populate--': true,
};

function parser(command?: Command): Argv {
  return yargs()
    .scriptName('np')
    .locale('en')
    .help(false)
    .version(false)
    .parserConfiguration(AS_TYPED)
    .options({ ...command?.options, ...GLOBAL_OPTIONS })
    .fail((reason) => {
      throw usageError(
        reason
          .replace(/^Not enough arguments following: (.*)/, '--$1 needs a value, as in --$1=VALUE')
          .replace(/^Argument unexpected for: (.*)/, '--$1 takes no value. Give it alone, or leave it out'),
      );
    });
}

export const parseOptions = (args: string[], command?: Command) => parser(command).parseSync(args);

export async function showHelp(command?: Command): Promise<void> {
  const help = parser(command).wrap(Math.min(process.stdout.columns || 100, 100));
  if (command) {
    const [first, ...others] = command.names;
    const also = others.map((name) => ` Also: np ${name}`).join('');
    help.usage(`np ${[first, command.words, '[options]'].filter(Boolean).join(' ')}\n\n${command.does}.${also}`);
  } else {
    help.usage('np COMMAND [WORDS] [options]\n\nStart with np init, then np n My first post');
    for (const { names, words, does } of COMMANDS) help.command([names.join(', '), words].join(' ').trim(), does);
    help.epilogue('Titles need no quotes. np COMMAND --help lists its options.');
  }
  write(1, `${await help.getHelp()}\n`);
}
