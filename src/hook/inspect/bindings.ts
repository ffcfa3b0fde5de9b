import { ownValue, sourceOf } from '../natives';
import type { Component, Vm } from '../reactivity/components';
import { asPinia, functionOf } from './getter-table';
import { spyOnPinia, vuexReads } from './read-spies';

/** A property of a component that is read from the store. */
export interface Binding {
  vm: Vm;
  name: string;
  /** The chains of properties that it read: from the Vuex store, or from a Pinia store's id on. */
  reads: string[][];
  /** The value as the component sees it, which is the cached one. */
  read(): unknown;
}

/** How `storeToRefs` wraps a getter, minified or not. Other computeds of `setup` are the app's own, and are not run. */
const STORE_TO_REFS = /^(\(\) ?=> ?|function ?\w*\(\) ?\{\s*return )[\w$]+\[[\w$]+\][;\s}]*$/;

/**
 * The helpers keep what they map in closures, and a production build renames them all. So each candidate is run once,
 * on a store that notes what is read.
 */
export function findBindings(components: Component[], store: object): Binding[] {
  const bindings: Binding[] = [];
  const instance = asPinia(store);
  const pinia = instance && spyOnPinia(instance);
  const property = pinia ? '$pinia' : '$store';
  try {
    for (const { vm, setupState } of components) {
      const add = (name: string, reads: string[][], read: () => unknown): void => {
        if (reads.length > 0) bindings.push({ vm, name, reads, read });
      };
      for (const [name, option] of Object.entries((vm[property] === store && vm.$options.computed) || {})) {
        const get = typeof option === 'function' ? option : option.get;
        if (!get || !sourceOf(get).includes(property)) continue;
        add(name, pinia ? pinia.readsOf(() => get.call(vm, vm)) : vuexReads(store, vm, get), () => vm[name]);
      }
      if (!pinia) continue;
      for (const name of Object.keys(setupState)) {
        const ref = ownValue(setupState, name) as { __v_isRef?: boolean; value: unknown } | undefined;
        const computed = ref?.__v_isRef && functionOf(ref);
        const read = (): unknown => (ref?.__v_isRef ? ref.value : ref);
        const place = pinia.owned.get(ref);
        if (place) add(name, [place], read);
        // Vue 3.4 wraps a computed's function, and keeps the original beside it.
        else if (!computed || STORE_TO_REFS.test(sourceOf(ownValue(ref, 'getter') ?? computed))) {
          add(name, pinia.readsOf(computed || read), read);
        }
      }
    }
  } finally {
    pinia?.stop();
  }
  return bindings;
}
