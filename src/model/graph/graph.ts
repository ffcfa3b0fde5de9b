/** No value: a hole in an array, a missing key, an entry without a payload. */
export const ABSENT: unique symbol = Symbol('absent');

export type Primitive = string | number | boolean | bigint | null | undefined;
export type Value = Primitive | GraphNode | typeof ABSENT;

/**
 * What a node's slots hold:
 * - `object`, `error`: a value for each key (a string or a symbol node). `map`: a value for each key of any kind.
 * - `array`, `set`: items. `date`: its time. `regexp`: source and flags.
 * - `ref`: one value. Refs are transparent: paths, diffs and trees look through them.
 * - `symbol`, `opaque` (kept by reference), `masked` (left out of a file): nothing but the label.
 * - `private`: the key of a piece of private state, whose label is its name. It occurs only in `extras`.
 * - `pending`: mentioned by a change or another node, and not yet arrived.
 */
export const NODE_KINDS = [
  'object',
  'array',
  'map',
  'set',
  'date',
  'regexp',
  'error',
  'ref',
  'symbol',
  'opaque',
  'masked',
  'private',
] as const;
export type NodeKind = (typeof NODE_KINDS)[number] | 'pending';

/**
 * A node's slots, in order. Keyed kinds have one key for each value, the others have no keys.
 * A frozen `keys` array is shared between nodes of one shape, and is copied before it changes.
 */
export interface Content {
  keys: readonly Value[];
  values: Value[];
}

/** Nodes that the panel makes for the app are numbered from here, clear of every recorded one. */
export const FIRST_MADE_ID = 2 ** 48;

export const NO_KEYS: readonly Value[] = Object.freeze([]);

/** One object of the state. Outside the hook, read its slots with `contentAt`, which knows their history. */
export class GraphNode implements Content {
  /**
   * An `object` node with the named properties of an array, Map, Set or Date, or with the private state of the Pinia
   * store whose state this object is. Most nodes have none.
   */
  extras: GraphNode | undefined = undefined;

  constructor(
    readonly id: number,
    public kind: NodeKind,
    /** The class name (empty for a built-in one), or the summary of what has no slots. */
    public label: string = '',
    public keys: readonly Value[] = NO_KEYS,
    public values: Value[] = [],
  ) {}
}

export function isNode(value: Value): value is GraphNode {
  return typeof value === 'object' && value !== null;
}

export function isKeyed(kind: NodeKind): boolean {
  return kind === 'object' || kind === 'map' || kind === 'error';
}

/** Whether a node of this kind is nothing but its label. */
export function isLeaf(kind: NodeKind): boolean {
  return kind === 'opaque' || kind === 'symbol' || kind === 'masked' || kind === 'private' || kind === 'pending';
}

/** The extras that the object itself has. A store's private state is shown with its state, but is no part of it. */
export function ownExtras(node: GraphNode): GraphNode | undefined {
  return node.kind === 'object' ? undefined : node.extras;
}

export function isPrivateKey(key: unknown): key is GraphNode {
  return key instanceof GraphNode && key.kind === 'private';
}

export function copyContent({ keys, values }: Content): Content {
  return { keys: Object.isFrozen(keys) ? keys : keys.slice(), values: values.slice() };
}

export function forEachNode(values: readonly Value[], visit: (node: GraphNode) => void): void {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === 'object' && value !== null) visit(value);
  }
}

/** Visits the nodes among the keys and values of `content`, and the node's extras. */
export function forEachChild(node: GraphNode, content: Content, visit: (child: GraphNode) => void): void {
  // Shapes are shared only when all their keys are strings.
  if (!Object.isFrozen(content.keys)) forEachNode(content.keys, visit);
  forEachNode(content.values, visit);
  if (node.extras) visit(node.extras);
}
