import type { Result } from '../issues/issue.js';
import type { SchemaNode } from '../nodes/node.js';
import { ready, rootSite, settle, walkRoot, type CallOptions } from './call.js';
import type { Site } from './site.js';

/** What became of one position of the input. */
export interface Visit {
  /** What conversion gave, before preparers. Undefined if it failed, or if the input was missing. */
  converted: unknown;
  /** The value as far as it got: prepared, or a fallback. Undefined if conversion failed. */
  value: unknown;
  /** The positions beneath that were visited, by outside name or index. */
  children: Map<string | number, Visit>;
}

/** A call's result, with the visit of every node. */
export interface Inspection {
  result: Result<unknown>;
  root: Visit;
}

/** Options of `inspect`. */
export interface InspectOptions extends CallOptions {
  /** False only converts: no preparers and no validators. */
  validate?: boolean;
  /** True allows promises. The answer is then one, if user code returned any. */
  async?: boolean;
}

/** Whether a site's work counts: of a union's attempts, only the one it took. */
function counts(site: Site): boolean {
  return site.attempt !== site || site.extras?.chosen === true;
}

function visitOf(site: Site, below: Map<Site, Site[]>): Visit {
  const visit: Visit = {
    converted: site.converted,
    value: site.failed && site.converted === undefined ? undefined : site.result,
    children: new Map(),
  };
  for (const child of below.get(site) ?? []) {
    if (child.key !== undefined) visit.children.set(child.key, visitOf(child, below));
    else if (counts(child)) {
      const variant = visitOf(child, below);
      visit.children = variant.children;
      visit.converted ??= variant.converted;
      visit.value ??= variant.value;
    }
  }
  return visit;
}

/** Runs a node as `tryDeserialize` does, and also tells what became of each part. Forms are built on it. */
export function inspect(schema: SchemaNode, input: unknown, options?: InspectOptions & { async?: false }): Inspection;
export function inspect(schema: SchemaNode, input: unknown, options?: InspectOptions): Inspection | Promise<Inspection>;
export function inspect(
  schema: SchemaNode,
  input: unknown,
  options: InspectOptions = {},
): Inspection | Promise<Inspection> {
  const node = ready(schema, options);
  const root = rootSite(node, node.binding, input, options, options.async === true);
  const below = new Map<Site, Site[]>();
  root.run.judges = options.validate !== false;
  root.run.trace = (site) => {
    if (site.up && !below.get(site.up)?.push(site)) below.set(site.up, [site]);
  };
  const answer = settle(walkRoot(root));
  const inspection = (result: Result<unknown>): Inspection => ({ result, root: visitOf(root, below) });
  return answer instanceof Promise ? answer.then(inspection) : inspection(answer);
}
