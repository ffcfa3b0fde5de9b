import type { Entry } from '../../../model/history/entry';
import { ABSENT } from '../../../model/graph/graph';
import { takeTrace, type Trace } from '../../history/call-stack';
import type { OpenEntry } from '../../history/open-entry';
import { isObject, microtask, NativePromise, nativeThen, now, wrapMethod } from '../../natives';
import type { RecordedStore } from '../../recording/recorded-store';
import { describeCall, unknownType, walkModules, type Call, type VuexStore } from './internals';

type Method = 'commit' | 'dispatch';

/** Records a Vuex store's commits and dispatches, with their outcomes and the actions behind them. */
export class VuexCalls {
  /** How many `_withCommit`s are running. */
  writeDepth = 0;
  /** Commits of sync watchers, which must not run on a half-restored state. */
  readonly deferred: (() => void)[] = [];
  /** Vuex's own bound methods, which contexts made before the hook came still hold. */
  private readonly unwrapped: Record<Method, Call>;
  private readonly wrapped = new WeakSet<object>();
  /** The mutation whose handlers are about to run, and the one whose handlers are running. */
  private committing: OpenEntry | undefined;
  private mutating: OpenEntry | undefined;
  /** The action whose handlers are being started, with what they return. */
  private starting: { frame: OpenEntry; results: unknown[] } | undefined;
  /** The action through whose context the next commit or dispatch comes. */
  private caller: Entry | undefined;
  private calls = 0;

  constructor(
    private readonly instance: VuexStore,
    private readonly recorded: RecordedStore,
  ) {
    this.unwrapped = { commit: instance.commit, dispatch: instance.dispatch };
    for (const name of ['commit', 'dispatch'] as const) {
      wrapMethod(
        instance,
        name,
        (method) =>
          (...args) =>
            this[name](method, args, takeTrace(recorded.recorder.takesStacks)),
      );
    }
    wrapMethod(instance, '_withCommit', (withCommit) => (write) => this.withCommit(withCommit, write));
    this.wrapModules();
  }

  private commit(commit: Call, args: unknown[], trace?: Trace): unknown {
    const { recorder, history, isLocked } = this.recorded;
    const { caller: cause, committing } = this;
    this.caller = undefined;
    this.calls++;
    if (recorder.mode === 'restoring') return void this.deferred.push(() => this.commit(commit, args));
    if (isLocked && recorder.mode !== 'on') return this.recorded.refuse();
    if (history.visit) history.visit.hasCommitted = true;
    const { label, payload } = describeCall(args);
    const frame = (this.committing = recorder.open({ kind: 'mutation', label, payload, owns: true, cause, trace }));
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

  private dispatch(dispatch: Call, args: unknown[], trace?: Trace): unknown {
    const { recorder } = this.recorded;
    const { caller: cause, starting: outer } = this;
    this.caller = undefined;
    this.calls++;
    const { label, payload } = describeCall(args);
    const handlers = this.instance._actions[label];
    if (handlers) this.wrapHandlers(handlers, (handler) => this.collecting(handler));
    const frame = recorder.open({ kind: 'action', label, payload, owns: false, cause, trace });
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
  private follow(frame: OpenEntry, results: unknown[], promise: unknown): void {
    const { recorder } = this.recorded;
    if (!frame.entry) return;
    if (results.length === 0 || results.some((result) => result === promise || !(result instanceof NativePromise))) {
      return recorder.settle(frame, 'unknown', ABSENT);
    }
    const { label } = frame.draft;
    recorder.suspend(frame, [label.slice(label.lastIndexOf('/') + 1)]);
    // A promise that had settled already is heard of only after the caller's own run, which is no part of the action.
    let end: number | undefined = now();
    nativeThen.call(
      results.length === 1 ? results[0] : NativePromise.all(results),
      (value) => recorder.settle(frame, 'done', value === undefined ? ABSENT : value, end),
      (error) => recorder.settle(frame, 'failed', error, end),
    );
    microtask(() => (end = undefined));
  }

  private collecting(handler: Call): Call {
    return (...args) => {
      const { starting } = this;
      const result = handler(...args);
      starting?.results.push(result);
      return result;
    };
  }

  private wrapHandlers(handlers: Call[], wrap: (handler: Call) => Call): void {
    for (let index = 0; index < handlers.length; index++) {
      if (!this.wrapped.has(handlers[index])) this.wrapped.add((handlers[index] = wrap(handlers[index])));
    }
  }

  /** Call it whenever Vuex has made new contexts and handlers. */
  wrapModules(): void {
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
    if (!this.recorded.info.late) return;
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
