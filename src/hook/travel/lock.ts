import type { Change } from '../../model/graph/change';
import { atRest, setTimer } from '../natives';
import type { RecordedStore } from '../recording/recorded-store';
import { takeBackRefusedInput } from './refused-input';
import type { Traveller } from './traveller';

/** More undos than this in one task mean that a watcher answers each undo with a write, so the lock gives up. */
const MAX_ROUNDS = 20;

/** Undoes what the app writes directly while it is locked. The adapter refuses commits before they run. */
export class Lock {
  private rounds = 0;

  constructor(
    private readonly store: RecordedStore,
    private readonly traveller: Traveller,
  ) {
    takeBackRefusedInput(store);
  }

  undo(changes: Change[]): void {
    const { recorder, shadow, modes } = this.store;
    const { table } = shadow.members;
    this.store.refuse();
    this.traveller.revert(changes);
    // No entry holds the objects that the write brought, so no folding of entries would ever free them.
    table.forget(table.seal());
    if (this.rounds++ === 0) setTimer(() => recorder.guard(() => this.endTask()), 0);
    if (this.rounds === MAX_ROUNDS && recorder.mode === 'locked') modes.suspendLock(true);
  }

  /** If the lock gave up in the last task, this undoes once more. A watcher's answer stands until the app's next write. */
  private endTask(): void {
    const { recorder, modes, isLocked } = this.store;
    if (this.rounds >= MAX_ROUNDS && isLocked) {
      modes.suspendLock(false);
      recorder.flush(true);
      modes.suspendLock(true);
      atRest(() => modes.suspendLock(false));
    }
    this.rounds = 0;
  }
}
