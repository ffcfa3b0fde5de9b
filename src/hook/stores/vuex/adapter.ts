import { ABSENT } from '../../../model/graph/graph';
import type { CallKind } from '../../../protocol/experiment-commands';
import type { Module } from '../../history/modules';
import { isObject } from '../../natives';
import { markRange } from '../../nodes/mark-writes';
import { StateHolder } from '../../nodes/node';
import { dataOf, reactivityOf } from '../../reactivity/apps';
import type { Reactivity } from '../../reactivity/reactivity';
import { Vue2 } from '../../reactivity/vue2';
import type { Vue2Class } from '../../reactivity/vue2-barrier';
import { toRaw, Vue3 } from '../../reactivity/vue3';
import { borrowDep, coverNotices } from '../../reactivity/vue3-notices';
import type { Adapter, StoreFunction } from '../../recording/adapter';
import type { StartRecording, RecordedStore } from '../../recording/recorded-store';
import { followVue2Apps, followVue3Apps } from '../common/apps';
import type { Finder } from '../common/finder';
import { trap } from '../common/trap';
import { VuexCalls } from './calls';
import { hasVuexClass, isVuexStore, walkModules, type VuexStore } from './internals';
import { wrapForGood } from './wrap-for-good';

export const finder: Finder<VuexStore> = {
  componentKey: '$store',
  comesFirst: true,
  listen(report) {
    // Every object of the page inherits the trap, so its name is one that only Vuex's constructor assigns.
    trap(Object.prototype, '_modulesNamespaceMap', (store) => {
      if (isVuexStore(store)) awaitState(store, () => report(store, { holder: store, isLate: false }));
    });
  },
  recognises: isVuexStore,
  attach: (store, startRecording, { isLate }) => new VuexAdapter(store, startRecording, isLate),
  labelOf: (raw) => (hasVuexClass(raw) ? 'Vuex store' : undefined),
};

/** The constructor sets `_vm` (Vuex 3) or `_state` (Vuex 4) last, just before it runs the plugins. */
function awaitState(store: VuexStore, ready: () => void): void {
  const keys = ['_vm', '_state'];
  for (const key of keys) {
    trap(store, key, () => {
      for (const other of keys) if (other !== key) Reflect.deleteProperty(store, other);
      ready();
    });
  }
}

export class VuexAdapter implements Adapter {
  readonly library = 'vuex';
  readonly bindsState = false;
  readonly reactivity: Reactivity;
  readonly holder: StateHolder;
  readonly strict: boolean;
  private readonly recorded: RecordedStore;
  private readonly calls: VuexCalls;
  /** Paths of the modules that the app has tried to unregister while the lock was on. */
  private readonly spared = new Set<string>();
  /** A module's definition holds its state and the app's closures, so the history keeps an empty token in its place. */
  private readonly sources = new WeakMap<object, object>();
  private readonly definitions = new WeakMap<object, object>();

  constructor(
    readonly instance: VuexStore,
    startRecording: StartRecording,
    late: boolean,
  ) {
    const store = instance;
    const { _vm: vm, replaceState } = store;
    this.reactivity = vm ? reactivityOf(vm) : new Vue3(store._state);
    this.holder = new StateHolder(
      () => (store._vm ? dataOf(store._vm).$$state : toRaw(store._state).data),
      (state) => {
        markRange(this.holder);
        replaceState.call(store, state);
      },
    );
    this.strict = Boolean(store.strict);
    this.recorded = startRecording(this, late);
    this.calls = new VuexCalls(store, this.recorded);
    this.wrapStore();
    this.followApps(late);
  }

  modules(): Module[] {
    return walkModules(this.instance)
      .slice(1)
      .map(({ path, namespace, module }) => ({ path, namespace, source: this.sourceOf(module._rawModule) }));
  }

  callables(kind: CallKind): Map<string, StoreFunction> {
    const store = this.instance;
    const [types, run] = kind === 'action' ? [store._actions, store.dispatch] : [store._mutations, store.commit];
    const call = (type: string, payload: unknown): unknown => {
      const { _committing } = store;
      try {
        return run(type, payload);
      } finally {
        // A handler that throws would leave strict mode off.
        store._committing = _committing;
      }
    };
    return new Map(Object.keys(types).map((type) => [type, (payload) => call(type, payload)]));
  }

