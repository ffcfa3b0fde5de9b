import type { NodeOwner, ShadowNode } from './node';

/**
 * A node that is out of the state is forgotten once this many later nodes have joined the queue. A table of every node
 * in the history would outgrow the processor's caches, and double the cost of replacing a large list.
 */
export const RECENT_NODES = 100_000;

/**
 * Leads from an object or symbol to its first node, and `nextNode` leads on to the others. A WeakMap would cost the
 * garbage collector more than all the rest of recording.
 */
export const nodesByObject = new Map<unknown, ShadowNode>();

export function findNode(raw: unknown, owner: NodeOwner): ShadowNode | undefined {
  let node = nodesByObject.get(raw);
  while (node && node.owner !== owner) node = node.nextNode;
  return node;
}

export function nodesInState(raw: object): ShadowNode[] {
  const nodes: ShadowNode[] = [];
  for (let node = writtenNode(raw); node; node = node.nextNode) if (node.refs > 0) nodes.push(node);
  return nodes;
}

/** Whether the object is in the state of any store. */
export function isRecorded(raw: object): boolean {
  let node = nodesByObject.get(raw);
  while (node && node.refs === 0) node = node.nextNode;
  return node !== undefined;
}

export interface Wakeable {
  wake(): void;
}

/** Leads from an object to the sleeping stores that have it in their state. Most pages never need this map. */
let sleepers: WeakMap<object, WeakRef<Wakeable>[]> | undefined;

export function wakeOnWrite(raw: object, sleeper: WeakRef<Wakeable>): void {
  if (typeof raw === 'symbol') return;
  sleepers ??= new WeakMap();
  const others = sleepers.get(raw)?.filter((other) => other.deref() && other.deref() !== sleeper.deref()) ?? [];
  sleepers.set(raw, [...others, sleeper]);
}

/** The first node of an object that is being written. Sleeping stores that have the object wake first. */
export function writtenNode(raw: object): ShadowNode | undefined {
  const asleep = sleepers?.get(raw);
  if (asleep) {
    sleepers?.delete(raw);
    for (const sleeper of asleep) sleeper.deref()?.wake();
  }
  return nodesByObject.get(raw);
}

export function relink(node: ShadowNode): void {
  node.nextNode = nodesByObject.get(node.raw);
  nodesByObject.set(node.raw, node);
}

/** Takes the node out of `nodesByObject`, and tells whether it was there. */
export function unlink(node: ShadowNode): boolean {
  const { raw, nextNode } = node;
  let other = nodesByObject.get(raw);
  if (other === node) {
    if (nextNode) nodesByObject.set(raw, nextNode);
    else nodesByObject.delete(raw);
  } else {
    while (other && other.nextNode !== node) other = other.nextNode;
    if (!other) return false;
    other.nextNode = nextNode;
  }
  node.nextNode = undefined;
  return true;
}

function unlist(node: ShadowNode): void {
  if (unlink(node)) node.isListed = false;
}

/**
 * Decides which of one store's nodes stay in `nodesByObject`: those in the state, and those lately seen outside it, which
 * wait in a queue. An object that comes back after its node was forgotten gets a second node. Positions in the queue
 * count from the start of the recording.
 */
export class NodeTable {
  recent = RECENT_NODES;
  /** The end of the queue at the last call of `seal`. */
  sealed = 0;
  private queue: (ShadowNode | undefined)[] = [];
  private firstPosition = 0;
  private forgotten = 0;

  add(node: ShadowNode): ShadowNode {
    relink(node);
    this.note(node);
    return node;
  }

  /** Makes a forgotten node its object's current one again, because a jump or a frozen object brings it into the state. */
  relist(node: ShadowNode): void {
    unlist(node);
    const other = findNode(node.raw, node.owner);
    if (other) other.isListed = false;
    relink(node);
    node.isListed = true;
  }

  /** Puts the node at the end of the queue, unless it has joined the queue since the last `seal`. */
  note(node: ShadowNode): void {
    if (node.queuePosition <= this.sealed) node.queuePosition = this.firstPosition + this.queue.push(node);
  }

  /** The nodes that have not been forgotten yet. */
  waiting(): ShadowNode[] {
    return this.queue.filter((node) => node !== undefined);
  }

  /** Forgets the nodes that have waited too long, and returns the end of the queue. No walk may be under way. */
  seal(): number {
    this.forget(Math.min(this.sealed, (this.sealed = this.firstPosition + this.queue.length) - this.recent));
    return this.sealed;
  }

  /** Forgets the nodes that are out of the state, and have not been seen since `seal` returned this position. */
  forget(position: number): void {
    const { queue, firstPosition } = this;
    while (this.forgotten < position) {
      const node = queue[this.forgotten - firstPosition] as ShadowNode;
      queue[this.forgotten++ - firstPosition] = undefined;
      if (node.queuePosition === this.forgotten && node.refs === 0) unlist(node);
    }
    if (2 * (this.forgotten - firstPosition) <= queue.length) return;
    this.queue = queue.slice(this.forgotten - firstPosition);
    this.firstPosition = this.forgotten;
  }
}
