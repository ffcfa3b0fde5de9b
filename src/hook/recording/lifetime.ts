import { afterMicrotasks, setTimer } from '../natives';

/** Watchers and `unmounted` hooks still write for a few turns after an app has gone. */
const HOPS_AFTER_UNMOUNT = 10;
const FIRST_REST_MS = 2000;

export interface Sleeper {
  /** Changes whenever the store is used. */
  activity(): number;
  sleep(): void;
  wake(): void;
}

/**
 * A store has ended when the last app that used it is unmounted. It may still be used, so it is not let go: it sleeps,
 * which leaves its objects to the garbage collector, and wakes if anything touches it.
 */
export class Lifetime {
  hasEnded = false;
  private readonly apps = new WeakSet<object>();
  private count = 0;
  private restMs = FIRST_REST_MS;
  private isWaiting = false;

  constructor(private readonly store: Sleeper) {}

  /** False for an app that is known already. */
  addApp(app: object): boolean {
    if (this.apps.has(app)) return false;
    this.apps.add(app);
    this.count++;
    this.hasEnded = false;
    this.store.wake();
    return true;
  }

  removeApp(app: object): void {
    if (!this.apps.delete(app) || --this.count > 0) return;
    afterMicrotasks(HOPS_AFTER_UNMOUNT, () => {
      if (this.count > 0) return;
      this.hasEnded = true;
      this.store.sleep();
    });
  }

  /** Lets an ended store that has woken sleep again after a rest. Sleeping walks the history, so each rest is longer. */
  awaitRest(): void {
    if (!this.hasEnded || this.isWaiting) return;
    this.isWaiting = true;
    const activity = this.store.activity();
    setTimer(() => {
      this.isWaiting = false;
      if (activity !== this.store.activity()) return this.awaitRest();
      this.restMs *= 2;
      if (this.hasEnded) this.store.sleep();
    }, this.restMs);
  }
}