  directWrite(): { label: string; mistake: boolean } {
    return { label: 'Outside a mutation', mistake: !this.calls.isWriteAllowed };
  }

  isStrictCheck(watched: unknown): boolean {
    if (!this.strict || !isObject(watched)) return false;
    return this.reactivity.untracked(() => toRaw(watched) === toRaw(this.holder.get() as object));
  }

  /** Restores `_committing`, because `_withCommit` leaves strict mode off for good when its callback throws. */
  transact(run: () => void): void {
    const { _committing } = this.instance;
    try {
      this.instance._withCommit(run);
    } finally {
      this.instance._committing = _committing;
      for (const commit of this.calls.takeDeferred()) this.runForApp(commit);
    }
  }

  revive({ path, source }: Module): void {
    const { _modules: modules } = this.instance;
    const parent = path.slice(0, -1).reduce((module, key) => module?._children[key], modules.root);
    if (parent && !parent._children[path[path.length - 1]]) {
      this.instance.registerModule(path, this.definitions.get(source), { preserveState: true });
    }
  }

  /** `unregisterModule` would delete the state. An empty hot update rebuilds the handlers and getters alone. */
  retire({ path }: Module): void {
    const { _modules: modules } = this.instance;
    modules.unregister(path);
    this.instance.hotUpdate({ namespaced: modules.root._rawModule.namespaced });
  }

  restored(): void {
    this.instance.replaceState(this.instance.state);
  }

  /** Tells subscribers of the new present, so that a plugin which persists the state saves what is shown. */
  released(isContinued: boolean): void {
    if (!isContinued) return;
    for (const subscriber of this.instance._subscribers.slice()) {
      this.runForApp(() => subscriber({ type: 'storescope/travel', payload: undefined }, this.instance.state));
    }
  }

  private sourceOf(definition: object): object {
    const source = this.sources.get(definition) ?? {};
    this.sources.set(definition, source);
    this.definitions.set(source, definition);
    return source;
  }

  private followApps(late: boolean): void {
    const { instance: store, reactivity, recorded } = this;
    // The hook missed the running app's start and will miss its end, so the store counts as in use for good.
    if (late) recorded.lifetime.addApp(store);
    if (reactivity instanceof Vue2)
      return followVue2Apps(store, 'store', recorded.lifetime, reactivity.Vue as Vue2Class);
    followVue3Apps(store, recorded.lifetime);
    coverNotices(borrowDep(reactivity.reactive({}), (read) => store.watch(read, () => {})()));
  }

  private runForApp(run: () => void): void {
    try {
      run();
    } catch (error) {
      console.error(error);
    }
  }

  private wrapStore(): void {
    const { instance: store, recorded } = this;
    const { recorder } = recorded;
    wrapForGood(store, 'replaceState', (replaceState) => (state) => {
      recorder.run({ kind: 'replace', label: 'replaceState', payload: ABSENT, owns: true }, () => {
        markRange(this.holder);
        replaceState.call(store, state);
      });
    });
    const notes = { registerModule: 'registered', unregisterModule: 'unregistered', hotUpdate: 'hot update' };
    for (const [name, note] of Object.entries(notes) as [keyof typeof notes, string][]) {
      wrapForGood(store, name, (method) => (...args: unknown[]) => {
        const path = name === 'hotUpdate' ? [] : [args[0]].flat().filter((key) => typeof key === 'string');
        const [key, isLocked] = [path.join('/'), recorder.mode === 'locked'];
        if (isLocked && name === 'unregisterModule') {
          this.spared.add(key);
          return recorded.refuse();
        }
        // The lock has kept this module registered. Registering it again would run each of its mutations twice.
        if (
          this.spared.delete(key) &&
          name === 'registerModule' &&
          this.modules().some((each) => each.path.join('/') === key)
        ) {
          if (isLocked) return undefined;
          store.unregisterModule(path);
        }
        if (isLocked) recorder.guard(() => recorder.flush(true));
        try {
          const start = { kind: 'module', label: key || name, payload: ABSENT, owns: true, note } as const;
          return recorded.changingModules(path, () =>
            recorder.run({ ...start }, () => Reflect.apply(method, store, args)),
          );
        } finally {
          recorder.guard(() => this.calls.wrapModules());
        }
      });
    }
  }
}
