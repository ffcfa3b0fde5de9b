import type { Entry } from '../../model/entry';
import { ABSENT } from '../../model/graph';
import type { CallKind } from '../../protocol/experiment-commands';
import type { Module } from '../history/modules';
import type { Frame } from '../history/recorder';
import { isObject, NativePromise, nativeThen, now, wrapMethod } from '../natives';
import type { Reactivity } from '../reactivity/reactivity';
import { Vue2 } from '../reactivity/vue2';
import { toRaw, Vue3 } from '../reactivity/vue3';
import { markRange } from '../shadow/marks';
import { StateHolder } from '../shadow/node';
import type { Watch, RecordedStore } from '../recorded-store';
import type { Adapter } from './adapter';
import { describeCall, unknownType, walkModules, type Call, type Handler, type VuexStore } from './vuex-store';

type Method = 'commit' | 'dispatch';

export class VuexAdapter implements Adapter {
  readonly library = 'vuex';
  readonly bindsState = false;
  readonly reactivity: Reactivity;
  readonly holder: StateHolder;
  readonly strict: boolean;
  private readonly recorded: RecordedStore;
  /** Vuex's own bound methods, which contexts made before the hook came still hold. */
  private readonly unwrapped: Record<Method, Call>;
  private readonly wrapped = new WeakSet<object>();
  /** The mutation whose handlers are about to run, and the one whose handlers are running. */
  private committing: Frame | undefined;
  private mutating: Frame | undefined;
  private writeDepth = 0;
  /** The action whose handlers are being started, with what they return. */
  private starting: { frame: Frame; results: unknown[] } | undefined;
  /** The action through whose context the next commit or dispatch comes. */
  private caller: Entry | undefined;
  private calls = 0;
  /** Commits of sync watchers, which must not run on a half-restored state. */
  private readonly deferred: (() => void)[] = [];

  constructor(
    readonly instance: VuexStore,
    watch: Watch,
    private readonly late: boolean,
  ) {
    const store = instance;
    const { _vm: vm, replaceState } = store;
    this.reactivity = vm ? Vue2.of(vm.$options._base, vm._data.__ob__) : new Vue3(store._state);
    this.holder = new StateHolder(
      () => (store._vm ? store._vm._data.$$state : toRaw(store._state).data),
      (state) => {
        markRange(this.holder);
        replaceState.call(store, state);
      },
    );
    this.strict = Boolean(store.strict);
    this.unwrapped = { commit: store.commit, dispatch: store.dispatch };
    this.recorded = watch(this, late);
    this.wrapStore();
    this.wrapModules();
  }

  modules(): Module[] {
    return walkModules(this.instance)
      .slice(1)
      .map(({ path, namespace, module }) => ({ path, namespace, source: module._rawModule }));
  }

  callables(kind: CallKind): Map<string, Call> {
    const store = this.instance;
    const [types, run] = kind === 'action' ? [store._actions, store.dispatch] : [store._mutations, store.commit];
    return new Map(Object.keys(types).map((type) => [type, (payload) => run(type, payload)]));
  }

  directWrite(): { label: string; mistake: boolean } {
    return { label: 'Outside a mutation', mistake: this.writeDepth === 0 };
  }

  /** `_withCommit` leaves strict mode off for good when its callback throws. */
  transact(run: () => void): void {
    const { _committing } = this.instance;
    try {
      this.instance._withCommit(run);
    } finally {
      this.instance._committing = _committing;
    }
  }

