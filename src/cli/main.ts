import { errorCode } from '../blog/disk.ts';
import { EXIT, Refusal } from '../post/problem.ts';
import { dispatch } from './dispatcher.ts';
import { exitOnSignals } from './signals.ts';
import { complain } from './terminal.ts';

const args = process.argv.slice(2);

function fail(error: unknown): void {
  process.exitCode = error instanceof Refusal ? error.exitCode : EXIT.failed;
  const message = error instanceof Error ? error.message : String(error);
  if (args.includes('--debug')) console.error(error);
  else if (errorCode(error)) complain(`${message}. Mend that, and run the command again`);
  else if (!(error instanceof Refusal)) complain(`This is a fault in np: ${message}. --debug shows where`);
  else if (message) complain(message);
}

exitOnSignals();
// All output is written by then, and nothing that a library has left open may keep the terminal waiting.
dispatch(args)
  .catch(fail)
  .then(() => process.exit());
