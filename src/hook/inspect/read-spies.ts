import type { Vm } from '../reactivity/components';
import { attempt } from './getter-calls';
import type { Pinia } from './getter-table';

const MAX_READS = 50;

/** The chains of properties that a computed reads from `this.$store`. */
export function vuexReads(store: object, vm: Vm, get: (this: unknown, vm: unknown) => unknown): string[][] {
  const reads: string[][] = [];
  const spy = (target: object, path: string[]): object =>
    new Proxy(target, {
      get(_, key) {
        const value: unknown = Reflect.get(target, key);
        if (typeof key === 'symbol' || key.startsWith('__') || reads.length >= MAX_READS) return value;
        const read = [...path, key];
        reads.push(read);
        // A proxy has to be truthful about a frozen object.
        if (Object.isFrozen(target)) return value;
        if (typeof value !== 'function') return value && typeof value === 'object' ? spy(value, read) : value;
        return (...args: unknown[]): unknown => {
          // `mapFields` names its field in the argument of a getter.
          if (typeof args[0] === 'string') read.push(args[0]);
          return Reflect.apply(value, target, args);
        };
      },
    });
  const self = new Proxy({}, { get: (_, key) => (key === '$store' ? spy(store, []) : Reflect.get(vm, key)) });
  // A binding that throws is still a binding, and its value shows the error.
  attempt(() => get.call(self, self));
  return reads;
}

export interface PiniaSpy {
  /** Each store and each of its refs, with its place. */
  owned: Map<unknown, string[]>;
  readsOf(run: () => unknown): string[][];
  stop(): void;
}

/** A Pinia store is held in closures, so its own properties have to report, until `stop` puts them back. */
export function spyOnPinia({ _s: stores }: Pinia): PiniaSpy {
  const owned = new Map<unknown, string[]>();
  let reads: string[][] = [];
  let depth = 0;
  const undo: (() => void)[] = [];
  for (const [id, store] of stores) {
    const raw = store.__v_raw ?? store;
    owned.set(store, [id]);
    for (const key of Object.keys(raw)) {
      const original = Object.getOwnPropertyDescriptor(raw, key) as PropertyDescriptor;
      const get = (): unknown => {
        // What a getter reads in turn is not what the component maps.
        if (depth++ === 0 && reads.length < MAX_READS) reads.push([id, key]);
        try {
          const value = original.get ? original.get.call(store) : original.value;
          return value?.__v_isRef ? value.value : value;
        } finally {
          depth--;
        }
      };
      if (/^[$_]/.test(key) || !Reflect.defineProperty(raw, key, { get })) continue;
      if (original.value?.__v_isRef) owned.set(original.value, [id, key]);
      undo.push(() => Object.defineProperty(raw, key, original));
    }
  }
  return {
    owned,
    readsOf(run) {
      reads = [];
      // A helper asks this first, and would go on to create a store that the app has not used yet.
      stores.has = (id) => {
        Reflect.deleteProperty(stores, 'has');
        if (!stores.has(id)) throw new Error();
        return true;
      };
      const store = owned.get(attempt(run).value);
      Reflect.deleteProperty(stores, 'has');
      return store ? [store] : reads;
    },
    stop: () => undo.forEach((restore) => restore()),
  };
}
