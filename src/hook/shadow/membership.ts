import type { Value } from '../../model/graph/graph';
import { findUnreachable } from './cycles';
import { Delivery } from './delivery';
import { pushChildren, type ShadowNode } from '../nodes/node';
import { NodeTable } from '../nodes/node-table';

/** The slots that a search for rings may visit after a write. A larger search waits for the next full compare. */
const QUICK_RING_BUDGET = 200;
/** And the slots that it may visit then. A still larger one waits until the state has doubled. */
const RING_BUDGET = 10_000;
const NODE_BYTES = 200;

/** Counts references, to know which nodes are in the state without walking it. */
export class Membership {
  objects = 0;
  slots = 0;
  /** About how many bytes have passed from the state to the history since it was last reset. */
  retired = 0;
  readonly delivery = new Delivery();
  readonly table = new NodeTable();
  /** Nodes that lost a reference and kept another, which may come from a ring that has left with them. */
  private readonly suspects = new Set<ShadowNode>();
  /** Suspects whose search has run out of the quick budget, and of the larger one. */
  private readonly waiting = new Set<ShadowNode>();
  private readonly postponed = new Set<ShadowNode>();
  private slotsAtLastSearch = RING_BUDGET;

  constructor(private readonly slotBytes: number) {}

  /** Adds a reference to each node on the stack. `entering` may update a node before its children are counted. */
  retain(stack: ShadowNode[], entering: (node: ShadowNode) => void): void {
    for (let node; (node = stack.pop());) {
      if (node.refs > 0) {
        node.refs++;
        continue;
      }
      this.retired -= node.weight;
      if (!node.isListed) this.table.relist(node);
      entering(node);
      node.refs = 1;
      this.objects++;
      this.slots += node.values.length;
      this.delivery.entered(node);
      pushChildren(node, stack);
    }
  }

  release(stack: ShadowNode[]): void {
    for (let node; (node = stack.pop());) {
      if (--node.refs === 0) this.leave(node, stack);
      else if (node.values.length > 0 || node.extras) this.suspects.add(node);
    }
    if (this.suspects.size === 0) return;
    if (this.slots > 2 * this.slotsAtLastSearch) this.dropAllRings();
    else this.dropRings(this.suspects, QUICK_RING_BUDGET, this.waiting);
  }

  /** Call it when there is time for a walk over the state. */
  dropWaitingRings(): void {
    if (this.waiting.size > 0) this.dropRings(this.waiting, RING_BUDGET, this.postponed);
  }

  dropAllRings(): void {
    const { suspects, waiting, postponed } = this;
    for (const earlier of [waiting, postponed]) {
      for (const node of earlier) suspects.add(node);
      earlier.clear();
    }
    this.dropRings(suspects, Infinity, postponed);
    this.slotsAtLastSearch = Math.max(this.slots, RING_BUDGET);
  }

  /** Empties `suspects`, into `later` if the search takes more than `budget` slots. */
  private dropRings(suspects: Set<ShadowNode>, budget: number, later: Set<ShadowNode>): void {
    const unreachable = findUnreachable(suspects, budget);
    if (!unreachable) for (const node of suspects) later.add(node);
    suspects.clear();
    const children: ShadowNode[] = [];
    for (const node of unreachable ?? []) this.leave(node, children);
    for (const child of children) child.refs--;
  }

  /** Counts about what it costs the history to keep a node and its object. */
  retire(node: ShadowNode): void {
    this.retired += node.weight ||= this.weigh(node.values);
  }

  private weigh(values: Value[]): number {
    let bytes = NODE_BYTES + values.length * this.slotBytes;
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (typeof value === 'string') bytes += value.length;
    }
    return bytes;
  }

  private leave(node: ShadowNode, children: ShadowNode[]): void {
    this.objects--;
    this.slots -= node.values.length;
    this.retire(node);
    this.delivery.left(node);
    this.table.note(node);
    if (this.suspects.size > 0) this.suspects.delete(node);
    if (this.waiting.size > 0) this.waiting.delete(node);
    if (this.postponed.size > 0) this.postponed.delete(node);
    pushChildren(node, children);
  }
}
