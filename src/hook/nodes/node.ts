import { GraphNode, type NodeKind, type Value } from '../../model/graph/graph';
import type { Marks } from './marks';

/** Hears what the app does with the custom refs of one store. */
export interface RefListener {
  assigned(node: ShadowNode): void;
  triggered(node: ShadowNode): void;
  /** The app has read the ref for the first time, which reveals the value that the ref has had all along. */
  firstRead(node: ShadowNode): void;
  /** A ref is about to get a new value, so earlier writes have to be recorded first. */
  aboutToChange(): void;
  /** The app has read the ref after an assignment or a trigger, or the ref has given another value. */
  read(node: ShadowNode): void;
  /** A ref has failed to show the value that a jump gave it, or shows that value at last. */
  statusChanged(): void;
}

/** The shadow that a node belongs to, as the write barrier sees it. */
export interface NodeOwner {
  readonly refListener: RefListener | undefined;
  /** Reports a write to the node, and gives the marks that the written slot is to be added to. */
  marksFor(node: ShadowNode, key: unknown, from?: number): Marks;
}

/**
 * A live object's slots as they were last read. While the node is in the state (`refs` > 0), node and object are equal,
 * except for the slots in `marks` and for writes that Vue missed. Out of the state, the object may change unobserved.
 */
export class ShadowNode extends GraphNode {
  /** How many slots of nodes in the state hold this one. */
  refs = 0;
  /** A frozen object's own slots are read once. */
  reading: 'unread' | 'read' | 'frozen' = 'unread';
  marks: Marks | undefined = undefined;
  /** The id of the last walk that visited this node. */
  lastWalk = 0;
  /** `Delivery` keeps here whether clients have been sent this node. */
  sent = 0;
  /** The node's latest position in the `NodeTable`'s queue. */
  queuePosition = 0;
  /** False once the `NodeTable` has forgotten this node, or leads to a later node for the same object. */
  isListed = true;
  /** The bytes that were counted for this node when it was last out of the state, or 0 if it has changed since. */
  weight = 0;
  /** On Vue 3, the object's reactive proxy, if a slot has held that. On Vue 2, the object's `__ob__`, once it is watched. */
  vueHandle: object | undefined = undefined;
  /** A slot of this node's object has held a reactive proxy, so a jump writes proxies to its slots. */
  holdsProxies = false;
  /** The next node of the same object, in another store or from an earlier stay in this one. */
  nextNode: ShadowNode | undefined = undefined;

  constructor(
    id: number,
    kind: NodeKind,
    label: string,
    /** For a `symbol` node, the symbol. While the store sleeps, a placeholder. */
    public raw: object,
    readonly owner: NodeOwner,
  ) {
    super(id, kind, label);
  }
}

/** The named properties of an array, Map, Set, Date or RegExp. Its `raw` is the same object as its holder's. */
export class ExtrasNode extends ShadowNode {
  constructor(
    id: number,
    readonly holder: ShadowNode,
  ) {
    super(id, 'object', '', holder.raw, holder.owner);
  }
}

/** Lists the private state of the store whose state is `holder`. No live object has these slots. */
export class PrivatesNode extends ExtrasNode {}

export function cellNamed(privates: GraphNode | undefined, name: string): ShadowNode | undefined {
  return privates?.values[privates.keys.findIndex((key) => (key as GraphNode).label === name)] as
    ShadowNode | undefined;
}

/** Nodes with changes that Vue may not have seen. A jump that changes such a node notifies Vue of every path to it. */
export const writtenPastVue = new WeakSet<ShadowNode>();

export function isShadow(value: Value): value is ShadowNode {
  return typeof value === 'object' && value !== null;
}

/** A frozen object need not be read again, unless Vue 2 observes it: Vue's setters go on working in a frozen object. */
export function noteFrozen(node: ShadowNode): void {
  const canFreeze = (node.kind === 'object' || node.kind === 'array') && !(node instanceof ExtrasNode);
  if (canFreeze && node.reading === 'read' && !node.vueHandle && isFrozen(node.raw)) node.reading = 'frozen';
}

function isFrozen(raw: object): boolean {
  try {
    return Object.isFrozen(raw);
  } catch {
    return false;
  }
}

/** Pushes the nodes that a node holds. Walks keep their own stack, so that a deep state cannot overflow the call stack. */
export function pushChildren(node: ShadowNode, stack: ShadowNode[]): void {
  const { keys, values } = node;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === 'object' && value !== null) stack.push(value as ShadowNode);
  }
  // Symbols come last among an object's keys.
  if (keys.length > 0 && (node.kind === 'map' || typeof keys[keys.length - 1] === 'object')) {
    for (const key of keys) if (isShadow(key)) stack.push(key);
  }
  if (node.extras) stack.push(node.extras as ShadowNode);
}

/** The recorded value of a property that has a getter or setter of the app's, which the hook never calls. */
export class Accessor {
  private static readonly known = new WeakMap<object, Accessor>();

  private constructor(readonly descriptor: PropertyDescriptor) {}

  static of(descriptor: PropertyDescriptor): Accessor | undefined {
    const identity = descriptor.get ?? descriptor.set;
    if (identity && !Accessor.known.has(identity)) Accessor.known.set(identity, new Accessor(descriptor));
    return identity && Accessor.known.get(identity);
  }
}

/** Takes the place of a ref, as the root of a state that the library keeps in no ref. */
export class StateHolder {
  constructor(
    readonly get: () => unknown,
    readonly set: (state: unknown) => void,
  ) {}
}
