import { isSplice, type Change } from '../../../model/graph/change';
import { muteOutsideWrites } from '../../nodes/outside-writes';
import { afterRun } from '../../natives';
import type { GetterWatcher } from '../../private/getter-watcher';
import { PrivateState, type PrivateStore } from '../../private/private-state';
import type { RecordedStore } from '../../recording/recorded-store';
import { isShadow, type ShadowNode } from '../../nodes/node';
import { PiniaBindings } from './swapped-refs';

/** Follows all that a Pinia store shows beside its `$state`: what its getters read, and what has replaced its refs. */
export class PiniaPrivates {
  private readonly state: PrivateState;
  /** By the object that holds a store's state. */
  private readonly owners = new WeakMap<object, PrivateStore>();
  private readonly bindings = new WeakMap<PrivateStore, PiniaBindings>();
  private readonly setups: { store: object; end(): void }[] = [];

  constructor(
    private readonly recorded: RecordedStore,
    private readonly getters: GetterWatcher,
  ) {
    const { shadow, history, recorder } = recorded;
    this.state = new PrivateState(shadow, history, recorder);
  }

  beginSetup(store: object): void {
    muteOutsideWrites(true);
    this.setups.push({ store, end: this.getters.beginSetup(store) });
    // The setup may throw.
    afterRun(() => this.endSetup(store));
  }

  /** Also ends the setups that began inside it, and threw. */
  endSetup(store: object): void {
    const index = this.setups.findIndex((setup) => setup.store === store);
    for (const { end } of index < 0 ? [] : this.setups.splice(index).reverse()) {
      muteOutsideWrites(false);
      end();
    }
  }

  /** `state` is the object behind the store's `$state`. */
  follow(store: object, state: object | undefined, own: PrivateStore): void {
    const { recorder, shadow } = this.recorded;
    const followGetters = (): void =>
      this.getters.follow(store, (...found) => recorder.guard(() => this.state.offer(own, ...found)));
    const bindings = state && new PiniaBindings(store, state, shadow.reactivity, shadow.reader);
    if (bindings) {
      this.bindings.set(own, bindings);
      this.owners.set(state, own);
    }
    followGetters();
    bindings?.findSwaps();
    // The other plugins run next, and may add getters and refs.
    afterRun(() =>
      recorder.guard(() => {
        if (own.isEnded || shadow.reactivity.vue === 2) return;
        followGetters();
        bindings?.findSwaps();
      }),
    );
  }

  /** The store is disposed, or has been given new code. */
  end(own: PrivateStore): void {
    own.end();
    this.bindings.get(own)?.end();
    this.bindings.delete(own);
  }

  /** The shadow has just taken these changes. */
  flushed(changes: readonly Change[]): void {
    for (const change of changes) {
      if (isSplice(change) || !isShadow(change.before)) continue;
      const node = change.node as ShadowNode;
      const own = this.owners.get(node.raw);
      const bindings = own && this.bindings.get(own);
      const key = node.keys[change.position];
      // A setup store goes on showing a ref or an object that was replaced in `$state`.
      const orphan = typeof key === 'string' ? bindings?.orphanAt(key) : undefined;
      if (own && orphan) this.state.offer(own, key as string, orphan, true);
    }
    this.state.takeOffers();
  }
}
