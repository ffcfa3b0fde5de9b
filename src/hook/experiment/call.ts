import { isLeaf } from '../../model/graph/graph';
import type { Call } from '../../protocol/experiment-commands';
import { NativePromise, nativeThen } from '../natives';
import type { WatchedStore } from '../travel/watched-store';
import type { Builder } from './builder';

/** Runs a mutation or an action, and returns the number of its entry. */
export function call(store: WatchedStore, { type, kind, args }: Call, builder: Builder): number {
  const { adapter, history } = store;
  const run = adapter.callables(kind ?? 'mutation').get(type) ?? adapter.callables(kind ?? 'action').get(type);
  if (!run) throw new Error(`The store has no ${kind ?? 'mutation or action'} named ${type}.`);
  const values = builder.build(args, {
    // A handler may write to an argument that is part of the state, and Vue must see that.
    live: ({ raw, refs, kind }) => (refs > 0 && !isLeaf(kind) ? adapter.reactivity.reactive(raw) : raw),
  }) as unknown[];
  return store.recording(() => {
    // A travel entry comes first if the app is not at the end of the log.
    const number = history.log.last + (history.isOffLogEnd ? 2 : 1);
    try {
      const result = run(...values);
      // The entry shows the error. The app never made this call, so it must not hear of an unhandled rejection.
      if (result instanceof NativePromise) nativeThen.call(result, null, () => {});
    } catch (error) {
      if (!history.get(number)) throw error;
    }
    if (!history.get(number)) throw new Error(`${type} ran, and made no entry.`);
    return number;
  });
}
