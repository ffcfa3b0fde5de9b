import type { Change } from '../../model/graph/change';
import { isLeaf } from '../../model/graph/graph';
import { ANY_KEY, Marks } from '../nodes/marks';
import type { NodeOwner, RefListener, ShadowNode } from '../nodes/node';
import type { Reactivity } from '../reactivity/reactivity';
import { compareMarked, compareWhole, markedValues } from './compare';
import { Membership } from './membership';
import { NodeUpdater } from './node-updater';
import { Reader } from './reader';
import { Walk } from './walk';

/** How much of a shallow ref's value is compared after `triggerRef`. The audit finds the rest. */
const MAX_TRIGGERED_SLOTS = 10_000;

/** Called inside each write to the state, so it must not throw. An array's first `from` items stay as they are. */
type WriteListener = (node: ShadowNode, key: unknown, from: number) => void;

/**
 * A copy of one store's state as it was last read, with one node for each object. The write barrier marks the slots that
 * the app writes. `flush` compares those slots with the live objects, and the differences are the changes.
 */
export class Shadow implements NodeOwner {
  readonly root: ShadowNode;
  readonly reader: Reader;
  readonly members: Membership;
  readonly updater: NodeUpdater;
  private writeListener: WriteListener = () => {};
  private customRefListener: RefListener | undefined;
  /** The nodes that have marks. */
  private dirty: ShadowNode[] = [];
  private lastWalk = 0;

  /** `holder` is a ref, or a `StateHolder`. `hides` is true of the top-level keys that are not part of the state. */
  constructor(
    holder: object,
    readonly reactivity: Reactivity,
    hides?: (key: string) => boolean,
  ) {
    this.members = new Membership(reactivity.slotBytes);
    this.reader = new Reader(this, reactivity, this.members.table);
    this.updater = new NodeUpdater(this.reader, this.members);
    this.root = this.reader.value(holder) as ShadowNode;
    if (hides) this.reader.hideKeys(this.root, hides);
    this.updater.collect(() => this.updater.addReference(this.root));
  }

  get isDirty(): boolean {
    return this.dirty.length > 0;
  }

  get refListener(): RefListener | undefined {
    return this.customRefListener;
  }

  listenToWrites(listener: WriteListener): void {
    this.writeListener = listener;
  }

  listenToCustomRefs(listener: RefListener): void {
    this.customRefListener = listener;
  }

  marksFor(node: ShadowNode, key: unknown, from = 0): Marks {
    this.writeListener(node, key, from);
    return this.marksOf(node);
  }

  /** Has the next flush compare all of a node. */
  mark(node: ShadowNode): void {
    this.marksFor(node, ANY_KEY).addRange(0, 0);
  }

  /** Like `mark`, but it does not count as a write of the app's. The caller has to flush. */
  markSilently(node: ShadowNode): void {
    this.marksOf(node).addRange(0, 0);
  }

  /** Brings the marked slots up to date, or with `whole` every slot, and returns the changes. */
  flush(whole: boolean): Change[] {
    if (!whole && !this.isDirty && this.updater.polled.size === 0) return [];
    const changes = this.updater.collect(() => {
      const triggered = this.compareDirty();
      if (whole) this.startWalk().advance(Infinity);
      else if (triggered) this.startWalk(triggered).advance(MAX_TRIGGERED_SLOTS);
    });
    if (whole) this.members.dropWaitingCycles();
    return changes;
  }

  /** Brings one node up to date, and leaves the marks of others for the next flush. */
  compare(node: ShadowNode): Change[] {
    return this.updater.collect(() => compareWhole(node, this.reader, true).forEach(this.updater.emit));
  }

  nextWalkId(): number {
    return ++this.lastWalk;
  }

  startWalk(stack = [this.root]): Walk {
    return new Walk(this.nextWalkId(), stack, this.root, this.reader, this.updater);
  }

  /** Goes on with a walk for about `slots` slots. Flush first, or marked writes are taken for writes that Vue missed. */
  continueWalk(walk: Walk, slots: number): Change[] {
    const changes = this.updater.collect(() => walk.advance(slots));
    if (walk.isDone) this.members.dropWaitingCycles();
    return changes;
  }

  /** The node of an object. A new node stays unread until it enters the state. */
  nodeOf(raw: object): ShadowNode {
    this.reader.resetRoom(this.members.objects);
    return this.reactivity.untracked(() => this.reader.value(raw) as ShadowNode);
  }

  /**
   * Gives a node in the state one more slot, which no change records. If that brings known objects back into the state,
   * the result is what has changed in them meanwhile.
   */
  append(node: ShadowNode, key: ShadowNode, value: ShadowNode): Change[] {
    node.keys = [...node.keys, key];
    node.values.push(value);
    this.members.addSlots(1);
    return this.updater.collect(() => [key, value].forEach((child) => this.updater.addReference(child)));
  }

  private marksOf(node: ShadowNode): Marks {
    if (!node.marks) this.dirty.push(node);
    return (node.marks ??= new Marks());
  }

  /** Returns the values of the refs that `triggerRef` was called for, since something inside those has changed. */
  private compareDirty(): ShadowNode[] | undefined {
    const { dirty, reader, updater } = this;
    const { emit, polled } = updater;
    let triggered: ShadowNode[] | undefined;
    this.dirty = [];
    for (const node of dirty) {
      const marks = node.marks as Marks;
      node.marks = undefined;
      if (node.refs === 0) continue;
      const changesBefore = updater.collected;
      compareMarked(node, marks, reader, emit);
      // Vue 2 tells of a write only if the value differs, so a mark that leaves no change was a `triggerRef`.
      if (marks.isTriggered || (this.reactivity.vue === 2 && changesBefore === updater.collected)) {
        (triggered ??= []).push(...markedValues(node, marks));
      }
      if (marks.named && node.kind !== 'ref' && !isLeaf(node.kind)) {
        compareWhole(updater.extrasOf(node), reader, false).forEach(emit);
      }
    }
    for (const node of polled) {
      if (node.refs === 0) polled.delete(node);
      else compareWhole(node, reader, false).forEach(emit);
    }
    return triggered;
  }
}
