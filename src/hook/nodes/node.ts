import { GraphNode, type NodeKind, type Value } from '../../model/graph/graph';
import type { Marks } from './marks';

/** Hears what the app does with the custom refs of one store. */
export interface RefListener {
  assigned(node: ShadowNode): void;
  triggered(node: ShadowNode): void;
  /** The ref has the value that it has always had. */
  firstRead(node: ShadowNode): void;
  aboutToChange(): void;
  /** It has been read after an assignment or a trigger, or has given another value. */
  read(node: ShadowNode): void;
  /** A ref has begun or ceased to lag behind a jump. */
  statusChanged(): void;
}

/** What the write barrier tells when it sees a write to one of its nodes. */
export interface NodeOwner {
  readonly refListener: RefListener | undefined;
  marksFor(node: ShadowNode, key: unknown, from?: number): Marks;
}

/**
 * A live object's slots as they were last read. While the node is in the state (`refs` > 0) the two are equal, but for
 * the slots in `marks` and writes that Vue did not see. Out of the state, the object may change unobserved.
 */
export class ShadowNode extends GraphNode {
  /** How many slots of nodes in the state hold this one. */
  refs = 0;
  /** A frozen object's own slots are read once. */
  reading: 'unread' | 'read' | 'frozen' = 'unread';
  marks: Marks | undefined = undefined;
  /** The last walk that came by. */
  lastWalk = 0;
  /** The generation of the panel's copy that has this node. See `Delivery`. */
  sent = 0;
  /** Its latest place in the `NodeTable`'s queue. */
  queuePosition = 0;
  /** False once it is forgotten, or a later node of this store stands for its object. */
  isListed = true;
  /** What it has been counted for in the history's bytes, or 0 if it has changed since. */
  weight = 0;
  /** Vue 3: the reactive proxy that was seen in place of the object. Vue 2: the observer whose deps are bound. */
  vueHandle: object | undefined = undefined;
  /** One of its slots has held a reactive proxy, so it gets proxies back in a jump. */
  holdsProxies = false;
  /** The same object's node in another store. */
  nextNode: ShadowNode | undefined = undefined;

  constructor(
    id: number,
    kind: NodeKind,
    label: string,
    /** For a `symbol` node, the symbol. A store that sleeps has let go of it. */
    public raw: object,
    readonly owner: NodeOwner,
  ) {
    super(id, kind, label);
  }
}

/** The named properties of an array, Map, Set, Date or RegExp. It shares its holder's object. */
export class ExtrasNode extends ShadowNode {
  constructor(
    id: number,
    readonly holder: ShadowNode,
  ) {
    super(id, 'object', '', holder.raw, holder.owner);
  }
}

/** The private state of the store whose state is `holder`. No object has these slots, so they are never read or written. */
export class PrivatesNode extends ExtrasNode {}

export function cellNamed(privates: GraphNode | undefined, name: string): ShadowNode | undefined {
  return privates?.values[privates.keys.findIndex((key) => (key as GraphNode).label === name)] as
    ShadowNode | undefined;
}

/** Nodes that have changed where Vue may not have been looking. A jump that changes one tells all its holders. */
export const writtenPastVue = new WeakSet<ShadowNode>();

export function isShadow(value: Value): value is ShadowNode {
  return typeof value === 'object' && value !== null;
}

/** Stops the reading of an object that has been frozen. Vue 2's accessors go on working in one, so it is read on. */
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

/** Pushes the nodes that a node holds. Walks use a stack, so depth costs nothing. */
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

/** Stands in a slot for a getter or setter of the app's, which is never called. */
export class Accessor {
  private static readonly known = new WeakMap<object, Accessor>();

  private constructor(readonly descriptor: PropertyDescriptor) {}

  static of(descriptor: PropertyDescriptor): Accessor | undefined {
    const identity = descriptor.get ?? descriptor.set;
    if (identity && !Accessor.known.has(identity)) Accessor.known.set(identity, new Accessor(descriptor));
    return identity && Accessor.known.get(identity);
  }
}

/** Holds a state that no ref of Vue's holds. */
export class StateHolder {
  constructor(
    readonly get: () => unknown,
    readonly set: (state: unknown) => void,
  ) {}
}
