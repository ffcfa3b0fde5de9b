// The private fields of Vuex, Pinia and Vue that lead to a store's getters.
import { ownValue } from '../natives';
import { computedsOf, type LazyWatcher } from '../reactivity/vue2-computeds';
import { walkModules, type VuexStore } from '../stores/vuex/internals';

export interface Getter {
  /** The path of its Vuex module, or its Pinia store's id. */
  owner: string[];
  /**
   * Runs the getter's own function. Reading it through the store would fill Vue's cache, and after a throw Vue 3 would
   * then hand the app an old value in place of the error.
   */
  run(): unknown;
}

interface WithGetters extends VuexStore {
  _wrappedGetters: Record<string, (store: VuexStore) => unknown>;
}

export type PiniaStore = Record<string, unknown> & { __v_raw?: PiniaStore };

interface Scope {
  effects: Effect[];
  scopes?: Scope[];
}

/** Vue 3's effect, or Vue 2's watcher. */
interface Effect {
  fn?(): unknown;
  getter?(): unknown;
  lazy?: boolean;
}

export interface Pinia {
  _s: Map<string, PiniaStore>;
  _e: Scope;
}

interface ComputedRef {
  effect?: Effect;
}

/** The function of a `computed`, if this is one. */
export function functionOf(ref: unknown): (() => unknown) | undefined {
  const effect = (ref as ComputedRef | undefined)?.effect;
  return effect?.fn ?? effect?.getter;
}

export function asPinia(instance: object): Pinia | undefined {
  return '_s' in instance ? (instance as Pinia) : undefined;
}

/** Every getter by its full name: the Vuex type, or `storeId/getter`. None of them runs. */
export function findGetters(instance: object): Map<string, Getter> {
  const getters = new Map<string, Getter>();
  const pinia = asPinia(instance);
  if (pinia) {
    for (const [id, store] of pinia._s) {
      for (const [key, run] of piniaGetters(pinia, store)) getters.set(`${id}/${key}`, { owner: [id], run });
    }
    return getters;
  }
  const store = instance as WithGetters;
  for (const { path: owner, namespace, module } of walkModules(store)) {
    for (const key of Object.keys(module._rawModule.getters ?? {})) {
      const name = namespace + key;
      // Of two getters with one name, Vuex keeps the first.
      if (!getters.has(name)) getters.set(name, { owner, run: () => store._wrappedGetters[name](store) });
    }
  }
  return getters;
}

function piniaGetters(pinia: Pinia, store: PiniaStore): Map<string, () => unknown> {
  const getters = new Map<string, () => unknown>();
  const raw = store.__v_raw;
  if (raw) {
    for (const key of Object.keys(raw).filter((key) => !Object.hasOwn(store.$state as object, key))) {
      const ref = ownValue(raw, key);
      const run = (ref as { __v_isRef?: boolean } | undefined)?.__v_isRef && functionOf(ref);
      if (run) getters.set(key, run);
    }
    return getters;
  }
  const watchers = effectsOf(pinia._e).filter(({ lazy }) => lazy) as unknown as LazyWatcher[];
  for (const [key, { getter }] of computedsOf(store, watchers)) getters.set(key, getter);
  return getters;
}

function effectsOf({ effects, scopes = [] }: Scope): Effect[] {
  return effects.concat(...scopes.map(effectsOf));
}
