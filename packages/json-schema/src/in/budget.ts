import { SchemaError } from 'tamis';
import { DEFAULT_LIMITS, type FromJsonSchemaOptions } from './options.js';
import { refusal } from './refusal.js';

/** What one load may still use, over all its documents. */
export class Budget {
  readonly limits: typeof DEFAULT_LIMITS;
  #size = 0;
  #work = 0;

  constructor(given: FromJsonSchemaOptions['limits']) {
    const { size = DEFAULT_LIMITS.size, depth = DEFAULT_LIMITS.depth, work = DEFAULT_LIMITS.work } = given ?? {};
    this.limits = { size, depth, work };
    if (![size, depth, work].every((limit) => limit >= 0))
      throw new SchemaError('fromJsonSchema() was given a limit with no size. Give a number from 0 up.');
  }

  spend(amount: number, pointer: string): void {
    const { work } = this.limits;
    if ((this.#work += amount) > work)
      throw refusal(pointer, `combines more than ${work} subschemas`, 'Nest fewer combinators, or raise limits.work');
  }

  /** Counts a document's values, and refuses one that is too big, too deep or not JSON. */
  admit(value: unknown, pointer: string, depth = 0): void {
    const { limits } = this;
    if (++this.#size > limits.size)
      throw refusal(pointer, `holds more than ${limits.size} values`, 'Make it smaller, or raise limits.size');
    const type = typeof value;
    if (type === 'number' ? !Number.isFinite(value) : type === 'function' || type === 'bigint' || type === 'symbol')
      throw refusal(pointer, 'holds a value that is not JSON', 'Give what JSON.parse gives');
    if (typeof value !== 'object' || value === null) return;
    if (depth >= limits.depth)
      throw refusal(pointer, `is nested more than ${limits.depth} deep`, 'Flatten it, or raise limits.depth');
    for (const member of Array.isArray(value) ? value : Object.values(value)) this.admit(member, pointer, depth + 1);
  }
}
