import { ownValue, sourceOf } from '../../natives';
import type { Component } from '../../reactivity/components';
import { actsAsRef, functionOf, originalFunctionOf } from '../../reactivity/computeds';
import { toRaw } from '../../reactivity/vue3';
import type { Binding } from '../../recording/inspector';
import { mappedBindings, MAX_READS } from '../common/mapped';
import type { Pinia, PiniaStore } from './internals';

/** How `storeToRefs` wraps a getter, minified or not. Other computeds of `setup` are the app's own, and are not run. */
const STORE_TO_REFS = /^(\(\) ?=> ?|function ?\w*\(\) ?\{\s*return )[\w$]+\[[\w$]+\][;\s}]*$/;

const unref = (value: unknown): unknown => (actsAsRef(value) ? value.value : value);

export function findBindings(components: Component[], pinia: Pinia): Binding[] {
  const spy = new StoreSpy(pinia);
  try {
    return components.flatMap(({ vm, setupState }) => [
      ...(vm.$pinia === pinia ? mappedBindings(vm, '$pinia', (get) => spy.readsOf(() => get.call(vm, vm))) : []),
      ...setupBindings({ vm, setupState }, spy),
    ]);
  } finally {
    spy.stop();
  }
}

/** The stores, and the refs of stores, that a component's `setup` has returned. */
function setupBindings({ vm, setupState }: Component, spy: StoreSpy): Binding[] {
  return Object.keys(setupState).flatMap((name) => {
    const value = ownValue(setupState, name);
    const read = (): unknown => unref(value);
    const path = spy.pathOf(value);
    const compute = actsAsRef(value) ? functionOf(value) : undefined;
    if (!path && compute && !STORE_TO_REFS.test(sourceOf(originalFunctionOf(value as object)))) return [];
    const reads = path ? [path] : spy.readsOf(compute ?? read);
    return reads.length > 0 ? [{ vm, name, reads, read }] : [];
  });
}

/**
 * Notes what is read from Pinia's stores. Components hold a store in closures, where no proxy can take its place, so
 * the store's own properties are replaced until `stop` puts them back.
 */
class StoreSpy {
  private readonly stores: Pinia['_s'];
  /** The id of each store, and the store's id and key of each of its refs. */
  private readonly paths = new Map<unknown, string[]>();
  private readonly undo: (() => void)[] = [];
  private reads: string[][] = [];
  private depth = 0;

  constructor({ _s: stores }: Pinia) {
    this.stores = stores;
    for (const [id, store] of stores) {
      this.paths.set(store, [id]);
      for (const key of Object.keys(toRaw(store))) if (!/^[$_]/.test(key)) this.spyOn(store, id, key);
    }
  }

  pathOf(value: unknown): string[] | undefined {
    return this.paths.get(value);
  }

  /** The properties of stores that `run` reads, or the store that it returns. */
  readsOf(run: () => unknown): string[][] {
    const { stores } = this;
    this.reads = [];
    // `useStore` calls `has` first, and would go on to create a store that the app has not used yet.
    stores.has = (id) => {
      Reflect.deleteProperty(stores, 'has');
      if (!stores.has(id)) throw new Error();
      return true;
    };
    let path: string[] | undefined;
    try {
      path = this.paths.get(run());
    } catch {
      // A binding that throws is still a binding, and its value shows the error.
    }
    Reflect.deleteProperty(stores, 'has');
    return path ? [path] : this.reads;
  }

  stop(): void {
    for (const restore of this.undo) restore();
  }

  private spyOn(store: PiniaStore, id: string, key: string): void {
    const raw = toRaw(store);
    const original = Object.getOwnPropertyDescriptor(raw, key) as PropertyDescriptor;
    const get = (): unknown => {
      // The component maps the getter, and not the properties that the getter reads in turn.
      if (this.depth++ === 0 && this.reads.length < MAX_READS) this.reads.push([id, key]);
      try {
        return unref(original.get ? original.get.call(store) : original.value);
      } finally {
        this.depth--;
      }
    };
    if (!Reflect.defineProperty(raw, key, { get })) return;
    if (actsAsRef(original.value)) this.paths.set(original.value, [id, key]);
    this.undo.push(() => Object.defineProperty(raw, key, original));
  }
}
