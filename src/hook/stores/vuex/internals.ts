import { ABSENT } from '../../../model/graph/graph';
import { isObject, ownValue } from '../../natives';
import type { Observer, Vue2Class } from '../../reactivity/vue2-barrier';

export type Call = (...args: unknown[]) => unknown;

interface VuexModule {
  _rawModule: { namespaced?: boolean; getters?: object; mutations?: object; actions?: object };
  _children: Record<string, VuexModule>;
  context?: { commit: Call; dispatch: Call };
}

/** What the hook uses of a Vuex store, private fields included. */
export interface VuexStore {
  readonly state: unknown;
  strict?: boolean;
  commit: Call;
  dispatch: Call;
  replaceState(state: unknown): void;
  watch(read: () => unknown, callback: () => void): () => void;
  registerModule: Call;
  unregisterModule: Call;
  hotUpdate: Call;
  _withCommit(write: () => void): void;
  _committing: boolean;
  _subscribers: ((mutation: { type: string; payload: unknown }, state: unknown) => void)[];
  _actions: Record<string, Call[] | undefined>;
  _mutations: Record<string, Call[] | undefined>;
  _modules: { root: VuexModule; unregister(path: string[]): void };
  /** Vuex 3. */
  _vm?: { $options: { _base: Vue2Class }; _data: { $$state: unknown; __ob__: Observer } };
  /** Vuex 4. */
  _state: { data: unknown };
}

/** It holds from the moment that the constructor sets `_modulesNamespaceMap`. */
export function isVuexStore(value: unknown): value is VuexStore {
  if (!isObject(value)) return false;
  const modules = ownValue(value, '_modules');
  const hasFields = ['_committing', '_actions', '_mutations'].every((key) => Object.hasOwn(value, key));
  const methods = ['commit', 'dispatch', 'replaceState', 'registerModule', '_withCommit'];
  return hasFields && isObject(modules) && 'root' in modules && methods.every((name) => name in value);
}

/** The root and every module, parents first. */
export function walkModules(store: VuexStore): { path: string[]; namespace: string; module: VuexModule }[] {
  const found = [{ path: [] as string[], namespace: '', module: store._modules.root }];
  for (const { path, namespace, module } of found) {
    for (const [key, child] of Object.entries(module._children)) {
      const prefix = child._rawModule.namespaced ? `${key}/` : '';
      found.push({ path: [...path, key], namespace: namespace + prefix, module: child });
    }
  }
  return found;
}

/** The type and payload of a commit or a dispatch, in either style. */
export function describeCall([first, second]: unknown[]): { label: string; payload: unknown } {
  if (typeof first === 'string') return { label: first, payload: second === undefined ? ABSENT : second };
  if (!isObject(first) && typeof first !== 'function') return describeCall([String(first), second]);
  const { type } = first as { type?: unknown };
  return { label: isObject(type) || typeof type === 'function' ? '(no type)' : String(type), payload: first };
}

export function unknownType(kind: string, type: string): Error {
  const error = new Error(`Unknown ${kind} type: ${type}`);
  delete error.stack;
  return error;
}
