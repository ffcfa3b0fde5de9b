import { isSplice, type Change } from '../../model/graph/change';
import { noteFrozen, pushChildren, type ShadowNode } from '../nodes/node';
import { compareWhole } from './compare';
import type { NodeUpdater } from './node-updater';
import type { Reader } from './reader';

/** Compares every node below some starting nodes with its live object, to find writes that Vue missed. It can be paused. */
export class Walk {
  private comparedSlots = 0;

  /** `id` is new to this store. The walk leaves it in each node that it has visited. */
  constructor(
    private readonly id: number,
    private readonly stack: ShadowNode[],
    private readonly root: ShadowNode,
    private readonly reader: Reader,
    private readonly updater: NodeUpdater,
  ) {}

  /** How many slots the walk has compared so far. */
  get slots(): number {
    return this.comparedSlots;
  }

  get isDone(): boolean {
    return this.stack.length === 0;
  }

  /** Compares about this many more slots. Call it inside the updater's `collect`. */
  advance(slots: number): void {
    const { id, stack, reader, updater } = this;
    // A node that enters the state has just been read, but it can hold objects that have only moved and still need a look.
    const enter = (node: ShadowNode): void => {
      updater.enter(node);
      node.lastWalk = id;
      pushChildren(node, stack);
    };
    for (const end = this.comparedSlots + slots; this.comparedSlots < end;) {
      updater.countGains(enter);
      const node = stack.pop();
      if (!node) break;
      if (node.lastWalk === id || node.refs === 0) continue;
      node.lastWalk = id;
      this.comparedSlots += node.values.length + 1;
      const changes = compareWhole(node, reader, reader.reactivity.needsWatch(node));
      if (changes.length > 0) this.emitMissed(node, changes);
      updater.noticeNamed(node);
      noteFrozen(node);
      pushChildren(node, stack);
    }
  }

  private emitMissed(node: ShadowNode, changes: readonly Change[]): void {
    const { reactivity } = this.reader;
    // With no barrier, or for a replaced state, the lack of a mark says nothing about what Vue has seen.
    const mayBeSeenByVue = !reactivity.fits || node === this.root;
    for (const change of changes) {
      const key = isSplice(change) ? undefined : node.keys[change.position];
      change.unnoticed = !mayBeSeenByVue && !(typeof key === 'string' && reactivity.isDerived(node.raw, key));
      this.updater.emit(change);
    }
  }
}
