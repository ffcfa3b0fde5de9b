import { gate } from '../../boundary/gate';
import type { StoreFunction } from '../../recording/adapter';
import type { PiniaStore } from './internals';

/** Keeps jumps from the callbacks of `$subscribe`. Pinia calls those from a watcher, which a jump sets off like any write. */
export class Subscribers {
  /** Pinia ignores a callback that it has already, so each callback keeps its stand-in. */
  private readonly standIns = new WeakMap<PiniaStore, WeakMap<object, StoreFunction>>();
  private readonly patches = new WeakMap<PiniaStore, StoreFunction>();
  /** The stores that have changed during this visit. */
  private changed = new WeakSet<PiniaStore>();
  /** The stores that may have callbacks from before the hook came. */
  private readonly late = new WeakSet<PiniaStore>();

  /** `patch` is the store's own `$patch`, which makes no entry. */
  adopt(store: PiniaStore, patch: StoreFunction, isLate: boolean): void {
    this.patches.set(store, patch);
    this.standIns.set(store, new WeakMap());
    if (isLate) this.late.add(store);
  }

  standInFor(store: PiniaStore, callback: unknown): unknown {
    const standIns = this.standIns.get(store);
    if (!standIns || typeof callback !== 'function') return callback;
    const standIn: StoreFunction = (...args) => {
      if (gate.errand) this.changed.add(store);
      return gate.isReacting ? undefined : callback(...args);
    };
    if (!standIns.has(callback)) standIns.set(callback, standIn);
    return standIns.get(callback);
  }

  /** After "Continue from here", an empty patch tells each subscriber of a changed store once. */
  endVisit(stores: Iterable<PiniaStore>, isContinued: boolean): void {
    const { changed, late } = this;
    this.changed = new WeakSet();
    for (const store of isContinued ? stores : []) {
      try {
        if (changed.has(store) || late.has(store)) this.patches.get(store)?.(() => {});
      } catch (error) {
        console.error(error);
      }
    }
  }
}
