import { sourceOf } from '../../natives';
import { computedOptionsOf, type ComputedGetter, type Vm } from '../../reactivity/components';
import type { Binding } from '../../recording/inspector';

/** The most chains of properties that are noted for one binding. */
export const MAX_READS = 50;

/**
 * The bindings among a component's `computed` options. Helpers such as `mapState` keep what they map in closures, and a
 * production build renames the helpers. So `readsOf` runs each option that mentions `key`, on a store that notes reads.
 */
export function mappedBindings(vm: Vm, key: string, readsOf: (get: ComputedGetter) => string[][]): Binding[] {
  return computedOptionsOf(vm).flatMap(([name, get]) => {
    const reads = sourceOf(get).includes(key) ? readsOf(get) : [];
    return reads.length > 0 ? [{ vm, name, reads, read: () => vm[name] }] : [];
  });
}
