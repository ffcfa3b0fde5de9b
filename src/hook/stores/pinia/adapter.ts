import type { Change } from '../../../model/graph/change';
import { ABSENT } from '../../../model/graph/graph';
import { valueAt } from '../../../model/graph/path';
import type { CallKind } from '../../../protocol/experiment-commands';
import type { Module } from '../../history/modules';
import { afterRun, isObject, wrapMethod } from '../../natives';
import { markRange } from '../../nodes/mark-writes';
import { isShadow, type ShadowNode } from '../../nodes/node';
import { PrivateStore } from '../../private/private-state';
import { Vue2Getters } from '../../private/vue2-getters';
import { Vue3Getters } from '../../private/vue3-getters';
import { vue2ClassOf } from '../../reactivity/apps';
import type { Reactivity } from '../../reactivity/reactivity';
import { proxyInRef } from '../../reactivity/ref-fields';
import { hasRefFlag } from '../../reactivity/ref-flag';
import { Vue2 } from '../../reactivity/vue2';
import { observerOf, type Observer, type Vue2Class } from '../../reactivity/vue2-barrier';
import { toRaw, Vue3 } from '../../reactivity/vue3';
import type { Adapter, StoreFunction } from '../../recording/adapter';
import type { StartRecording, RecordedStore } from '../../recording/recorded-store';
import { followVue2Apps, followVue3Apps } from '../common/apps';
import type { Finder, Report } from '../common/finder';
import { trap } from '../common/trap';
import { PiniaCalls } from './calls';
import { isPinia, isPiniaStore, type ActionDefinitions, type Pinia, type PiniaStore } from './internals';
import { PiniaPrivates } from './privates';

/** During a hot update, Pinia makes a temporary store whose id starts with this. */
const HOT = '__hot:';

export const finder: Finder<Pinia> = {
  componentKey: '$pinia',
  // Every object of the page inherits the trap, so its name is one that only Pinia assigns, as an app installs it.
  listen: (report, isLate) => trap(Object.prototype, '$pinia', (holder, pinia) => report(pinia, { holder, isLate })),
  // On Vue 2, only a component leads to the copy of Vue that the adapter needs.
  recognises: (candidate, { holder }): candidate is Pinia =>
    isPinia(candidate) && Boolean(vue2ClassOf(holder) ?? proxyInRef(candidate.state)),
  attach: (pinia, startRecording, { holder, isLate }, report) =>
    new PiniaAdapter(pinia, vue2ClassOf(holder), startRecording, isLate && pinia._s.size > 0, report),
  labelOf: (raw) => (isPiniaStore(raw) ? 'Pinia store' : undefined),
};

export class PiniaAdapter implements Adapter {
  readonly library = 'pinia';
  readonly bindsState = true;
  readonly strict = false;
  readonly reactivity: Reactivity;
  readonly holder: object;
  private readonly recorded: RecordedStore;
  /** The stores by id. A hot update gives a store a new `source`. */
  private readonly stores = new Map<string, Module & { source: PrivateStore }>();
  private readonly privates: PiniaPrivates;
  /**
   * Ids of the stores that are being set up. A store's state is hidden until then, to enter the history in one piece.
   */
  private readonly unfinished = new Set<string>();
  readonly calls: PiniaCalls;

  /** `Vue` is `undefined` on Vue 3. `report` hears of each store, which may belong to a library that is built on Pinia. */
  constructor(
    readonly instance: Pinia,
    Vue: Vue2Class | undefined,
    startRecording: StartRecording,
    late: boolean,
    private readonly report: Report,
  ) {
    const { state, _s: stores } = instance;
    this.holder = state;
    this.reactivity = Vue ? Vue2.of(Vue, observerOf(state.value) as Observer) : new Vue3(proxyInRef(state) as object);
    for (const id of stores.keys()) this.list(id);
    this.recorded = startRecording(this, late);
    const { reactivity, recorded } = this;
    const getters =
      reactivity instanceof Vue2
        ? new Vue2Getters(reactivity, (store) => (store as PiniaStore).$state)
        : new Vue3Getters(() => instance._a);
    this.privates = new PiniaPrivates(recorded, getters);
    this.calls = new PiniaCalls(recorded, (id, store, run) => this.hotUpdate(id, store, run));
    // The refs of @vue/composition-api hide their values in closures, where neither the barrier nor a jump can reach
    // them.
    if (Vue?.version.startsWith('2.6')) {
      recorded.stop('Pinia on Vue 2.6 with @vue/composition-api is not supported. It works from Vue 2.7 on.');
      return;
    }
    if (reactivity instanceof Vue3) {
      reactivity.watchReads();
      followVue3Apps(instance, recorded.lifetime, instance._a);
    } else {
      // The hook missed the running app's start and will miss its end, so the stores count as in use for good.
      if (late) recorded.lifetime.addApp(instance);
      followVue2Apps(instance, 'pinia', recorded.lifetime, Vue as Vue2Class);
    }
    for (const [id, store] of stores) {
      this.calls.adopt(store);
      this.followPrivates(id, store);
      report(store, { holder: instance, isLate: true });
    }
    this.followStores();
  }

