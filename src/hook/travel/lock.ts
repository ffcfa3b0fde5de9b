import type { Change } from '../../model/graph/change';
import { afterMicrotasks, setTimer } from '../natives';
import type { RecordedStore } from '../recording/recorded-store';
import { takeBackRefusedInput } from './refused-input';
import { REACTION_HOPS, type Traveller } from './traveller';

/** More undoing than this in one task means that a watcher answers each undo with a write. */
const MAX_ROUNDS = 20;

/** Undoes what the app writes directly while it is locked. Commits never get that far. */
export class Lock {
  private rounds = 0;

  constructor(
    private readonly store: RecordedStore,
    private readonly traveller: Traveller,
  ) {
    takeBackRefusedInput(store);
  }

  undo(changes: Change[]): void {
    const { recorder, shadow } = this.store;
    const { table } = shadow.members;
    this.store.refuse();
    this.traveller.revert(changes);
    // No entry holds what the write has brought, so no fold would free it.
    table.forget(table.seal());
    if (this.rounds++ === 0) setTimer(() => recorder.guard(() => this.endTask()), 0);
    if (this.rounds === MAX_ROUNDS && recorder.mode === 'locked') recorder.mode = 'off';
  }

  /** One more undo. What a watcher writes in answer to that stands until the app's next write. */
  private endTask(): void {
    const { recorder } = this.store;
    const isExhausted = this.rounds >= MAX_ROUNDS && this.store.isLocked;
    if (isExhausted) {
      recorder.mode = 'locked';
      recorder.flush(true);
      recorder.mode = 'off';
      afterMicrotasks(REACTION_HOPS, () => {
        if (this.store.isLocked) recorder.mode = 'locked';
      });
    }
    this.rounds = 0;
  }
}
