import type { Change } from '../../model/change';
import { ABSENT } from '../../model/graph';
import { valueAt } from '../../model/path';
import type { CallKind } from '../../protocol/experiment-commands';
import { takeTrace, type Trace } from '../history/call-stack';
import type { Module } from '../history/modules';
import type { Frame } from '../history/recorder';
import { isObject, microtask, ownValue, sourceOf, wrapMethod } from '../natives';
import { PrivateStore } from '../private/private-state';
import { Vue2Getters } from '../private/vue2-getters';
import { Vue3Getters } from '../private/vue3-getters';
import type { Reactivity } from '../reactivity/reactivity';
import { Vue2 } from '../reactivity/vue2';
import { observerOf, type Observer, type Vue2Class } from '../reactivity/vue2-barrier';
import { toRaw, Vue3 } from '../reactivity/vue3';
import { coverNotices } from '../reactivity/vue3-notices';
import { markRange } from '../shadow/marks';
import { isShadow } from '../shadow/node';
import type { Watch, RecordedStore } from '../recorded-store';
import type { Adapter } from './adapter';
import { followVue2Apps, followVue3Apps } from './apps';
import { PiniaPrivates } from './pinia-privates';

type Call = (...args: unknown[]) => unknown;

type Around = (run: () => unknown, trace: Trace | undefined, args: unknown[]) => unknown;

interface ActionCall {
  name: string;
  args: unknown[];
  after(callback: (result: unknown) => void): void;
  onError(callback: (error: unknown) => void): void;
}

export interface PiniaStore {
  [key: string]: unknown;
  $id: string;
  $onAction(callback: (call: ActionCall) => void, detached: boolean): void;
}

/** What the hook uses of a Pinia instance, private fields included. */
export interface Pinia {
  /** `_value` is Vue 3's. */
  state: { value: object; _value?: object };
  _s: Map<string, PiniaStore>;
  /** The app that has installed it last. */
  _a?: unknown;
  _p: ((context: { store: PiniaStore; options: { actions?: Record<string, unknown> } }) => void)[];
}

/** A hot update makes a store of this name for a moment. */
const HOT = '__hot:';

export function isPinia(value: unknown): value is Pinia {
  if (!isObject(value)) return false;
  const state = ownValue(value, 'state');
  const hasLists = ownValue(value, '_s') instanceof Map && Array.isArray(ownValue(value, '_p'));
  return hasLists && isObject(state) && 'value' in state;
}

export class PiniaAdapter implements Adapter {
  readonly library = 'pinia';
  readonly bindsState = true;
  readonly strict = false;
  readonly reactivity: Reactivity;
  readonly holder: object;
  private readonly recorded: RecordedStore;
  /** Each store's actions as the app wrote them. Only a plugin is told, so a store made earlier has none. */
  readonly definitions = new WeakMap<PiniaStore, Record<string, unknown> | undefined>();
  /** By id, with a source that a hot update renews. */
  private readonly stores = new Map<string, Module & { source: PrivateStore }>();
  private readonly privates: PiniaPrivates;
  /** Their state is half built, and enters the history in one piece. */
  private readonly unfinished = new Set<string>();
  private readonly wrappers = new WeakSet<object>();
  private readonly actions = new Map<string, Set<string>>();
  /** The innermost call of an action, which `$onAction` fills in. */
  private call: { trace?: Trace; frame?: Frame; leave?(): void } | undefined;
  private isResetting = false;

  /** `Vue` is for Vue 2 alone. */
  constructor(
    readonly instance: Pinia,
    Vue: Vue2Class | undefined,
    watch: Watch,
    late: boolean,
  ) {
    const { state, _s: stores } = instance;
    this.holder = state;
    this.reactivity = Vue ? Vue2.of(Vue, observerOf(state.value) as Observer) : new Vue3(state._value as object);
    for (const id of stores.keys()) this.list(id);
    this.recorded = watch(this, late);
    const { reactivity, recorded } = this;
    const getters = reactivity instanceof Vue2 ? new Vue2Getters(reactivity) : new Vue3Getters(() => instance._a);
    this.privates = new PiniaPrivates(recorded, getters);
    // The plugin's refs hide their values in closures, where neither the barrier nor a jump can reach them.
    if (Vue?.version.startsWith('2.6')) {
      recorded.stop('Pinia on Vue 2.6 with @vue/composition-api is not supported. It works from Vue 2.7 on.');
      return;
    }
    if (reactivity instanceof Vue3) {
      reactivity.watchReads();
      coverNotices(ownValue(state, 'dep'));
      followVue3Apps(instance, recorded.lifetime, instance._a);
    } else {
      // The hook has not seen the running app come, so it would not see it go.
      if (late) recorded.lifetime.addApp(instance);
      followVue2Apps(instance, recorded.lifetime, Vue as Vue2Class);
    }
    for (const [id, store] of stores) {
      this.adopt(store);
      this.followPrivates(id, store);
    }
    this.followStores();
  }

