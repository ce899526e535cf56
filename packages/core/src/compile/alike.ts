import { bindingOf } from '../binding/binding.js';
import { NO_TASKS, tasksOf } from '../binding/tasks.js';
import { isFixedList } from '../data/fixed-list.js';
import { isObject } from '../data/plain-data.js';
import { Deferred } from '../model/deferred.js';
import { followLazy } from '../model/lazy.js';
import { boundTo, type Node, type NodeState } from '../model/node.js';
import { LIST_OPTIONS, isArgument, type OptionValues } from '../model/options.js';
import { infoOf } from '../model/rule-info.js';

/*
 * A deferred function often builds its node afresh at every bind, as `(c) => (c.admin ? t.integer() : undefined)` does.
 * Such a node would never be used often enough to be compiled, so one like it from an earlier bind is put in its place.
 */

/** How many different nodes are remembered for one deferred function. */
const REMEMBERED = 8;
/** Past this many nodes, comparing stops. */
const MOST_COMPARED = 200;

let compared = 0;

function sameLists<T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}

function sameEntries(
  a: OptionValues,
  b: OptionValues,
  same: (x: unknown, y: unknown, name: string) => boolean,
): boolean {
  let count = 0;
  for (const name in a) if (++count && !(name in b && same(a[name], b[name], name))) return false;
  return count === Object.keys(b).length;
}

/** Objects must be the very same, since a program may change one later. Only lists that tamis copied are looked into. */
function sameValues(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (isFixedList(a) && isFixedList(b) && sameLists(a, b, Object.is));
}

/** Rules of one built-in type with the same params. A function of the user's may hold anything, and is only like itself. */
function sameRules(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const one = infoOf(a)?.madeOf;
  const other = infoOf(b)?.madeOf;
  if (!one || !other || one.type !== other.type || one.message !== other.message || one.usual !== other.usual)
    return false;
  return sameEntries(one.params, other.params, sameParams);
}

function sameParams(a: unknown, b: unknown): boolean {
  const isPattern = (param: unknown): boolean =>
    isObject(param) && Object.getPrototypeOf(param) === RegExp.prototype && Reflect.ownKeys(param).length === 1;
  return sameValues(a, b) || (isPattern(a) && isPattern(b) && String(a) === String(b));
}

/** A type copies its arguments when it is made, so even the same Set or registry may have held something else then. */
export function isCopiedArgument(name: string, value: unknown): boolean {
  return isObject(value) && isArgument(name) && !isFixedList(value) && !(value instanceof Deferred);
}

function sameOptions(a: unknown, b: unknown, name: string): boolean {
  if (isCopiedArgument(name, a)) return false;
  return LIST_OPTIONS.includes(name) ? sameLists(a as unknown[], b as unknown[], sameRules) : sameValues(a, b);
}

function sameNodes(a: Node | undefined, b: Node | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.binding || b.binding || ++compared > MOST_COMPARED) return false;
  if (a.state === b.state) return true;
  const one = a.state.declaration;
  const other = b.state.declaration;
  if (one.placeholder ?? other.placeholder) {
    const [x, y] = [followLazy(a), followLazy(b)];
    return x !== a && y !== b && sameNodes(x, y);
  }
  return (
    one.type === other.type &&
    one.key === other.key &&
    one.cls === other.cls &&
    one.partial === other.partial &&
    one.computed === other.computed &&
    one.namedBy === other.namedBy &&
    one.decoders === other.decoders &&
    one.decodersBefore === other.decodersBefore &&
    sameEntries(one.options, other.options, sameOptions) &&
    (one.children === other.children || sameLists(one.children, other.children, sameNodes)) &&
    (one.removed === other.removed || sameLists(one.removed ?? [], other.removed ?? [], sameNodes)) &&
    sameNodes(one.rest, other.rest) &&
    sameNodes(one.keys, other.keys)
  );
}

const remembered = new WeakMap<NodeState, Node[]>();

/** A node like `built` that the same deferred node has stood for before, or else `built` itself. */
export function alike(holder: Node, built: Node): Node {
  const earlier = remembered.get(holder.state) ?? remembered.set(holder.state, []).get(holder.state)!;
  if (earlier.includes(built)) return built;
  for (const candidate of earlier) {
    compared = 0;
    if (sameNodes(candidate, built)) return candidate;
  }
  if (earlier.unshift(built) > REMEMBERED) earlier.pop();
  return built;
}

/** The same for what `afterBind` made of its bound node, if the edits left nothing more to resolve. */
export function editedAlike(holder: Node, edited: Node): Node {
  for (let binding = bindingOf(edited); binding !== holder.binding; binding = binding.base)
    if (binding === undefined || binding.extra !== undefined) return edited;
  const earlier = alike(holder, boundTo(edited, undefined));
  const findsItsValues = earlier.state.identity === edited.state.identity || tasksOf(earlier) === NO_TASKS;
  return findsItsValues ? boundTo(earlier, edited.binding, edited.origin) : edited;
}
