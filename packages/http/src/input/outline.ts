import type { SchemaNode } from 'tamis';

/** Unions that hold one another can double the nodes at each level, since a bound node's children are new each time. */
const MOST_NODES = 1024;

/** A node with its children, which it would otherwise make anew whenever they are asked for. */
interface Family {
  node: SchemaNode;
  children: readonly SchemaNode[];
}

const namesOf = ({ name, options }: SchemaNode): string[] => [name, ...((options.aliases as string[] | null) ?? [])];

/** Every node that may read one position of the input. There are several beneath a union, and none at an unknown key. */
export class Outline {
  /** The nodes, with each union's variants in its place. */
  readonly nodes: readonly SchemaNode[];
  /** Set when there were too many nodes to follow, so that anything may be read here. */
  readonly isVague: boolean;
  /** The union with a discriminator, when that is all that reads this position. */
  readonly #tagged: SchemaNode | undefined;
  readonly #below = new Map<string | number | undefined, Outline>();
  readonly #variants = new Map<unknown, Outline>();
  // Worked out on demand: most positions are never asked.
  #tagName: string | undefined;
  #families: readonly Family[] | undefined;
  #fields: Map<string, SchemaNode>[] | undefined;
  #insideText: Outline | undefined;

  constructor(sources: readonly SchemaNode[]) {
    const all = new Set(sources);
    for (const node of all)
      // Under `t.json`, data that is parsed already goes to the inner node.
      if ((node.shape === 'union' || node.kind === 'json') && all.size <= MOST_NODES)
        for (const variant of node.children) all.add(variant);
    this.isVague = all.size > MOST_NODES;
    this.nodes = this.isVague ? [] : [...all].filter((node) => node.shape !== 'union');
    this.#tagged =
      sources.length === 1 && sources[0].shape === 'union' && sources[0].options.by ? sources[0] : undefined;
  }

  has(kind: string): boolean {
    return this.nodes.some((node) => node.kind === kind);
  }

  hasShape(...shapes: string[]): boolean {
    return this.nodes.some((node) => shapes.includes(node.shape));
  }

  /** The outline for this very input: under a discriminator, that of its variant alone. */
  narrowedTo(input: object): Outline {
    const union = this.#tagged;
    if (!union) return this;
    const tagName = (this.#tagName ??= this.#children().flatMap(({ children }) =>
      children.flatMap((field) => (field.property === union.options.by ? field.name : [])),
    )[0]);
    const tag = (input as Record<string, unknown>)[tagName];
    // A tag may come under an alias, and is then not found here.
    let outline = tag === undefined ? undefined : this.#variants.get(tag);
    if (!outline) {
      const variant = union.variantFor(input);
      if (!variant) return this;
      this.#variants.set(tag, (outline = new Outline([variant])));
    }
    return outline;
  }

  #children(): readonly Family[] {
    return (this.#families ??= this.nodes.map((node) => ({ node, children: node.children })));
  }

  /** The fields of each node that is an object, by their names in the input. */
  get fields(): readonly ReadonlyMap<string, SchemaNode>[] {
    return (this.#fields ??= this.#children().map(
      ({ node, children }) =>
        new Map(
          node.shape === 'object'
            ? children.flatMap((field) => namesOf(field).map((name) => [name, field] as const))
            : [],
        ),
    ));
  }

  /** The outline of the data that `t.json` makes of a string here. */
  get insideText(): Outline {
    if (this.isVague) return this;
    return (this.#insideText ??= new Outline(
      this.nodes.flatMap((node) => (node.kind === 'json' ? node.children : [])),
    ));
  }

  /** The outline of an object's key, or of a list's index. */
  below(key: string | number): Outline {
    if (this.nodes.length === 0) return this;
    // All keys that no node declares have one outline, and so have all items of a list.
    const isDeclared =
      typeof key === 'string'
        ? this.fields.some((fields) => fields.has(key))
        : this.#children().some(({ node, children }) => node.shape === 'tuple' && key < children.length);
    const slot = isDeclared ? key : typeof key === 'string' ? undefined : -1;
    let outline = this.#below.get(slot);
    if (!outline) this.#below.set(slot, (outline = new Outline(this.#readersOf(key))));
    return outline;
  }

  #readersOf(key: string | number): SchemaNode[] {
    return this.#children().flatMap(({ node, children }, index) => {
      if (node.shape === 'any') return [node];
      if (typeof key === 'string') {
        const reader = node.shape === 'object' ? (this.fields[index].get(key) ?? node.rest) : undefined;
        // What is sent for a read-only field is ignored.
        return reader && reader.options.readOnly !== true ? reader : [];
      }
      return node.shape === 'list' ? children[0] : node.shape === 'tuple' ? (children[key] ?? node.rest ?? []) : [];
    });
  }
}
