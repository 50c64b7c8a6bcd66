import { EXIT, Refusal } from '../base/problem.ts';
import { errorCode } from '../blog/disk.ts';
import { dispatch } from './dispatcher.ts';
import { printError } from './terminal/output.ts';
import { exitOnSignals } from './terminal/signals.ts';

const args = process.argv.slice(2);

function fail(error: unknown): void {
  process.exitCode = error instanceof Refusal ? error.exitCode : EXIT.failed;
  const message = error instanceof Error ? error.message : String(error);
  if (args.includes('--debug')) console.error(error);
  else if (errorCode(error)) printError(`${message}. Mend that, and run the command again`);
  else if (!(error instanceof Refusal)) printError(`This is a fault in np: ${message}. --debug shows where`);
  else if (message) printError(message);
}

exitOnSignals();
// All output is written by then, and nothing that a library has left open may keep the terminal waiting.
dispatch(args)
  .catch(fail)
  .then(() => process.exit());
