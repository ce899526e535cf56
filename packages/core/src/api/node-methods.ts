import { bind } from '../binding/bind.js';
import { addField, append, edit, editOptions } from '../binding/derive-node.js';
import { planOf } from '../binding/plan.js';
import { childNamed, childrenOf, viewOf } from '../binding/views.js';
import { flatten } from '../flat/flatten.js';
import { unflatten } from '../flat/unflatten.js';
import { validate } from '../held/verify.js';
import type {
  CallOptions,
  FlattenOptions,
  Pairs,
  SerializeOptions,
  UnflattenOptions,
  ValuePath,
} from '../model/call-options.js';
import { withoutDecoders, withoutFields } from '../model/edits.js';
import { followLazy } from '../model/lazy.js';
import { Node } from '../model/node.js';
import { drop } from '../model/options.js';
import { SchemaNode } from '../model/schema-node.js';
import { deserialize, deserializeAsync, tryDeserialize, tryDeserializeAsync } from '../read/call.js';
import { getValue, setValue } from '../write/value-path.js';
import { isNeverWritten, serialize } from '../write/writer.js';
import { standardProps } from './standard-schema.js';

/* The methods of every node. Their signatures and documentation are in model/schema-node.ts. */

type Members = Record<Exclude<keyof SchemaNode, '~value'>, unknown>;

const members: Members & ThisType<Node> = {
  get name() {
    return planOf(this).name;
  },
  get property() {
    return planOf(this).key;
  },
  get title() {
    return planOf(this).title;
  },
  get required() {
    return planOf(this).required;
  },
  get partial() {
    return planOf(this).partial;
  },
  get readOnly() {
    return planOf(this).readOnly;
  },
  get writeOnly() {
    return isNeverWritten(planOf(this));
  },
  get inner() {
    return planOf(this).decodes ? edit(followLazy(this), withoutDecoders) : undefined;
  },
  get kind() {
    return planOf(this).declaration.type.kind;
  },
  get shape() {
    return planOf(this).shape;
  },
  get options() {
    return planOf(this).options;
  },
  get children() {
    return Object.freeze(childrenOf(this));
  },
  get rest() {
    return viewOf(this, planOf(this).rest);
  },
  get choices() {
    return planOf(this).converter.members?.slice();
  },
  get bindings() {
    return this.binding?.context;
  },
  get '~standard'() {
    return standardProps(this);
  },
  with(options: object) {
    return editOptions(this, options);
  },
  check(...validators: unknown[]) {
    return append(this, 'validators', validators.flat());
  },
  optional(fallback: unknown = drop) {
    return editOptions(this, { missing: fallback });
  },
  nullable() {
    return editOptions(this, { nullable: true });
  },
  clone() {
    return new Node(this.state, this.binding, this.origin);
  },
  get(name: string | number) {
    return childNamed(this, name);
  },
  has(name: string) {
    return planOf(this).field(name) !== undefined;
  },
  add(name: string, node: unknown, options?: { before?: string }) {
    return addField(this, name, node, options?.before);
  },
  without(...names: string[]) {
    return edit(this, (declaration) => withoutFields(declaration, names));
  },
  [Symbol.iterator]() {
    return childrenOf(this).values();
  },
  variantFor(input: unknown) {
    return viewOf(this, planOf(this).variantFor(input));
  },
  bind(context: unknown) {
    return bind(this, context);
  },
  deserialize(input: unknown, call?: CallOptions) {
    return deserialize(this, input, call);
  },
  tryDeserialize(input: unknown, call?: CallOptions) {
    return tryDeserialize(this, input, call);
  },
  deserializeAsync(input: unknown, call?: CallOptions) {
    return deserializeAsync(this, input, call);
  },
  tryDeserializeAsync(input: unknown, call?: CallOptions) {
    return tryDeserializeAsync(this, input, call);
  },
  validate(value: unknown, call?: CallOptions) {
    return validate(this, value, call, false);
  },
  async validateAsync(value: unknown, call?: CallOptions) {
    return validate(this, value, call, true);
  },
  withInput() {
    return this;
  },
  serialize(value: unknown, options?: SerializeOptions) {
    return serialize(this, value, options);
  },
  flatten(value: unknown, options?: FlattenOptions) {
    return flatten(this, value, options);
  },
  unflatten(pairs: Pairs, options?: UnflattenOptions) {
    return unflatten(this, pairs, options);
  },
  getValue(value: unknown, path: ValuePath) {
    return getValue(planOf(this), value, path);
  },
  setValue(value: unknown, path: ValuePath, part: unknown) {
    setValue(planOf(this), value, path, part);
  },
};

for (const key of Reflect.ownKeys(members))
  Object.defineProperty(SchemaNode.prototype, key, {
    ...Object.getOwnPropertyDescriptor(members, key),
    enumerable: false,
  });
