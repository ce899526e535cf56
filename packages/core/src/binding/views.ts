import { SchemaError } from '../issues/schema-error.js';
import { keyOf, nameOf } from '../model/edits.js';
import { followLazy } from '../model/lazy.js';
import { boundTo, type Node } from '../model/node.js';
import { childPlan, planOf, type Plan } from './plan.js';

/* The children of a node as a program is given them: bound as their parent is, and ready to be bound afresh. */

/** If binding put the child in the place of the declared `source`, the node remembers that one as its origin. */
function view(parent: Node, child: Plan, source: Node): Node {
  const declared = followLazy(source);
  const origin = declared.origin ?? (declared.state === child.node.state ? undefined : boundTo(declared, undefined));
  return boundTo(child.node, child.binding ?? parent.binding, origin);
}

export function childrenOf(node: Node): Node[] {
  const { declaration, binding, children } = planOf(node);
  const allKept = children.length === declaration.children.length;
  const sources = allKept ? declaration.children : declaration.children.filter((child) => childPlan(child, binding));
  return children.map((child, index) => view(node, child, sources[index]));
}

/** The node of one child, or of the node's `rest`. */
export function viewOf(node: Node, child: Plan | undefined): Node | undefined {
  const { declaration, binding } = planOf(node);
  const isSource = (source: Node | undefined): boolean =>
    source !== undefined && keyOf(source) === child!.declaration.key && childPlan(source, binding) === child;
  return child && view(node, child, [...declaration.children, declaration.rest].find(isSource) ?? child.node);
}

/** The child held in a property, or at an index. */
export function childNamed(node: Node, name: string | number): Node {
  const plan = planOf(node);
  const child = viewOf(node, typeof name === 'number' ? plan.children[name] : plan.field(name));
  if (child) return child;
  throw new SchemaError(`${nameOf(plan.declaration)} has no field "${name}". Ask has() first if it may be left out.`);
}
