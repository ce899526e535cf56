import { childNode } from '../binding/derive-node.js';
import { childPlan, type Plan } from '../binding/plan.js';
import { isRecord, setOwn, type Keyed } from '../data/plain-data.js';
import type { Describer } from '../describe/describer.js';
import { createNode } from '../model/create-node.js';
import type { Converter, NodeType } from '../model/node-type.js';
import type { NodeOptions, Outcome } from '../model/options.js';
import type { FieldSource, Infer, SchemaNode } from '../model/schema-node.js';
import { expectRoom, readEach } from '../read/containers.js';
import type { Frame } from '../read/frame.js';
import { FIELDS, take, type Store } from '../read/stores.js';
import { visit } from '../read/visit.js';
import { Writer } from '../write/writer.js';
import { objectConverter } from './object.js';

type RecordOf<K, V> = [K] extends [never]
  ? Record<string, V>
  : string extends K
    ? Record<string, V>
    : Partial<Record<K & (string | number), V>>;

const keyPlan = ({ declaration, binding }: Plan): Plan | undefined =>
  declaration.keys && childPlan(declaration.keys, binding);

const KEYS: Store = { put: (frame, name, key) => void (frame.more.keys ??= new Map()).set(name as string, key) };

/** Puts each value under its converted key. Two keys that become one are an issue, so that no value is lost. */
function rekey(frame: Frame): unknown {
  const result: Keyed = {};
  const writer = new Writer({ text: true });
  for (const [name, value] of Object.entries(frame.result as Keyed)) {
    const converted = frame.more.keys!.get(name);
    if (converted == null) continue;
    const key = String(typeof converted === 'string' ? converted : writer.child(keyPlan(frame.plan)!, converted, name));
    if (Object.hasOwn(result, key)) frame.fail('duplicate', undefined, [name]);
    setOwn(result, key, value);
  }
  return result;
}

const withKeys: Converter = {
  read(input, frame: Frame) {
    if (!isRecord(input)) return frame.mismatch('object');
    const names = Object.keys(input);
    expectRoom(frame, names.length);
    frame.result = {};
    const keys = keyPlan(frame.plan)!;
    const values = frame.plan.rest!;
    readEach(frame, 0, names.length, (index) => {
      const name = names[index];
      take(frame, keys, name, visit(keys, name, frame, name), KEYS);
      take(frame, values, name, visit(values, input[name], frame, name), FIELDS);
    });
    return frame.result;
  },
  complete: rekey,
  write: (value, writer, plan) => objectConverter.write(value, writer, plan),
  describe(describer: Describer, plan: Plan) {
    const schema = objectConverter.describe(describer, plan);
    const names = describer.child(keyPlan(plan)!);
    return names.type === 'string' && describer.target !== 'openapi-3.0' ? { ...schema, propertyNames: names } : schema;
  },
};

const recordType: NodeType = { kind: 'record', shape: 'object', create: () => objectConverter };
const keyedRecordType: NodeType = { kind: 'record', shape: 'object', create: () => withKeys };

/** An object whose keys are data. `key` is a node that reads each of them. */
export function record<
  S extends FieldSource,
  K extends FieldSource = never,
  N extends boolean = false,
  const M = never,
>(
  value: S,
  options?: { key?: K } & NodeOptions<RecordOf<Infer<K>, Exclude<Infer<S>, undefined>>, N, M>,
): SchemaNode<Outcome<RecordOf<Infer<K>, Exclude<Infer<S>, undefined>>, N, M>> {
  const { key, ...others } = options ?? {};
  const parts = {
    rest: childNode(value, 't.record()'),
    keys: key && childNode(key, 'The key of t.record()'),
  };
  return createNode(key ? keyedRecordType : recordType, others, parts);
}
