import { createIssue, type Issue, type IssuePath, type SchemaNode } from 'tamis';
import { withoutPrototypeKeys } from './declared-types.js';
import { contextFor, type DirectCall } from './direct-call.js';
import { isNestedAsSent } from './nested-as-sent.js';
import { ownSchemaOf } from './own-schema.js';
import { applyTransforms, recipes } from './transformed.js';

type Data = Record<string, unknown>;

const isObject = (value: unknown): value is Data => typeof value === 'object' && value !== null;

/** class-transformer overwrites no method, and no getter of the class itself. Nor does it touch the prototype. */
function isAssignable(instance: Data, key: string): boolean {
  if (key === '__proto__' || key === 'constructor') return false;
  const member = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(instance), key);
  return (!member || member.set !== undefined) && typeof instance[key] !== 'function';
}

/**
 * What a field makes of a key that is there, but undefined. tamis takes it for an absent one, whereas
 * class-transformer runs the transforms on it and lets it replace the default.
 */
function readUndefined(
  field: SchemaNode,
  held: unknown,
  call: DirectCall,
): { value?: unknown; issues?: readonly Issue[] } {
  const recipe = recipes.get(field.options.deserialize as object);
  const node = recipe?.node ?? field;
  const value = recipe && applyTransforms(recipe.transforms, undefined);
  const options = { strict: true, context: contextFor(call) };
  if (value !== undefined) return node.tryDeserialize(value, options);
  // What remains is a default that was filled in. Only `nullable` tells that such a property had @IsOptional.
  if (node.options.nullable || (field.options.onlyIf && held === undefined)) return {};
  const absent = node.tryDeserialize(undefined, options);
  return absent.ok && absent.value !== undefined ? { issues: [createIssue('required')] } : {};
}

/**
 * Deals with the parts of `input` that tamis passes over and `plainToInstance` did not: keys with no field, and
 * keys that are undefined. It completes `value`, which is undefined if the input was refused, and gives more issues.
 */
export function readRest(schema: SchemaNode, input: unknown, value: unknown, call: DirectCall): Issue[] {
  const { whitelist, forbidNonWhitelisted } = call.validator ?? {};
  const issues: Issue[] = [];

  const visitObject = (node: SchemaNode, given: Data, instance: Data | undefined, path: IssuePath): void => {
    const fields = new Map(node.children.map((field) => [field.name, field]));
    for (const [key, part] of Object.entries(given)) {
      const field = fields.get(key);
      const at = [...path, key];
      if (!field) {
        if (instance && !isAssignable(instance, key)) continue;
        if (whitelist && forbidNonWhitelisted) issues.push(createIssue('unknown_key', {}, { path: at }));
        // A field that is sent under another name must not be overwritten through its property.
        else if (!whitelist && instance && !node.children.some(({ property }) => property === key))
          instance[key] = withoutPrototypeKeys(part);
      } else if (part === undefined) {
        const answer = readUndefined(field, instance?.[field.property], call);
        issues.push(...(answer.issues ?? []).map((issue) => ({ ...issue, path: [...at, ...issue.path] })));
        if (instance) instance[field.property] = answer.value;
      } else if (!recipes.has(field.options.deserialize as object) && (!instance || field.property in instance)) {
        visit(field, part, instance?.[field.property], at);
      }
    }
  };

  const visit = (node: SchemaNode, given: unknown, made: unknown, path: IssuePath): void => {
    // What was passed on as it is belongs to the caller.
    if (!isObject(given) || given === made) return;
    const variants = node.shape === 'union' ? node.children : [node];
    if (Array.isArray(given) || given instanceof Set) {
      const item = variants.find(({ shape }) => shape === 'list')?.children[0];
      const items = made as unknown[] | undefined;
      if (item) [...given].forEach((part, index) => visit(item, part, items?.[index], [...path, index]));
    } else if (isObject(made)) {
      // The result shows which class was chosen.
      const own = ownSchemaOf(made);
      if (own) visitObject(own, given, made, path);
    } else {
      const own = variants.some(isNestedAsSent) ? ownSchemaOf(given) : variants.find(({ shape }) => shape === 'object');
      if (own) visitObject(own, given, undefined, path);
    }
  };

  visit(schema, input, value, []);
  return issues;
}