  hides(key: string): boolean {
    return this.unfinished.has(key) || key.startsWith(HOT);
  }

  modules(): Module[] {
    return [...this.stores].filter(([id]) => this.instance._s.has(id)).map(([, module]) => module);
  }

  callables(kind: CallKind): Map<string, StoreFunction> {
    return kind === 'action' ? this.calls.callables(this.instance) : new Map();
  }

  flushed(changes: readonly Change[]): void {
    // On a paused site the first flush comes before the constructor has finished.
    (this.privates as PiniaPrivates | undefined)?.flushed(changes);
  }

  transact(run: () => void): void {
    run();
  }

  released(isContinued: boolean): void {
    this.calls.subscribers.endVisit(this.instance._s.values(), isContinued);
  }

  private list(id: string): void {
    const source = new PrivateStore([id]);
    this.stores.set(id, { path: [id], namespace: `${id}/`, source, privates: source.privates });
  }

  private followPrivates(id: string, store: PiniaStore): void {
    const own = this.stores.get(id)?.source;
    if (own) this.privates.follow(store, this.stateOf(id), own);
  }

  /** The object behind a store's `$state`. Reading `$state` itself would make a running render depend on it. */
  private stateOf(id: string): object | undefined {
    const { state: root } = this.instance;
    const state: unknown = this.reactivity.untracked(() => Reflect.get(toRaw(proxyInRef(root) ?? root.value), id));
    if (!isObject(state)) return undefined;
    if (!hasRefFlag(state)) return toRaw(state);
    // After a hot update, a ref holds the state.
    const node = valueAt(this.recorded.shadow.root, [id], 0);
    return isShadow(node) ? node.raw : undefined;
  }

  private followStores(): void {
    const { instance, recorded } = this;
    const { recorder } = recorded;
    wrapMethod(instance._s, 'set', (set) => (id, store) => {
      if (typeof id === 'string') recorder.guard(() => this.beginStore(id, store));
      return set.call(instance._s, id, store);
    });
    wrapMethod(instance._s, 'delete', (remove) => (id) => {
      const existed = remove.call(instance._s, id);
      const own = this.stores.get(id)?.source;
      if (!own) return existed;
      this.stores.delete(id);
      const start = { kind: 'module', label: id, payload: ABSENT, owns: true, note: 'disposed' } as const;
      recorded.changingModules([id], () => {
        const frame = recorder.open({ ...start });
        recorder.guard(() => this.privates.end(own));
        recorder.close(frame);
      });
      return existed;
    });
    // This plugin runs first, so that other plugins' writes are recorded and they wrap the hook's wrappers.
    instance._p.unshift(({ store, options }) => recorder.guard(() => this.finishStore(store, options.actions)));
  }

  private beginStore(id: string, store: PiniaStore): void {
    const { recorder, shadow } = this.recorded;
    this.recorded.wake();
    this.privates.beginSetup(store);
    const [state] = shadow.root.values;
    if (id.startsWith(HOT)) return;
    if (recorder.mode === 'off' || recorder.mode === 'restoring') return;
    // State that was hydrated, or replaced just now, belongs to the entry that wrote it, and so is not hidden.
    if (isShadow(state) && !state.keys.includes(id) && !shadow.root.marks) this.unfinished.add(id);
    recorder.flush(true);
    // If the store's setup throws, `finishStore` never runs.
    afterRun(() => this.reveal(id, (state) => markRange(state.raw)));
  }

  private reveal(id: string, mark: (state: ShadowNode) => void): void {
    const [state] = this.recorded.shadow.root.values;
    if (this.unfinished.delete(id) && isShadow(state)) mark(state);
  }

  private finishStore(store: PiniaStore, actions: ActionDefinitions | undefined): void {
    const { recorded } = this;
    const id = this.calls.idOf(store);
    this.privates.endSetup(store);
    if (id.startsWith(HOT)) return;
    this.list(id);
    this.calls.adopt(store, actions);
    recorded.changingModules([id], () => {
      this.reveal(id, (state) => recorded.shadow.markSilently(state));
      if (recorded.recorder.mode !== 'on') return;
      recorded.recorder.claim('module', id, 'created');
      this.stores.get(id)?.source.bornIn(recorded.history.last);
    });
    this.followPrivates(id, store);
    this.report(store, { holder: this.instance, isLate: false });
  }

  private hotUpdate(id: string, store: PiniaStore, run: () => unknown): void {
    const { recorded } = this;
    const { recorder } = recorded;
    const own = this.stores.get(id)?.source;
    recorded.changingModules([id], () => {
      recorder.run({ kind: 'module', label: id, payload: ABSENT, owns: true, note: 'hot update' }, () => {
        if (own) recorder.guard(() => this.privates.end(own));
        return run();
      });
      this.list(id);
      recorder.guard(() => this.followPrivates(id, store));
    });
  }
}
