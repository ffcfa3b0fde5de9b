import { applyChange, forEachAdded, forEachRemoved, isSplice, type Change } from '../../model/graph/change';
import { isLeaf, type GraphNode, type Value } from '../../model/graph/graph';
import { DEFAULT_LIMITS } from '../../protocol/messages';
import type { Reactivity } from '../reactivity/reactivity';
import { compareMarked, compareWhole, markedValues, type Emit } from './compare';
import { ANY_KEY, Marks } from '../nodes/marks';
import { Membership } from './membership';
import {
  ExtrasNode,
  isShadow,
  noteFrozen,
  pushChildren,
  writtenPastVue,
  type NodeOwner,
  type RefListener,
  type ShadowNode,
} from '../nodes/node';
import { reindex } from './positions';
import { Reader } from './reader';

/** How much of a shallow ref's value is compared when it is triggered. The audit finds the rest. */
const MAX_TRIGGERED_SLOTS = 10_000;

/** A walk over the state that can be taken up again. */
export interface Walk {
  readonly id: number;
  readonly stack: ShadowNode[];
  /** How many slots it has compared. */
  slots: number;
}

/** One store's state as a graph of nodes, and the means to find out how the live objects have moved on from it. */
export class Shadow implements NodeOwner {
  readonly root: ShadowNode;
  readonly reader: Reader;
  readonly members: Membership;
  objectLimit = DEFAULT_LIMITS.objects;
  /** Called inside each write to the state. It must not throw. */
  onWrite: (node: ShadowNode, key: unknown, from: number) => void = () => {};
  refListener: RefListener | undefined;

  private dirty: ShadowNode[] = [];
  /** Nodes that Vue watches and the barrier cannot. They are compared every time. */
  private readonly polled = new Set<ShadowNode>();
  private lastWalk = 0;
  private fresh: ShadowNode[] | undefined;
  private changes: Change[] = [];
  private readonly added: ShadowNode[] = [];
  private readonly removed: ShadowNode[] = [];

  /** `holder` is a ref, or a `StateHolder`. `hides` tells top-level keys that are not part of the state. */
  constructor(
    holder: object,
    readonly reactivity: Reactivity,
    hides?: (key: string) => boolean,
  ) {
    this.members = new Membership(reactivity.slotBytes);
    this.reader = new Reader(this, reactivity, this.members.table);
    this.root = this.reader.value(holder) as ShadowNode;
    this.reader.hidden = hides && { root: this.root, has: hides };
    this.collect(() => this.added.push(this.root));
  }

  get isDirty(): boolean {
    return this.dirty.length > 0;
  }

  marksFor(node: ShadowNode, key: unknown, from = 0): Marks {
    this.onWrite(node, key, from);
    return this.marksOf(node);
  }

  /** Brings the nodes up to date with what the barrier has marked, or with everything, and returns the changes. */
  flush(whole: boolean): Change[] {
    if (!whole && !this.isDirty && this.polled.size === 0) return [];
    const changes = this.collect(() => {
      const triggered = this.compareDirty();
      if (whole) this.compareAll(this.startWalk(), Infinity);
      else if (triggered) this.compareAll(this.startWalk(triggered), MAX_TRIGGERED_SLOTS);
    });
    if (whole) this.members.dropWaitingRings();
    return changes;
  }

  /** Has the next flush compare all of a node. */
  mark(node: ShadowNode): void {
    this.marksFor(node, ANY_KEY).addRange(0, 0);
  }

  /** Like `mark`, for a caller that flushes next itself, so that this counts as no write of the app's. */
  markSilently(node: ShadowNode): void {
    this.marksOf(node).addRange(0, 0);
  }

  /** Brings one node up to date, apart from all that is marked. */
  compare(node: ShadowNode): Change[] {
    return this.collect(() => compareWhole(node, this.reader, true).forEach(this.emit));
  }

  /** The node of an object, which is not read before it enters the state. */
  nodeOf(raw: object): ShadowNode {
    this.reader.room = this.objectLimit - this.members.objects;
    return this.reactivity.untracked(() => this.reader.value(raw) as ShadowNode);
  }

