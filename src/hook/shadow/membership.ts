import type { Value } from '../../model/graph/graph';
import { pushChildren, type ShadowNode } from '../nodes/node';
import { NodeTable } from '../nodes/node-table';
import { findUnreachable } from './cycles';
import { Delivery } from './delivery';

/** The slots that a search for cycles may visit after a write. A larger search waits for the next full compare. */
const SLOTS_AFTER_WRITE = 200;
/** The slots that a search may visit after a full compare. A still larger one waits until the state has doubled. */
const SLOTS_AFTER_COMPARE = 10_000;
const NODE_BYTES = 200;

/** Counts references, to know which nodes are in the state without walking it. */
export class Membership {
  readonly delivery = new Delivery();
  readonly table = new NodeTable();
  private objectCount = 0;
  private slotCount = 0;
  private bytes = 0;
  /** Nodes that lost a reference and kept another. That other may come from a cycle which has left the state too. */
  private readonly suspects = new Set<ShadowNode>();
  private readonly suspectsUntilCompare = new Set<ShadowNode>();
  private readonly suspectsUntilDoubled = new Set<ShadowNode>();
  private slotsAtLastSearch = SLOTS_AFTER_COMPARE;

  constructor(private readonly slotBytes: number) {}

  /** How many objects the state has. */
  get objects(): number {
    return this.objectCount;
  }

  /** How many keys and items the state has. */
  get slots(): number {
    return this.slotCount;
  }

  /**
   * A running total: the estimated size of every node that has left the state or was only in a payload, less the size of
   * those that have entered the state since. Its growth during an entry is the memory which that entry keeps alive.
   */
  get bytesOutsideState(): number {
    return this.bytes;
  }

  addSlots(count: number): void {
    this.slotCount += count;
  }

  /** Counts a node that only the history keeps alive, together with its object. */
  countOutsideState(node: ShadowNode): void {
    this.bytes += node.weight ||= this.weigh(node.values);
  }

  /** Adds a reference to each node on the stack. `entering` may update a node before its children are counted. */
  retain(stack: ShadowNode[], entering: (node: ShadowNode) => void): void {
    for (let node; (node = stack.pop());) {
      if (node.refs > 0) {
        node.refs++;
        continue;
      }
      this.bytes -= node.weight;
      if (!node.isListed) this.table.relist(node);
      entering(node);
      node.refs = 1;
      this.objectCount++;
      this.slotCount += node.values.length;
      this.delivery.entered(node);
      pushChildren(node, stack);
    }
  }

  /** Takes a reference from each node on the stack. */
  release(stack: ShadowNode[]): void {
    for (let node; (node = stack.pop());) {
      if (--node.refs === 0) this.leave(node, stack);
      else if (node.values.length > 0 || node.extras) this.suspects.add(node);
    }
    if (this.suspects.size === 0) return;
    if (this.slotCount > 2 * this.slotsAtLastSearch) this.dropAllCycles();
    else this.dropCycles(this.suspects, SLOTS_AFTER_WRITE, this.suspectsUntilCompare);
  }

  /** Call it when there has been time for a walk over the whole state. */
  dropWaitingCycles(): void {
    if (this.suspectsUntilCompare.size === 0) return;
    this.dropCycles(this.suspectsUntilCompare, SLOTS_AFTER_COMPARE, this.suspectsUntilDoubled);
  }

  dropAllCycles(): void {
    const { suspects, suspectsUntilCompare, suspectsUntilDoubled } = this;
    for (const earlier of [suspectsUntilCompare, suspectsUntilDoubled]) {
      for (const node of earlier) suspects.add(node);
      earlier.clear();
    }
    this.dropCycles(suspects, Infinity, suspectsUntilDoubled);
    this.slotsAtLastSearch = Math.max(this.slotCount, SLOTS_AFTER_COMPARE);
  }

  /** Empties `suspects`. They go to `later` if the search would visit more than `budget` slots. */
  private dropCycles(suspects: Set<ShadowNode>, budget: number, later: Set<ShadowNode>): void {
    const unreachable = findUnreachable(suspects, budget);
    if (!unreachable) for (const node of suspects) later.add(node);
    suspects.clear();
    const children: ShadowNode[] = [];
    for (const node of unreachable ?? []) this.leave(node, children);
    for (const child of children) child.refs--;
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
    this.objectCount--;
    this.slotCount -= node.values.length;
    this.countOutsideState(node);
    this.delivery.left(node);
    this.table.note(node);
    if (this.suspects.size > 0) this.suspects.delete(node);
    if (this.suspectsUntilCompare.size > 0) this.suspectsUntilCompare.delete(node);
    if (this.suspectsUntilDoubled.size > 0) this.suspectsUntilDoubled.delete(node);
    pushChildren(node, children);
  }
}
