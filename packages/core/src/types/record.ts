import { childNode } from '../binding/derive-node.js';
import { isRecord, setSentKey, type Keyed } from '../data/plain-data.js';
import { verifyFields } from '../held/parts.js';
import { createNode } from '../model/create-node.js';
import type { Converter, NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { FieldSource, Infer, SchemaNode } from '../model/schema-node.js';
import { expectRoom, readEach } from '../read/containers.js';
import { Frame } from '../read/frame.js';
import { resultOf, settle, walkRoot } from '../read/root.js';
import { Run } from '../read/run.js';
import { ENTRIES, take } from '../read/stores.js';
import { visit } from '../read/visit.js';
import { describeEntries, keyPlan, keyText, readKey } from './keys.js';
import { objectConverter } from './object.js';

type RecordOf<K, V> = [K] extends [never]
  ? Record<string, V>
  : string extends K
    ? Record<string, V>
    : Partial<Record<K & (string | number), V>>;

/** Puts each value under its converted key, which compiled code only notes where it is another. A key that becomes null or another key is an issue, so that no value is lost. */
function rekey(frame: Frame): unknown {
  const result: Keyed = {};

  for (const [name, value] of Object.entries(frame.result as Keyed)) {
    const converted = frame.more.keys ? frame.more.keys.get(name) : name;
    if (converted === null) frame.fail('required', undefined, [name]);
    if (converted == null) continue;
    const key = keyText(frame.plan, converted, name);
    if (Object.hasOwn(result, key)) frame.fail('duplicate', undefined, [name]);
    setSentKey(result, key, value);
  }
  return result;
}

const withKeys: Converter = {
  read(input, frame: Frame) {
    if (!isRecord(input)) return frame.mismatch('object');
    const names = Object.keys(input);
    expectRoom(frame, names.length);
    frame.result = {};
    const keys = keyPlan(frame.plan);
    const values = frame.plan.rest!;
    readEach(frame, 0, names.length, (index) => {
      const name = names[index];
      readKey(frame, keys, name, name, name);
      take(frame, values, name, visit(values, input[name], frame, name), ENTRIES);
    });
    return frame.result;
  },
  complete: rekey,
  write: (value, writer, plan) => objectConverter.write(value, writer, plan),
  verify(value, frame: Frame) {
    if (!verifyFields(value, frame)) return false;
    const keys = keyPlan(frame.plan);
    for (const name of Object.keys(value as object)) {
      // An object's keys are text, whatever their node gives, so each is read as input is.
      const read = new Run({ locale: frame.locale }, frame.run.async);
      const issuesOf = (outcome: unknown): undefined => {
        const result = resultOf(outcome);
        for (const issue of result.ok ? [] : result.issues)
          frame.record({ ...issue, path: [...frame.path, name] }, false);
        return undefined;
      };
      const binding = keys.binding ?? frame.binding;
      frame.wait(settle(walkRoot((read.root = new Frame(keys, name, read, undefined, undefined, binding))), issuesOf));
    }
    return true;
  },
  describe: describeEntries,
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
): SchemaNode<NodeValue<RecordOf<Infer<K>, Exclude<Infer<S>, undefined>>, N, M>> {
  const { key, ...others } = options ?? {};
  const parts = {
    rest: childNode(value, 't.record()'),
    keys: key && childNode(key, 'The key of t.record()'),
  };
  return createNode(key ? keyedRecordType : recordType, others, parts);
}
