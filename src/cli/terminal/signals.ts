import { SIGNALS, type Signal, type SignalHandler } from '../../session/ui.ts';
import { showStatus } from './output.ts';

export function exitBy(signal: Signal): never {
  showStatus('');
  process.exit(128 + SIGNALS[signal]);
}

let handler: SignalHandler = exitBy;

/** A handler runs only between tasks, and so never in the middle of a change to the sources. */
export function exitOnSignals(): void {
  for (const signal of Object.keys(SIGNALS) as Signal[]) process.on(signal, () => handler(signal));
}

export function onSignal(next: SignalHandler): void {
  handler = next;
}