  revive({ path, source }: Module): void {
    const { _modules: modules } = this.instance;
    const parent = path.slice(0, -1).reduce((module, key) => module?._children[key], modules.root);
    if (parent && !parent._children[path[path.length - 1]]) {
      this.instance.registerModule(path, source, { preserveState: true });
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

  resumed(): void {
    for (const commit of this.deferred.splice(0)) this.runForApp(commit);
  }

  returned(): void {
    for (const subscriber of this.instance._subscribers.slice()) {
      this.runForApp(() => subscriber({ type: 'storescope/travel', payload: undefined }, this.instance.state));
    }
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
    wrapMethod(
      store,
      'commit',
      (commit) =>
        (...args) =>
          this.commit(commit, args),
    );
    wrapMethod(
      store,
      'dispatch',
      (dispatch) =>
        (...args) =>
          this.dispatch(dispatch, args),
    );
    wrapMethod(store, '_withCommit', (withCommit) => (write) => this.withCommit(withCommit, write));
    wrapMethod(store, 'replaceState', (replaceState) => (state) => {
      recorder.run({ kind: 'replace', label: 'replaceState', payload: ABSENT, owns: true }, () => {
        markRange(this.holder);
        replaceState.call(store, state);
      });
    });
    const notes = { registerModule: 'registered', unregisterModule: 'unregistered', hotUpdate: 'hot update' };
    for (const [name, note] of Object.entries(notes) as [keyof typeof notes, string][]) {
      wrapMethod(store, name, (method) => (...args: unknown[]) => {
        const path = name === 'hotUpdate' ? [] : [args[0]].flat().filter((key) => typeof key === 'string');
        if (recorder.mode === 'locked') recorder.guard(() => recorder.flush(true));
        try {
          const draft = { kind: 'module', label: path.join('/') || name, payload: ABSENT, owns: true, note } as const;
          return recorded.changingModules(path, () =>
            recorder.run({ ...draft }, () => Reflect.apply(method, store, args)),
          );
        } finally {
          recorder.guard(() => this.wrapModules());
        }
      });
    }
  }

  private commit(commit: Call, args: unknown[]): unknown {
    const { recorder, history, isLocked } = this.recorded;
    const { caller: cause, committing } = this;
    this.caller = undefined;
    this.calls++;
    if (recorder.mode === 'restoring') return void this.deferred.push(() => this.commit(commit, args));
    if (isLocked && recorder.mode !== 'on') {
      this.recorded.refused++;
      return this.recorded.changed();
    }
    if (history.visit) history.visit.hasCommitted = true;
    const { label, payload } = describeCall(args);
    const frame = (this.committing = recorder.open({ kind: 'mutation', label, payload, owns: true, cause }));
    try {
      const result = commit(...args);
      if (this.committing === frame) recorder.finish(frame, 'failed', unknownType('mutation', label));
      return result;
    } catch (error) {
      recorder.finish(frame, 'failed', error);
      throw error;
    } finally {
      this.committing = committing;
      recorder.close(frame);
    }
  }

  /** A mutation's handlers run in here, and its subscribers after it. */
  private withCommit(withCommit: VuexStore['_withCommit'], write: () => void): void {
    const { committing: frame, mutating } = this;
    this.committing = undefined;
    this.mutating = frame;
    this.writeDepth++;
    try {
      withCommit.call(this.instance, write);
    } finally {
      this.writeDepth--;
      this.mutating = mutating;
    }
    if (!frame) return;
    const end = now();
    this.recorded.recorder.endWrites(frame);
    this.recorded.recorder.settle(frame, 'done', ABSENT, end);
  }

  private dispatch(dispatch: Call, args: unknown[]): unknown {
    const { recorder } = this.recorded;
    const { caller: cause, starting: outer } = this;
    this.caller = undefined;
    this.calls++;
    const { label, payload } = describeCall(args);
    const handlers = this.instance._actions[label];
    if (handlers) this.wrapHandlers(handlers, (handler) => this.collecting(handler));
    const frame = recorder.open({ kind: 'action', label, payload, owns: false, cause });
    const { results } = (this.starting = { frame, results: [] });
    try {
      const promise = dispatch(...args);
      recorder.close(frame);
      if (handlers) recorder.guard(() => this.follow(frame, results, promise));
      else recorder.settle(frame, 'failed', unknownType('action', label));
      return promise;
    } catch (error) {
      recorder.finish(frame, 'failed', error);
      throw error;
    } finally {
      this.starting = outer;
    }
  }

  /** Listens only to promises that Vuex listens to already. On any other, that would hide an unhandled rejection. */
  private follow(frame: Frame, results: unknown[], promise: unknown): void {
    const { recorder } = this.recorded;
    if (!frame.entry) return;
    if (results.length === 0 || results.some((result) => result === promise || !(result instanceof NativePromise))) {
      return recorder.settle(frame, 'unknown', ABSENT);
    }
    const { label } = frame.draft;
    recorder.suspend(frame, [label.slice(label.lastIndexOf('/') + 1)]);
    nativeThen.call(
      results.length === 1 ? results[0] : NativePromise.all(results),
      (value) => recorder.settle(frame, 'done', value === undefined ? ABSENT : value),
      (error) => recorder.settle(frame, 'failed', error),
    );
  }

  private collecting(handler: Handler): Handler {
    return (...args) => {
      const { starting } = this;
      const result = handler(...args);
      starting?.results.push(result);
      return result;
    };
  }

  private wrapHandlers(handlers: Handler[], wrap: (handler: Handler) => Handler): void {
    for (let index = 0; index < handlers.length; index++) {
      if (!this.wrapped.has(handlers[index])) this.wrapped.add((handlers[index] = wrap(handlers[index])));
    }
  }

  private wrapModules(): void {
    for (const { module, namespace } of walkModules(this.instance)) {
      const { context } = module;
      if (!isObject(context) || this.wrapped.has(context)) continue;
      this.wrapped.add(context);
      for (const name of ['commit', 'dispatch'] as const) {
        let method = context[name] === this.unwrapped[name] ? this.instance[name] : context[name];
        const get = (): Call => this.bindToAction(name, method, namespace);
        Reflect.defineProperty(context, name, { get, set: (other) => (method = other), enumerable: true });
      }
    }
    if (!this.late) return;
    // The app may hold on to a `commit` from before the hook came.
    for (const [label, handlers] of Object.entries(this.instance._mutations)) {
      this.wrapHandlers(handlers ?? [], (handler) => (payload) => {
        const draft = {
          kind: 'mutation',
          label,
          payload: payload === undefined ? ABSENT : payload,
          owns: true,
        } as const;
        return this.mutating ? handler(payload) : this.recorded.recorder.run({ ...draft }, () => handler(payload));
      });
    }
  }

  /** Vuex reads a context's methods as it starts an action, so each call gets its own, which outlast any `await`. */
  private bindToAction(name: Method, method: Call, namespace: string): Call {
    const action = this.starting?.frame.entry;
    return (...args) => {
      const { calls } = this;
      this.caller = action;
      try {
        const result = method(...args);
        // A development build turns an unknown local type away before the store hears of it.
        if (calls === this.calls && namespace) {
          const { recorder } = this.recorded;
          const [kind, call] = [name === 'commit' ? 'mutation' : 'action', describeCall(args)] as const;
          const label = namespace + call.label;
          const frame = recorder.open({ kind, label, payload: call.payload, owns: false, cause: action });
          recorder.finish(frame, 'failed', unknownType(kind, label));
        }
        return result;
      } finally {
        this.caller = undefined;
      }
    };
  }
}
