import { setImmediate } from 'node:timers/promises';
import { elapsed } from '../../base/clock.ts';
import { isatty, showStatus, tell } from './output.ts';

/** Shows how far a long job is; a short one shows nothing. Awaiting it lets Ctrl+C through. */
export function progress(): (doing: string, done: number, total: number) => Promise<void> | undefined {
  const live = isatty(2) && process.env.TERM !== 'dumb';
  let nextBreath = elapsed() + 100;
  let nextReport = elapsed() + (live ? 300 : 2000);
  return (doing, done, total) => {
    const now = elapsed();
    if (now >= nextReport) {
      (live ? showStatus : tell)(`${doing} ${done} of ${total}…`);
      nextReport = now + (live ? 100 : 5000);
    }
    if (now < nextBreath) return undefined;
    nextBreath = now + 100;
    return setImmediate();
  };
}
