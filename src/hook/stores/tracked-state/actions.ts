import { ABSENT } from '../../../model/graph/graph';
import { takeTrace } from '../../history/call-stack';
import type { OpenEntry } from '../../history/open-entry';
import type { Recorder } from '../../history/recorder';
import { NativePromise, nativeThen, ownValue } from '../../natives';
import type { StoreFunction } from '../../recording/adapter';

const orAbsent = (result: unknown): unknown => (result === undefined ? ABSENT : result);

/** A proxy of the function that records each call as an action. It has the function's name and properties. */
export function recordCalls(action: StoreFunction, label: string, key: string, recorder: Recorder): StoreFunction {
  const isAsync = Reflect.get(action, Symbol.toStringTag) === 'AsyncFunction';
  const names = [key, String(ownValue(action, 'name'))];
  return new Proxy(action, {
    apply(_, self, args) {
      const [payload, trace] = [args.length > 0 ? args : ABSENT, takeTrace(recorder.takesStacks)];
      const call = recorder.open({ kind: 'action', label, payload, isArguments: true, owns: true, trace });
      let result: unknown;
      try {
        result = Reflect.apply(action, self, args);
      } catch (error) {
        recorder.finish(call, 'failed', error);
        throw error;
      }
      if (isAsync && call.entry) return follow(result, call, names, recorder);
      // Other code may hold this promise too, and a listener of the hook's would hide an unhandled rejection.
      if (result instanceof NativePromise) recorder.finish(call, 'unknown', ABSENT);
      else recorder.finish(call, 'done', orAbsent(result));
      return result;
    },
  });
}

/** Nobody else has seen the promise of an `async` function, so one that settles just after it can take its place. */
function follow(promise: unknown, call: OpenEntry, names: string[], recorder: Recorder): unknown {
  recorder.close(call);
  recorder.suspend(call, names);
  return nativeThen.call(
    promise,
    (value) => (recorder.settle(call, 'done', orAbsent(value)), value),
    (error) => {
      recorder.settle(call, 'failed', error);
      throw error;
    },
  );
}
