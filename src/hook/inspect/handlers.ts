import type { HandlerName } from '../../protocol/inspect-commands';
import { sourceOf } from '../natives';
import type { Adapter } from '../recording/adapter';
import { PiniaAdapter } from '../stores/pinia/adapter';
import { walkModules, type VuexStore } from '../stores/vuex/internals';

/** The text of the app's functions for a mutation or an action. Several Vuex modules can handle one type. */
export function handlerSources(adapter: Adapter, name: HandlerName): string[] {
  const isPinia = adapter instanceof PiniaAdapter;
  const handlers = isPinia ? [piniaAction(adapter, name.type)] : vuexHandlers(adapter.instance as VuexStore, name);
  return handlers.map(sourceOf).filter(Boolean);
}

function piniaAction({ instance, calls }: PiniaAdapter, type: string): unknown {
  const slash = type.lastIndexOf('/');
  const store = instance._s.get(type.slice(0, slash));
  // A development build keeps the actions of the last hot update here.
  const updated = (store?._hmrPayload as { actions?: Record<string, unknown> } | undefined)?.actions;
  return store && (updated ?? calls.definitions.get(store))?.[type.slice(slash + 1)];
}

function vuexHandlers(store: VuexStore, { kind, type }: HandlerName): unknown[] {
  return walkModules(store).flatMap(({ namespace, module }) =>
    Object.entries(module._rawModule[`${kind}s`] ?? {}).flatMap(([key, definition]) => {
      const { root, handler = definition } = definition as { root?: boolean; handler?: unknown };
      return (root ? key : namespace + key) === type ? [handler] : [];
    }),
  );
}