  /**
   * Gives a node in the state one more slot, which no change records. It returns what has changed in the objects that
   * this brings back into the state.
   */
  append(node: ShadowNode, key: ShadowNode, value: ShadowNode): Change[] {
    node.keys = [...node.keys, key];
    node.values.push(value);
    this.members.slots++;
    return this.collect(() => this.added.push(key, value));
  }

  /** Lists in `fresh` the nodes that are read for the first time during `run`. */
  whileNotingFresh<T>(fresh: ShadowNode[], run: () => T): T {
    this.fresh = fresh;
    try {
      return run();
    } finally {
      this.fresh = undefined;
    }
  }

  startWalk(stack = [this.root]): Walk {
    return { id: ++this.lastWalk, stack, slots: 0 };
  }

  /** Goes on with a walk for about `slots` slots. Flush first, or marked writes are taken for unnoticed ones. */
  audit(walk: Walk, slots: number): Change[] {
    const changes = this.collect(() => this.compareAll(walk, slots));
    if (walk.stack.length === 0) this.members.dropWaitingRings();
    return changes;
  }

  /** Applies recorded changes to the nodes, not to the live objects. It returns the nodes that enter the state. */
  move(changes: Iterable<Change>): ShadowNode[] {
    // Net counts, so that a list which comes and goes a thousand times on the way is not walked.
    const gained = new Map<ShadowNode, number>();
    const count = (step: number) => (node: GraphNode) =>
      void gained.set(node as ShadowNode, (gained.get(node as ShadowNode) ?? 0) + step);
    const [gain, lose] = [count(1), count(-1)];
    for (const change of changes) this.apply(change, gain, lose);
    const entered: ShadowNode[] = [];
    for (const [node, net] of gained) {
      for (let left = Math.abs(net); left > 0; left--) (net > 0 ? this.added : this.removed).push(node);
    }
    this.members.retain(this.added, (node) => entered.push(node));
    this.members.release(this.removed);
    return entered.filter((node) => node.refs > 0);
  }

  /** Reads a node for the first time. */
  fill(node: ShadowNode, watch: boolean): void {
    if (isLeaf(node.kind)) {
      node.reading = 'frozen';
      return;
    }
    const { keys, values } = this.reader.content(node, watch);
    node.keys = keys;
    node.values = values;
    node.reading = 'read';
    this.fresh?.push(node);
    if (this.reader.hasNamed(node)) node.extras = new ExtrasNode(this.reader.nextId(), node);
  }

  /**
   * On Vue 2 an object can turn reactive while it is in the state. This lets the barrier catch up, and gives
   * `emit` what it has missed.
   */
  rewatch(value: Value, emit?: Emit): void {
    if (!isShadow(value) || value.refs === 0 || !this.reactivity.needsWatch(value)) return;
    const stack = [value];
    for (let node; (node = stack.pop());) {
      if (node.refs === 0 || !this.reactivity.needsWatch(node)) continue;
      const changes = compareWhole(node, this.reader, true);
      if (emit) changes.forEach(emit);
      pushChildren(node, stack);
    }
  }

  /** Gives the node an empty `extras` if its object has come to have named properties. */
  noticeNamed(node: ShadowNode): void {
    if (!node.extras && node.reading === 'read' && this.reader.hasNamed(node)) this.extrasOf(node);
  }

  private marksOf(node: ShadowNode): Marks {
    if (!node.marks) this.dirty.push(node);
    return (node.marks ??= new Marks());
  }

  private collect(find: () => void): Change[] {
    const changes: Change[] = (this.changes = []);
    this.reader.room = this.objectLimit - this.members.objects;
    this.reactivity.untracked(() => {
      find();
      this.members.retain(this.added, this.enter);
    });
    // Only now, so that an object which has moved never seems to have left.
    this.members.release(this.removed);
    return changes;
  }

