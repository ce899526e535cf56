import type { Path } from '../issues/issue.js';
import type { Validator } from '../model/check.js';
import type { required } from '../model/options.js';
import type { SchemaNode } from '../model/schema-node.js';
import type { Frame } from './frame.js';

/** One run of a validator, or of the required check. */
export interface ValidatedEvent {
  validator: Validator<never> | typeof required;
  node: SchemaNode;
  path: Path;
  context: unknown;
  valid: boolean;
}

/** While there is a listener, the walker takes no shortcuts and compiled code rests. */
export const listening = { count: 0 };
const listeners = new Set<{ listener: (event: ValidatedEvent) => void }>();

/** Hears every validator run, in any schema. Returns a function that unsubscribes. */
export function onValidated(listener: (event: ValidatedEvent) => void): () => void {
  const entry = { listener };
  listening.count = listeners.add(entry).size;
  return () => {
    listeners.delete(entry);
    listening.count = listeners.size;
  };
}

export function announce(frame: Frame, ran: ValidatedEvent['validator'], valid: boolean): void {
  // A rule with deferred params is heard as the rule that the program declared.
  const validator = (ran as { origin?: Validator<never> }).origin ?? ran;
  for (const { listener } of [...listeners])
    listener({ validator, node: frame.node, path: frame.path, context: frame.context, valid });
}
