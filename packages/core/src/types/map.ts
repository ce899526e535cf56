import { childNode } from '../binding/derive-node.js';
import type { Plan } from '../binding/plan.js';
import { isMap, isObject, isRecord, setOwn, type Keyed } from '../data/plain-data.js';
import { verifyPart } from '../held/parts.js';
import { createNode } from '../model/create-node.js';
import type { NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { FieldSource, Infer, SchemaNode } from '../model/schema-node.js';
import { expectRoom, readEach } from '../read/containers.js';
import type { Frame } from '../read/frame.js';
import { ITEMS, take } from '../read/stores.js';
import { visit } from '../read/visit.js';
import { Writer } from '../write/writer.js';
import { describeEntries, keyPlan, keyText, readKey } from './keys.js';
import { jsonTextOf, string } from './string.js';

/** The value of `t.map`, whose keys are read by `K` and whose values by `V`. */
export type MapOf<K, V> = Map<[K] extends [never] ? string : NonNullable<Infer<K>>, Exclude<Infer<V>, undefined>>;

type Entry = readonly [key: unknown, value: unknown];

const entriesOf = (input: unknown): Entry[] | undefined =>
  isMap(input) ? [...input] : isRecord(input) ? Object.entries(input) : undefined;

/** Where an entry is in a path. A Map that is given as input may have any key. */
const nameOfKey = (key: unknown): string => (isObject(key) ? (jsonTextOf(key) ?? '') : String(key));

/** Values wait in a list, since an object would put keys that look like numbers first. */
function readEntries(input: unknown, frame: Frame): unknown {
  const entries = entriesOf(input);
  if (!entries) return frame.mismatch('object');
  expectRoom(frame, entries.length);
  frame.result = new Array<unknown>(entries.length);
  const keys = keyPlan(frame.plan);
  const values = frame.plan.rest!;
  readEach(frame, 0, entries.length, (index) => {
    const [key, value] = entries[index];
    const name = typeof key === 'string' ? key : nameOfKey(key);
    readKey(frame, keys, key, name, index);
    take(frame, values, index, visit(values, value, frame, name), ITEMS);
  });
  return frame.result;
}

/** A key that becomes null or another key is an issue, so that no value is lost. */
function toMap(frame: Frame): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  let texts: Set<string> | undefined;
  const entries = entriesOf(frame.input)!;
  const { keys } = frame.more;
  (frame.result as unknown[]).forEach((value, index) => {
    // Compiled code notes no keys, since it only reads those that stay as they are.
    const key = keys ? keys.get(index) : entries[index][0];
    if (key === undefined || value === undefined) return;
    if (key === null) return frame.fail('required', undefined, [nameOfKey(entries[index][0])]);
    // Equal dates and decimals are different objects.
    const taken = isObject(key)
      ? (texts ??= new Set()).size === texts.add(keyText(frame.plan, key, '')).size
      : map.has(key);
    if (taken) frame.fail('duplicate', undefined, [nameOfKey(entries[index][0])]);
    map.set(key, value);
  });
  return map;
}

function writeEntries(value: unknown, writer: Writer, plan: Plan): Keyed | undefined {
  if (!isMap(value)) return undefined;
  const data: Keyed = {};
  const keys = new Writer({ text: true });
  keys.path = writer.path;
  for (const [key, part] of value) {
    const name = keys.child(keyPlan(plan), key, nameOfKey(key));
    if (typeof name !== 'string' || Object.hasOwn(data, name))
      throw writer.refusal('is a Map whose keys are not distinct texts', 'Give t.map() a key that is written as text');
    const written = writer.child(plan.rest!, part, name);
    if (written !== undefined) setOwn(data, name, written);
  }
  return data;
}

function verifyEntries(value: unknown, frame: Frame): boolean {
  if (!isMap(value)) return false;
  const entries = [...value];
  expectRoom(frame, entries.length);
  readEach(frame, 0, entries.length, (index) => {
    const [key, part] = entries[index];
    verifyPart(frame, keyPlan(frame.plan), key, nameOfKey(key));
    verifyPart(frame, frame.plan.rest!, part, nameOfKey(key));
  });
  return true;
}

const mapType: NodeType = {
  kind: 'map',
  shape: 'object',
  create: () => ({
    readsContainers: true,
    read: readEntries,
    complete: toMap,
    write: writeEntries,
    verify: verifyEntries,
    describe: describeEntries,
  }),
};

/** A `Map`, from an object or a Map. It is serialised as an object. `key` is a node that reads each key. */
export function map<S extends FieldSource, K extends FieldSource = never, N extends boolean = false, const M = never>(
  value: S,
  options?: { key?: K } & NodeOptions<MapOf<K, S>, N, M>,
): SchemaNode<NodeValue<MapOf<K, S>, N, M>> {
  const { key = string({ allowEmpty: true }), ...others } = options ?? {};
  return createNode(mapType, others, { rest: childNode(value, 't.map()'), keys: childNode(key, 'The key of t.map()') });
}
