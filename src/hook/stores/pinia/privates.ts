import { isSplice, type Change } from '../../../model/graph/change';
import { afterRun } from '../../natives';
import { isShadow, type ShadowNode } from '../../nodes/node';
import { muteOutsideWrites } from '../../nodes/outside-writes';
import type { GetterWatcher } from '../../private/getter-watcher';
import { PrivateState, type PrivateStore } from '../../private/private-state';
import type { RecordedStore } from '../../recording/recorded-store';
import { SwappedRefs } from './swapped-refs';

/**
 * Records what a Pinia store shows beside its `$state`: the state that its getters read, and refs that were swapped.
 */
export class PiniaPrivates {
  private readonly state: PrivateState;
  /** Each store's private state, by the object behind the store's `$state`. */
  private readonly owners = new WeakMap<object, PrivateStore>();
  private readonly swaps = new WeakMap<PrivateStore, SwappedRefs>();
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
    // If the setup throws, Pinia runs no plugin, and nothing else would end it.
    afterRun(() => this.endSetup(store));
  }

  /** Also ends the setups that began inside this store's setup and threw. */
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
    const swaps = state && new SwappedRefs(store, state, shadow.reactivity, shadow.reader);
    if (swaps) {
      this.swaps.set(own, swaps);
      this.owners.set(state, own);
    }
    followGetters();
    swaps?.findSwaps();
    // The other plugins run next, and may add getters and refs.
    afterRun(() =>
      recorder.guard(() => {
        if (own.isEnded || shadow.reactivity.vue === 2) return;
        followGetters();
        swaps?.findSwaps();
      }),
    );
  }

  /** Stops following a store that is disposed or hot updated. */
  end(own: PrivateStore): void {
    own.end();
    this.swaps.get(own)?.end();
    this.swaps.delete(own);
  }

  /** Called after each batch of changes has been recorded. */
  flushed(changes: readonly Change[]): void {
    for (const change of changes) {
      if (isSplice(change) || !isShadow(change.before)) continue;
      const node = change.node as ShadowNode;
      const own = this.owners.get(node.raw);
      const swaps = own && this.swaps.get(own);
      const key = node.keys[change.position];
      // A setup store goes on showing a ref or an object that was replaced in `$state`.
      const orphan = typeof key === 'string' ? swaps?.orphanUnder(key) : undefined;
      if (own && orphan) this.state.offer(own, key as string, orphan, true);
    }
    this.state.takeOffers();
  }
}
