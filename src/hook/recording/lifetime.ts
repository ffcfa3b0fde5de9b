import { atRest, setTimer } from '../natives';

const FIRST_REST_MS = 2000;

export interface Sleeper {
  /** Changes whenever the store is used. */
  activity(): number;
  /** An app has begun to use the store. */
  adopted(app: object): void;
  sleep(): void;
  wake(): void;
}

/**
 * A store has ended when the last app that used it is unmounted. The page may still use the store, so it only sleeps:
 * the hook lets the garbage collector take its objects, and takes up recording again if anything touches the store.
 */
export class Lifetime {
  hasEnded = false;
  private readonly apps = new WeakSet<object>();
  private count = 0;
  private restMs = FIRST_REST_MS;
  private isWaiting = false;

  constructor(private readonly store: Sleeper) {}

  /** It gives false for an app that is known already. */
  addApp(app: object): boolean {
    if (this.apps.has(app)) return false;
    this.apps.add(app);
    this.count++;
    this.hasEnded = false;
    this.store.wake();
    this.store.adopted(app);
    return true;
  }

  removeApp(app: object): void {
    if (!this.apps.delete(app) || --this.count > 0) return;
    // Watchers and `unmounted` hooks still write after an app has gone.
    atRest(() => {
      if (this.count > 0) return;
      this.hasEnded = true;
      this.store.sleep();
    });
  }

  /** Puts an ended store that has woken back to sleep once it is idle. That walks the history, so each wait is longer. */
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
