import { declare, toNode } from '../model/create-node.js';
import type { Declaration, Edit } from '../model/declaration.js';
import { Deferred } from '../model/deferred.js';
import { keyOf, withField, withOptions } from '../model/edits.js';
import { nodeFor } from '../model/lazy.js';
import { withNameBy } from '../model/naming.js';
import type { Node } from '../model/node.js';
import { redeclare } from './bind.js';

/* Deriving one node from another. An edit waits for a lazy or deferred node, and keeps a bound one bound. */

/** Derives a node. `early` edits also show on a placeholder, before its node is known. */
export function edit(node: Node, change: (declaration: Declaration) => Declaration, early = false): Node {
  const { declaration } = node.state;
  const { placeholder } = declaration;
  const again: Edit = (target) => edit(target, change, early);
  if (placeholder) {
    const edits = [...placeholder.edits, again];
    return declare({ ...(early ? change(declaration) : declaration), placeholder: { ...placeholder, edits } });
  }
  return redeclare(node, withNames(change(declaration), declaration), node.origin && replay(node.origin, again));
}

/** The same field under the same rule is the same node, so that a recursive schema still closes. */
const renamed = new WeakMap<Node, Map<unknown, Node>>();

function namedBy(field: Node, naming: unknown): Node {
  if (field.state.declaration.namedBy === naming) return field;
  const known = renamed.get(field) ?? renamed.set(field, new Map()).get(field)!;
  if (!known.has(naming))
    known.set(
      naming,
      edit(field, (declaration) => withNameBy(declaration, naming), true),
    );
  return known.get(naming)!;
}

/** Applies `naming` to the fields, if an edit changed either. */
function withNames(next: Declaration, before: Declaration): Declaration {
  const { naming } = next.options;
  if (naming === before.options.naming && (naming === undefined || next.children === before.children)) return next;
  if (next.type.shape !== 'object' && !next.cls) return next;
  const name = (field: Node): Node => namedBy(field, naming);
  return { ...next, children: next.children.map(name), removed: next.removed?.map(name) };
}

/** Has a later `bind` repeat an edit that was made on what binding put in the place of `origin`. */
function replay(origin: Node, again: Edit): Node {
  const { placeholder, options } = origin.state.declaration;
  if (placeholder) return again(origin);
  const afterBind = (node: Node, context: unknown): Node => {
    const hook =
      options.afterBind instanceof Deferred ? options.afterBind.resolve(context as never, node) : options.afterBind;
    return again(nodeFor(node, (hook as ((...args: unknown[]) => unknown) | undefined)?.(node, context) ?? node));
  };
  return editOptions(origin, { afterBind });
}

export function editOptions(node: Node, options: object): Node {
  const changes = { ...options };
  return edit(node, (declaration) => withOptions(declaration, changes), true);
}

/** Adds to the end of a list option, such as `validators`. */
export function append(node: Node, option: string, items: readonly unknown[]): Node {
  return edit(node, (declaration) => withOptions(declaration, { [option]: (list: unknown[]) => [...list, ...items] }));
}

/** The node as the field `key`, or with no key as an item or a variant. */
export function keyed(node: Node, key: string | undefined): Node {
  const bare = namedBy(node, undefined);
  return key === keyOf(bare) ? bare : edit(bare, (declaration) => ({ ...declaration, key }), true);
}

/** The node of a field, an item or a variant. `where` names the spot in errors. */
export function childNode(source: unknown, where: string, key?: string): Node {
  return keyed(toNode(source, where), key);
}

export function addField(node: Node, key: string, source: unknown, before: string | undefined): Node {
  const field = childNode(source, `add("${key}")`, key);
  return edit(node, (declaration) => {
    // A field that is put back keeps its place: its own `insertBefore` has had its effect.
    const known = declaration.children.some((child) => keyOf(child) === key);
    return withField(declaration, field, before ?? (known ? undefined : field.state.declaration.options.insertBefore));
  });
}
