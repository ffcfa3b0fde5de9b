import type { NodeOwner, ShadowNode } from './node';

/**
 * How many nodes may queue up behind one that is out of the state before it is forgotten. A table of all that the
 * history holds would outgrow the processor's caches, and double the cost of replacing a large list.
 */
export const RECENT_NODES = 100_000;

/** The first node of each object or symbol. A WeakMap would cost the collector more than all the rest of recording. */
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

/** For each object in the state of stores that sleep, those stores. Most pages never have one. */
let sleepers: WeakMap<object, WeakRef<Wakeable>[]> | undefined;

export function wakeOnWrite(raw: object, sleeper: WeakRef<Wakeable>): void {
  if (typeof raw === 'symbol') return;
  sleepers ??= new WeakMap();
  const others = sleepers.get(raw)?.filter((other) => other.deref() && other.deref() !== sleeper.deref()) ?? [];
  sleepers.set(raw, [...others, sleeper]);
}

/** The first node of an object that is being written. */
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
 * One store's part of `nodesByObject`: the nodes in the state, and those lately met outside it, which wait in a queue.
 * An object that comes back after it was forgotten gets a second node. Places count from the start of the recording.
 */
export class NodeTable {
  recent = RECENT_NODES;
  /** The end of the queue when recording last came to rest. */
  sealed = 0;
  private queue: (ShadowNode | undefined)[] = [];
  private firstPlace = 0;
  private forgotten = 0;

  add(node: ShadowNode): ShadowNode {
    relink(node);
    this.note(node);
    return node;
  }

  /** A jump, or a frozen holder, brings a node back into the state. */
  relist(node: ShadowNode): void {
    unlist(node);
    const other = findNode(node.raw, node.owner);
    if (other) other.isListed = false;
    relink(node);
    node.isListed = true;
  }

  note(node: ShadowNode): void {
    if (node.queuePosition <= this.sealed) node.queuePosition = this.firstPlace + this.queue.push(node);
  }

  /** The nodes that have not been forgotten yet. */
  waiting(): ShadowNode[] {
    return this.queue.filter((node) => node !== undefined);
  }

  /** Call it outside any walk. It gives the end of the queue. */
  seal(): number {
    this.forget(Math.min(this.sealed, (this.sealed = this.firstPlace + this.queue.length) - this.recent));
    return this.sealed;
  }

  /** Drops the nodes that are out of the state, and have not been met since `seal` gave this place. */
  forget(place: number): void {
    const { queue, firstPlace } = this;
    while (this.forgotten < place) {
      const node = queue[this.forgotten - firstPlace] as ShadowNode;
      queue[this.forgotten++ - firstPlace] = undefined;
      if (node.queuePosition === this.forgotten && node.refs === 0) unlist(node);
    }
    if (2 * (this.forgotten - firstPlace) <= queue.length) return;
    this.queue = queue.slice(this.forgotten - firstPlace);
    this.firstPlace = this.forgotten;
  }
}