  hides(key: string): boolean {
    return this.unfinished.has(key) || key.startsWith(HOT);
  }

  modules(): Module[] {
    return [...this.stores].filter(([id]) => this.instance._s.has(id)).map(([, module]) => module);
  }

  callables(kind: CallKind): Map<string, Call> {
    const calls = new Map<string, Call>();
    for (const [id, store] of kind === 'action' ? this.instance._s : []) {
      // Attached late to a production build on Vue 2, any key that is not state may be an action.
      const unknown = (): string[] =>
        Object.keys(store).filter((key) => !/^[$_]/.test(key) && !(key in (store.$state as object)));
      const known = this.actions.get(id) ?? (this.reactivity.vue === 2 ? unknown() : []);
      for (const key of [...known, '$patch', '$reset']) {
        calls.set(`${id}/${key}`, (...args) => (store[key] as Call)(...args));
      }
    }
    return calls;
  }

  directWrite(): { label: string; mistake: boolean } {
    return { label: 'Direct write', mistake: false };
  }

  flushed(changes: readonly Change[]): void {
    this.privates.flushed(changes);
  }

  transact(run: () => void): void {
    run();
  }

  private list(id: string): void {
    const source = new PrivateStore(id);
    this.stores.set(id, { path: [id], namespace: `${id}/`, source, privates: source.privates });
  }

  private followPrivates(id: string, store: PiniaStore): void {
    const own = this.stores.get(id)?.source;
    if (own) this.privates.follow(store, this.stateOf(id), own);
  }

