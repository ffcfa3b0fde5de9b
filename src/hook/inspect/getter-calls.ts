import type { GetterCall } from '../../protocol/inspect-commands';
import type { Getter } from '../recording/inspector';
import type { WatchedStore } from '../travel/watched-store';

/** What the app's code returned or threw. */
export interface Result {
  value: unknown;
  threw: boolean;
}

export function attempt(run: () => unknown): Result {
  try {
    return { value: run(), threw: false };
  } catch (error) {
    return { value: error, threw: true };
  }
}

/** Runs the app's code for a client. Actions that the code calls make no entries, but their writes are recorded. */
export function whileReading<T>({ recorder }: WatchedStore, run: () => T): T {
  return recorder.withoutActions(run);
}

export function callGetter(getter: Getter | undefined, { name }: GetterCall, args: unknown[] | undefined): Result {
  return attempt(() => {
    if (!getter) throw new Error(`The store has no getter ${name} now.`);
    const value = getter.run();
    if (!args) return value;
    if (typeof value !== 'function') throw new Error(`${name} does not return a function.`);
    return value(...args);
  });
}
