import { ABSENT } from '../../model/graph';
import type { CallKind } from '../../protocol/experiment-commands';
import { takeTrace, type Trace } from '../history/call-stack';
import type { Module } from '../history/modules';
import type { Frame } from '../history/recorder';
import { isObject, microtask, ownValue, sourceOf, wrapMethod } from '../natives';
import type { Reactivity } from '../reactivity/reactivity';
import { Vue2 } from '../reactivity/vue2';
import { observerOf, type Observer, type Vue2Class } from '../reactivity/vue2-barrier';
import { toRaw, Vue3 } from '../reactivity/vue3';
import { markRange } from '../shadow/marks';
import { isShadow } from '../shadow/node';
import type { Watch, RecordedStore } from '../recorded-store';
import type { Adapter } from './adapter';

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
  private readonly stores = new Map<string, Module>();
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
    for (const store of stores.values()) this.adopt(store);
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

  transact(run: () => void): void {
    run();
  }

  private list(id: string): void {
    this.stores.set(id, { path: [id], namespace: `${id}/`, source: {} });
  }

  private followStores(): void {
    const { instance, recorded } = this;
    const { recorder } = recorded;
    wrapMethod(instance._s, 'set', (set) => (id, store) => {
      if (typeof id === 'string') recorder.guard(() => this.beginStore(id));
      return set.call(instance._s, id, store);
    });
    wrapMethod(instance._s, 'delete', (remove) => (id) => {
      const existed = remove.call(instance._s, id);
      if (!this.stores.delete(id)) return existed;
      const draft = { kind: 'module', label: id, payload: ABSENT, owns: false, note: 'disposed' } as const;
      recorded.changingModules([id], () => recorder.close(recorder.open({ ...draft })));
      return existed;
    });
    // First, so that what other plugins do to a new store is recorded, and what they wrap is ours.
    instance._p.unshift(({ store, options }) => recorder.guard(() => this.finishStore(store, options.actions)));
  }

  private beginStore(id: string): void {
    const { recorder, shadow } = this.recorded;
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
    if (id.startsWith(HOT)) return;
    this.list(id);
    this.adopt(store, actions);
    recorded.changingModules([id], () => {
      this.reveal(id);
      if (recorded.recorder.mode === 'on') recorded.recorder.claim('module', id, 'created');
    });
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
    this.wrapActions(store, keys());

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
        recorder.run({ kind: 'module', label: id, payload: ABSENT, owns: true, note: 'hot update' }, run);
        this.list(id);
        recorder.guard(() => this.wrapActions(store, this.functionKeys(store)));
      }),
    );
  }

  /** On Vue 2, reading a getter's key would evaluate it. Development builds list the actions. */
  private functionKeys(store: PiniaStore): string[] {
    const keys = Object.keys(toRaw(store));
    if (this.reactivity.vue === 3) return keys;
    const listed = keys.includes('_hmrPayload') ? this.read(store, '_hmrPayload') : undefined;
    return this.reactivity.untracked(() => Object.keys((listed as { actions?: object } | undefined)?.actions ?? {}));
  }

  /** `$onAction` does not tell when an async action first returns. Only Pinia's own functions are wrapped for that. */
  private wrapActions(store: PiniaStore, keys: string[]): void {
    for (const key of keys) {
      if (!sourceOf(this.read(store, key)).includes('onError')) continue;
      const id = this.read(store, '$id') as string;
      this.actions.set(id, (this.actions.get(id) ?? new Set<string>()).add(key));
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
