import { AbstractNode, LoggerManager, MemoryLogger } from '@asciidoctor/core';
import { Refusal } from '../../base/problem.ts';
import { createQueue } from '../../base/queue.ts';
import { inMegabytes, LIMITS } from '../limits.ts';
import type { Cursor } from './source-lines.ts';

export interface LogMessage {
  text: string;
  cursor: Cursor | undefined;
}

interface Substituting {
  document: { attributes: Record<string, unknown> };
  subAttributes(text: string, options?: unknown): string;
}

const enqueue = createQueue();

/**
 * Runs one conversion at a time, with a log and an expansion budget of its own. Asciidoctor's alternative to its
 * global logger is AsyncLocalStorage, which slows every promise of the process.
 */
export function isolated<Result>(work: () => Promise<Result>): Promise<{ result: Result; complaints: LogMessage[] }> {
  return enqueue(async () => {
    const logger = new MemoryLogger();
    LoggerManager.logger = logger;
    const unbound = boundExpansion();
    try {
      return { result: await work(), complaints: complaintsIn(logger) };
    } finally {
      unbound();
    }
  });
}

function complaintsIn(logger: MemoryLogger): LogMessage[] {
  return logger
    .getMessages()
    .filter((message) => !['DEBUG', 'INFO'].includes(message.getSeverity()) || /^dropping line/.test(message.getText()))
    .map((message) => ({ text: message.getText(), cursor: message.getSourceLocation() }));
}

/** Asciidoctor can only cut each value short, silently, and has no hook or limit for the total. */
function boundExpansion(): () => void {
  const nodes = AbstractNode.prototype as unknown as Substituting;
  const { subAttributes } = nodes;
  let expanded = 0;
  nodes.subAttributes = function (text, options) {
    for (const [, name = ''] of text.matchAll(/\{([^{}\s]+)\}/g)) {
      const value = this.document.attributes[name.toLowerCase()];
      if (typeof value === 'string') expanded += value.length;
    }
    if (expanded > LIMITS.attributeExpansion) {
      throw new Refusal(`Attribute references expand to more than ${inMegabytes(LIMITS.attributeExpansion)}`);
    }
    return subAttributes.call(this, text, options);
  };
  return () => {
    nodes.subAttributes = subAttributes;
  };
}
