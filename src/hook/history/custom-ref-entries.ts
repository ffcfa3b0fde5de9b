import type { Change } from '../../model/graph/change';
import type { RefListener, ShadowNode } from '../nodes/node';
import { innermostWriteNotes } from '../nodes/outside-writes';
import type { Shadow } from '../shadow/shadow';
import type { History, HookEntry } from './history';
import type { DirectWrite } from './open-entry';
import type { Recorder } from './recorder';

/**
 * A custom ref's new value is known only when the app reads it, usually in the next render. This gives the change to
 * the entry that triggered the ref, or else to an entry of its own with the time and the call stack of the trigger.
 */
export class CustomRefEntries implements RefListener {
  /** For each ref that the app has not read since, the entry or the direct write that assigned or triggered it. */
  private readonly origins = new Map<ShadowNode, HookEntry | DirectWrite>();

  constructor(
    private readonly shadow: Shadow,
    private readonly history: History,
    private readonly recorder: Recorder,
    readonly statusChanged: () => void,
  ) {}

  /** The custom refs whose value may be out of date. */
  get unread(): ShadowNode[] {
    return [...this.origins.keys()];
  }

  forget(): void {
    this.origins.clear();
  }

  assigned(node: ShadowNode): void {
    if (this.recorder.mode === 'restoring') return;
    this.recorder.guard(() =>
      this.origins.set(node, this.recorder.owningEntry ?? this.recorder.entries.describeDirectWrite()),
    );
  }

  triggered(node: ShadowNode): void {
    this.assigned(node);
    this.recorder.guard(() => this.recorder.observers.refTriggered(node));
    const notes = innermostWriteNotes();
    if (notes) notes.hasWritten = true;
    const entry = this.recorder.owningEntry;
    if (entry) entry.unrecorded ??= 'unread';
  }

  firstRead(node: ShadowNode): void {
    this.origins.delete(node);
    this.recorder.guard(() => {
      const changes = this.shadow.compare(node);
      if (changes.length > 0) this.history.correct({ node, position: 0, value: node.values[0] });
      this.recorder.entries.addLate(changes.filter((change) => change.node !== node));
    });
  }

  aboutToChange(): void {
    const { recorder } = this;
    if (recorder.mode === 'on' && this.shadow.isDirty) recorder.guard(() => recorder.flush(false));
  }

  read(node: ShadowNode): void {
    const origin = this.origins.get(node);
    this.origins.delete(node);
    this.recorder.guard(() => {
      if (this.recorder.mode !== 'on') return this.shadow.mark(node);
      const changes = this.shadow.compare(node);
      const { entries, observers } = this.recorder;
      if (origin && 'number' in origin) this.giveTo(origin, node, changes);
      else observers.refRead(node, entries.addLate(changes, origin ?? entries.describeDirectWrite()));
    });
  }

  private giveTo(entry: HookEntry, node: ShadowNode, changes: Change[]): void {
    const { history, recorder } = this;
    if (!history.canAmend(entry)) return void recorder.entries.addLate(changes);
    const isAnswered = entry.unrecorded === 'unread' && ![...this.origins.values()].includes(entry);
    if (isAnswered) entry.unrecorded = undefined;
    // The new value may be an object that has changed while it was out of the state, at some unknown time.
    history.amend(
      entry,
      changes.filter((change) => change.node === node),
    );
    recorder.entries.addLate(changes.filter((change) => change.node !== node));
  }
}