  /** The object behind a store's `$state`. Reading that would make a running render depend on it. */
  private stateOf(id: string): object | undefined {
    const { state: root } = this.instance;
    const state: unknown = this.reactivity.untracked(() => Reflect.get(toRaw(root._value ?? root.value), id));
    if (!isObject(state)) return undefined;
    if (!ownValue(state, '__v_isRef')) return toRaw(state);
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
      const draft = { kind: 'module', label: id, payload: ABSENT, owns: true, note: 'disposed' } as const;
      recorded.changingModules([id], () => {
        const frame = recorder.open({ ...draft });
        recorder.guard(() => this.privates.end(own));
        recorder.close(frame);
      });
      return existed;
    });
    // First, so that what other plugins do to a new store is recorded, and what they wrap is ours.
    instance._p.unshift(({ store, options }) => recorder.guard(() => this.finishStore(store, options.actions)));
  }

  private beginStore(id: string, store: PiniaStore): void {
    const { recorder, shadow } = this.recorded;
    this.recorded.wake();
    this.privates.beginSetup(store);
    const [state] = shadow.root.values;
    if (id.startsWith(HOT)) return;
    if (recorder.mode === 'off' || recorder.mode === 'restoring') return;
    // A state that was hydrated, or replaced just now, is in the history in its own right.
    if (isShadow(state) && !state.keys.includes(id) && !shadow.root.marks) this.unfinished.add(id);
    recorder.flush(true);
    // The store's setup may throw.
    microtask(() => this.reveal(id));
  }

  private reveal(id: string): void {
    const [state] = this.recorded.shadow.root.values;
    if (this.unfinished.delete(id) && isShadow(state)) markRange(state.raw);
  }

  private finishStore(store: PiniaStore, actions: Record<string, unknown> | undefined): void {
    const { recorded } = this;
    const id = this.read(store, '$id') as string;
    this.privates.endSetup(store);
    if (id.startsWith(HOT)) return;
    this.list(id);
    this.adopt(store, actions);
    recorded.changingModules([id], () => {
      this.reveal(id);
      if (recorded.recorder.mode !== 'on') return;
      recorded.recorder.claim('module', id, 'created');
      this.stores.get(id)?.source.bornIn(recorded.history.last);
    });
    this.followPrivates(id, store);
  }

  private read(store: PiniaStore, key: string): unknown {
    return this.reactivity.vue === 3 ? ownValue(toRaw(store), key) : this.reactivity.untracked(() => store[key]);
  }

  /** A proxy, so that the name and the marks that Pinia keeps on its functions stay. */
  private wrap(store: PiniaStore, key: string, around: Around): void {
    const method = this.read(store, key) as Call;
    if (typeof method !== 'function' || this.wrappers.has(method)) return;
    const { recorder } = this.recorded;
    const wrapper = new Proxy(method, {
      apply: (_, self, args) => around(() => method.apply(self, args), takeTrace(recorder.takesStacks), args),
    });
    this.wrappers.add(wrapper);
    this.reactivity.setSilently(store, key, wrapper);
  }

  private adopt(store: PiniaStore, actions?: Record<string, unknown>): void {
    const { recorded } = this;
    const { recorder } = recorded;
    const id = this.read(store, '$id') as string;
    this.definitions.set(store, actions);
    const keys = (): string[] => (actions ? Object.keys(actions) : this.functionKeys(store));
    (this.read(store, '$onAction') as PiniaStore['$onAction'])((call) => {
      const original = actions?.[call.name];
      const alias = typeof original === 'function' ? ownValue(original, 'name') : undefined;
      this.beginAction(`${id}/${call.name}`, call, typeof alias === 'string' ? [call.name, alias] : [call.name]);
    }, true);
    this.wrapActions(store, keys(), actions === undefined);

    this.wrap(store, '$patch', (run, trace, [payload]) => {
      if (!this.isResetting)
        return recorder.run({ kind: 'change', label: `${id}/$patch`, payload, owns: true, trace }, run);
      this.isResetting = false;
      return run();
    });
    // It is one entry, though it calls `$patch`.
    this.wrap(store, '$reset', (run, trace) => {
      this.isResetting = true;
      try {
        return recorder.run({ kind: 'change', label: `${id}/$reset`, payload: ABSENT, owns: true, trace }, run);
      } finally {
        this.isResetting = false;
      }
    });
    if (!Object.hasOwn(toRaw(store), '_hotUpdate')) return;
    this.wrap(store, '_hotUpdate', (run) =>
      recorded.changingModules([id], () => {
        const own = this.stores.get(id)?.source;
        recorder.run({ kind: 'module', label: id, payload: ABSENT, owns: true, note: 'hot update' }, () => {
          if (own) recorder.guard(() => this.privates.end(own));
          return run();
        });
        this.list(id);
        recorder.guard(() => {
          this.wrapActions(store, this.functionKeys(store), true);
          this.followPrivates(id, store);
        });
      }),
    );
  }

  /** The actions that a development build lists. */
  private listedActions(store: PiniaStore): string[] {
    const listed = Object.hasOwn(toRaw(store), '_hmrPayload') ? this.read(store, '_hmrPayload') : undefined;
    return this.reactivity.untracked(() => Object.keys((listed as { actions?: object } | undefined)?.actions ?? {}));
  }

  /** On Vue 2, reading a getter's key would evaluate it. */
  private functionKeys(store: PiniaStore): string[] {
    if (this.reactivity.vue === 2) return this.listedActions(store);
    return Object.keys(toRaw(store)).filter((key) => typeof this.read(store, key) === 'function');
  }

  /**
   * `$onAction` does not tell when an async action first returns, so the actions are wrapped for that. `isLate`: plugins
   * may have wrapped them first, as Pinia's own does in a development build, or have added functions that are no actions.
   */
  private wrapActions(store: PiniaStore, keys: string[], isLate: boolean): void {
    const id = this.read(store, '$id') as string;
    const listed = isLate ? this.listedActions(store) : [];
    for (const key of keys) {
      const method = this.read(store, key);
      const isAction = listed.includes(key) || sourceOf(method).includes('onError');
      if (isAction || (isLate && listed.length === 0 && !/^[$_]/.test(key))) {
        this.actions.set(id, (this.actions.get(id) ?? new Set<string>()).add(key));
      }
      if (!isAction) continue;
      this.wrap(store, key, (run, trace) => {
        const outer = this.call;
        const call: typeof outer = (this.call = { trace, frame: undefined, leave: undefined });
        try {
          return run();
        } catch (error) {
          // One of the app's own `$onAction` callbacks may be what threw.
          if (call.frame && !call.frame.entry?.outcome) this.recorded.recorder.finish(call.frame, 'failed', error);
          throw error;
        } finally {
          this.call = outer;
          call.leave?.();
        }
      });
    }
  }

  private beginAction(label: string, { args, after, onError }: ActionCall, names: string[]): void {
    const { recorder } = this.recorded;
    const call = this.call?.frame ? undefined : this.call;
    const payload = args.length > 0 ? args : ABSENT;
    const frame = recorder.open({ kind: 'action', label, payload, owns: true, trace: call?.trace });
    after((result) => recorder.finish(frame, 'done', result === undefined ? ABSENT : result));
    onError((error) => recorder.finish(frame, 'failed', error));
    const leave = (): void => {
      recorder.close(frame);
      recorder.suspend(frame, names);
    };
    if (call) [call.frame, call.leave] = [frame, leave];
    else microtask(leave);
  }
}