  /** Gives the values inside which, as Vue was told, something has changed. */
  private compareDirty(): ShadowNode[] | undefined {
    const { dirty, reader, emit } = this;
    let triggered: ShadowNode[] | undefined;
    this.dirty = [];
    for (const node of dirty) {
      const marks = node.marks as Marks;
      node.marks = undefined;
      if (node.refs === 0) continue;
      const found = this.changes.length;
      compareMarked(node, marks, reader, emit);
      // Vue 2 tells of a write only if the value differs, so a mark that leaves no change was a `triggerRef`.
      if (marks.isTriggered || (this.reactivity.vue === 2 && found === this.changes.length)) {
        (triggered ??= []).push(...markedValues(node, marks));
      }
      if (marks.named && node.kind !== 'ref' && !isLeaf(node.kind)) {
        compareWhole(this.extrasOf(node), reader, false).forEach(emit);
      }
    }
    for (const node of this.polled) {
      if (node.refs === 0) this.polled.delete(node);
      else compareWhole(node, reader, false).forEach(emit);
    }
    return triggered;
  }

  private compareAll(walk: Walk, slots: number): void {
    const { id, stack } = walk;
    const { reader, reactivity } = this;
    // What enters the state is read as it is counted. It can hold objects that have only moved, and still need a look.
    const enter = (node: ShadowNode): void => {
      this.enter(node);
      node.lastWalk = id;
      pushChildren(node, stack);
    };
    for (const end = walk.slots + slots; walk.slots < end;) {
      if (this.added.length > 0) this.members.retain(this.added, enter);
      const node = stack.pop();
      if (!node) break;
      if (node.lastWalk === id || node.refs === 0) continue;
      node.lastWalk = id;
      walk.slots += node.values.length + 1;
      const changes = compareWhole(node, reader, reactivity.needsWatch(node));
      if (changes.length > 0) this.emitFound(node, changes);
      this.noticeNamed(node);
      noteFrozen(node);
      pushChildren(node, stack);
    }
  }

  private emitFound(node: ShadowNode, changes: readonly Change[]): void {
    const { reactivity } = this;
    const isNoticed = !reactivity.fits || node === this.root;
    for (const change of changes) {
      const key = isSplice(change) ? undefined : node.keys[change.position];
      change.unnoticed = !isNoticed && !(typeof key === 'string' && reactivity.isDerived(node.raw, key));
      this.emit(change);
    }
  }

  /** A node enters the state. If it was there before, or in a payload, its object may have changed since. */
  private readonly enter = (node: ShadowNode): void => {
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
    if (this.reactivity.vue === 2)
      for (let index = 0; index < values.length; index++) this.rewatch(values[index], this.emit);
    const shown = values[0];
    if (node.kind === 'ref' && isShadow(shown) && this.reactivity.evadesBarrier(node.raw)) this.polled.add(shown);
  };

  /** Named properties that come later start empty, so that the history shows them arrive. */
  private extrasOf(node: ShadowNode): ShadowNode {
    if (node.extras) return node.extras as ShadowNode;
    const extras = (node.extras = new ExtrasNode(this.reader.nextId(), node));
    extras.reading = 'read';
    if (node.refs > 0) this.members.retain([extras], () => {});
    return extras;
  }

  private readonly emit = (change: Change): void => {
    this.changes.push(change);
    this.apply(change, this.gain, this.lose);
  };

  private readonly gain = (node: GraphNode): void => {
    this.rewatch(node, this.emit);
    this.added.push(node as ShadowNode);
  };

  private readonly lose = (node: GraphNode): void => void this.removed.push(node as ShadowNode);

  private apply(change: Change, gain: (node: GraphNode) => void, lose: (node: GraphNode) => void): void {
    const node = change.node as ShadowNode;
    applyChange(node, change);
    reindex(change);
    node.weight = 0;
    if (node.reading === 'frozen') node.reading = 'read';
    if (node.refs === 0) return;
    if (isSplice(change)) this.members.slots += change.added.length - change.removed.length;
    forEachAdded(change, gain);
    forEachRemoved(change, lose);
  }
}
