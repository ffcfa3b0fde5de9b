/**
 * What the recorder does with the app's writes. `on`: they become entries. `off`: they stay marked until recording goes
 * on. `locked`: they are undone. `restoring`: they are a jump's own writes, and are ignored.
 */
export type Mode = 'on' | 'off' | 'locked' | 'restoring';

type StoreCondition = 'paused' | 'locked' | 'asleep' | 'failed';

/** Works out one store's mode from the conditions that hold, so that ending one condition cannot cancel another. */
export class ModeSwitch {
  private readonly conditions = new Set<StoreCondition>();
  private override: 'on' | 'restoring' | undefined;
  private isLockSuspended = false;
  /** Kept as a field, because the recorder reads it several times for each write. */
  private mode: Mode = 'on';

  get current(): Mode {
    return this.mode;
  }

  has(condition: StoreCondition): boolean {
    return this.conditions.has(condition);
  }

  set(condition: StoreCondition, holds: boolean): void {
    if (holds) this.conditions.add(condition);
    else this.conditions.delete(condition);
    if (condition === 'locked') this.isLockSuspended = false;
    this.update();
  }

  /** While the lock is suspended, the app's direct writes are neither undone nor recorded. */
  suspendLock(isSuspended: boolean): void {
    this.isLockSuspended = isSuspended;
    this.update();
  }

  /** Runs `body` in the given mode, even if the store is paused or locked. A failure of the hook still stops recording. */
  during<T>(mode: 'on' | 'restoring', body: () => T): T {
    const outer = this.override;
    this.override = mode;
    this.update();
    try {
      return body();
    } finally {
      this.override = outer;
      this.update();
    }
  }

  private update(): void {
    if (this.has('failed')) this.mode = 'off';
    else if (this.override) this.mode = this.override;
    else if (this.has('asleep')) this.mode = 'off';
    else if (this.has('locked')) this.mode = this.isLockSuspended ? 'off' : 'locked';
    else this.mode = this.has('paused') ? 'off' : 'on';
  }
}
