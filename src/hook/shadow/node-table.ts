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
  while (node && node.owner !== owner) node = node.twin;
  return node;
}

function list(node: ShadowNode): void {
  node.twin = nodesByObject.get(node.raw);
  nodesByObject.set(node.raw, node);
}

function unlist(node: ShadowNode): void {
  const { raw, twin } = node;
  let other = nodesByObject.get(raw);
  if (other === node) {
    if (twin) nodesByObject.set(raw, twin);
    else nodesByObject.delete(raw);
  } else {
    while (other && other.twin !== node) other = other.twin;
    if (!other) return;
    other.twin = twin;
  }
  node.isListed = false;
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
    list(node);
    this.note(node);
    return node;
  }

  /** A jump, or a frozen holder, brings a node back into the state. */
  relist(node: ShadowNode): void {
    unlist(node);
    const other = findNode(node.raw, node.owner);
    if (other) other.isListed = false;
    list(node);
    node.isListed = true;
  }

  note(node: ShadowNode): void {
    if (node.place <= this.sealed) node.place = this.firstPlace + this.queue.push(node);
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
      if (node.place === this.forgotten && node.refs === 0) unlist(node);
    }
    if (2 * (this.forgotten - firstPlace) <= queue.length) return;
    this.queue = queue.slice(this.forgotten - firstPlace);
    this.firstPlace = this.forgotten;
  }
}
