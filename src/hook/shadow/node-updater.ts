import { applyChange, forEachAdded, forEachRemoved, isSplice, type Change } from '../../model/graph/change';
import { isLeaf, type GraphNode, type Value } from '../../model/graph/graph';
import { ExtrasNode, isShadow, pushChildren, writtenPastVue, type ShadowNode } from '../nodes/node';
import { nodesInState } from '../nodes/node-table';
import { compareWhole, type Emit } from './compare';
import type { Membership } from './membership';
import { reindex } from './positions';
import type { Reader } from './reader';

/**
 * Applies changes to one store's nodes, and keeps their reference counts right. A node that a change brings into the
 * state is read as it is counted, which can turn up further changes.
 */
export class NodeUpdater {
  /** Nodes that Vue watches and the barrier cannot. Each flush compares them. */
  readonly polled = new Set<ShadowNode>();
  private changes: Change[] = [];
  /** One item for each reference that has been gained or lost, and is not counted yet. */
  private readonly gained: ShadowNode[] = [];
  private readonly lost: ShadowNode[] = [];
  private firstRead: ShadowNode[] | undefined;

  constructor(
    private readonly reader: Reader,
    private readonly members: Membership,
  ) {}

  /** How many changes the running `collect` has so far. */
  get collected(): number {
    return this.changes.length;
  }

  /** Runs `find`, which calls `emit` or `addReference`, and returns all the changes that come of it. */
  collect(find: () => void): Change[] {
    const changes: Change[] = (this.changes = []);
    this.reader.resetRoom(this.members.objects);
    this.reader.reactivity.untracked(() => {
      find();
      this.members.retain(this.gained, this.enter);
    });
    // Losses are counted after gains, so that an object which has only moved never seems to have left the state.
    this.members.release(this.lost);
    return changes;
  }

  readonly emit: Emit = (change) => {
    this.changes.push(change);
    this.apply(change, this.gain, this.lose);
  };

  /** Counts a reference that no change records. */
  addReference(node: ShadowNode): void {
    this.gained.push(node);
  }

  /** Counts the references gained so far. `entering` takes the place of `enter`, and has to call it. */
  countGains(entering: (node: ShadowNode) => void): void {
    if (this.gained.length > 0) this.members.retain(this.gained, entering);
  }

  /** Applies recorded changes, and reads no live object. It returns the nodes that enter the state. */
  move(changes: Iterable<Change>): ShadowNode[] {
    // Only net counts are applied, so that a list which comes and goes a thousand times on the way is not walked.
    const net = new Map<ShadowNode, number>();
    const count = (node: ShadowNode, step: number): void => void net.set(node, (net.get(node) ?? 0) + step);
    const losers = new Set<ShadowNode>();
    const gain = (node: GraphNode): void => count(node as ShadowNode, 1);
    const lose = (node: GraphNode): void => {
      count(node as ShadowNode, -1);
      if ((node as ShadowNode).refs > 0) losers.add(node as ShadowNode);
    };
    for (const change of changes) this.apply(change, gain, lose);
    for (const [node, references] of net) {
      // A gain can hide a loss that leaves only a cycle holding the node, so such a node is still released once.
      if (references >= 0 && losers.has(node)) for (const list of [this.gained, this.lost]) list.push(node);
      for (let left = Math.abs(references); left > 0; left--) (references > 0 ? this.gained : this.lost).push(node);
    }
    const entered: ShadowNode[] = [];
    this.members.retain(this.gained, (node) => entered.push(node));
    this.members.release(this.lost);
    // An object can have two nodes. If one only passed through the state, the table has to lead to the other again.
    for (const node of entered) {
      const staying = node.refs === 0 && nodesInState(node.raw).find(({ owner }) => owner === node.owner);
      if (staying) this.members.table.relist(staying);
    }
    return entered.filter((node) => node.refs > 0);
  }

  /** A node enters the state. If it was there before, or in a payload, its object may have changed since. */
  readonly enter = (node: ShadowNode): void => {
    const { reactivity } = this.reader;
    if (node.reading === 'unread') this.fill(node, true);
    else if (node.reading === 'read') {
      const changes = compareWhole(node, this.reader, true);
      if (changes.length > 0) {
        writtenPastVue.add(node);
        changes.forEach(this.emit);
      }
      this.noticeNamed(node);
    }
    const { values } = node;
    if (reactivity.vue === 2)
      for (let index = 0; index < values.length; index++) this.rewatch(values[index], this.emit);
    const viewed = values[0];
    if (node.kind === 'ref' && isShadow(viewed) && reactivity.evadesBarrier(node.raw)) this.polled.add(viewed);
  };

  /** Reads a node for the first time. With `watch`, the barrier starts to report writes to its object. */
  fill(node: ShadowNode, watch: boolean): void {
    if (isLeaf(node.kind)) {
      node.reading = 'frozen';
      return;
    }
    const { keys, values } = this.reader.content(node, watch);
    node.keys = keys;
    node.values = values;
    node.reading = 'read';
    this.firstRead?.push(node);
    if (this.reader.hasNamed(node)) node.extras = new ExtrasNode(this.reader.nextId(), node);
  }

  /** Adds to `nodes` each node that is read for the first time during `run`. */
  listingFirstReads<T>(nodes: ShadowNode[], run: () => T): T {
    this.firstRead = nodes;
    try {
      return run();
    } finally {
      this.firstRead = undefined;
    }
  }

  /**
   * On Vue 2 an object can turn reactive while it is in the state. This has the barrier report writes to such an object
   * from now on, and gives `emit` the changes that were made to it until now.
   */
  rewatch(value: Value, emit?: Emit): void {
    const { reactivity } = this.reader;
    if (!isShadow(value) || value.refs === 0 || !reactivity.needsWatch(value)) return;
    const stack = [value];
    for (let node; (node = stack.pop());) {
      if (node.refs === 0 || !reactivity.needsWatch(node)) continue;
      const changes = compareWhole(node, this.reader, true);
      if (emit) changes.forEach(emit);
      pushChildren(node, stack);
    }
  }

  /** Gives the node an empty `extras` if its object has come to have named properties. */
  noticeNamed(node: ShadowNode): void {
    if (!node.extras && node.reading === 'read' && this.reader.hasNamed(node)) this.extrasOf(node);
  }

  /** A new `extras` starts empty, so that the history shows the named properties arrive. */
  extrasOf(node: ShadowNode): ShadowNode {
    if (node.extras) return node.extras as ShadowNode;
    const extras = (node.extras = new ExtrasNode(this.reader.nextId(), node));
    extras.reading = 'read';
    if (node.refs > 0) this.members.retain([extras], () => {});
    return extras;
  }

  private readonly gain = (node: GraphNode): void => {
    this.rewatch(node, this.emit);
    this.gained.push(node as ShadowNode);
  };

  private readonly lose = (node: GraphNode): void => void this.lost.push(node as ShadowNode);

  private apply(change: Change, gain: (node: GraphNode) => void, lose: (node: GraphNode) => void): void {
    const node = change.node as ShadowNode;
    applyChange(node, change);
    reindex(change);
    node.weight = 0;
    if (node.reading === 'frozen') node.reading = 'read';
    if (node.refs === 0) return;
    if (isSplice(change)) this.members.addSlots(change.added.length - change.removed.length);
    forEachAdded(change, gain);
    forEachRemoved(change, lose);
  }
}
