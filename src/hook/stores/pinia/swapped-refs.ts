import { ABSENT } from '../../../model/graph/graph';
import { isObject, ownValue } from '../../natives';
import type { Reactivity } from '../../reactivity/reactivity';
import { isRef, toRaw } from '../../reactivity/vue3';
import { followWrites } from '../../reactivity/vue3-barrier';
import { markProperty } from '../../nodes/marks';
import type { Reader, Redirect } from '../../shadow/reader';

const rawOf = (value: unknown): unknown => (isObject(value) && !isRef(value) ? toRaw(value) : value);

/**
 * A Pinia store has a property for each key of its state, bound to that key by a shared ref or object. Assigning a ref
 * to the property, or anything to one that is no ref, replaces the binding, and `$state` never hears of it. The page
 * reads the store, so from then on the history follows the store's property.
 */
export class PiniaBindings implements Redirect {
  /** What the store reads in place of a key of its state. */
  private readonly swaps = new Map<PropertyKey, unknown>();
  /** For each key that has ever been swapped, its first binding. */
  private readonly bindings = new Map<PropertyKey, unknown>();
  private readonly swappedIn = new WeakSet<object>();
  private readonly raw: object;
  private isEnded = false;

  constructor(
    private readonly store: object,
    private readonly state: object,
    private readonly reactivity: Reactivity,
    private readonly reader: Reader,
  ) {
    this.raw = toRaw(store);
    if (reactivity.vue === 2) for (const key of Object.keys(state)) this.followAccessor(key);
    else followWrites(this.raw, (key, value) => this.assigning(key, value));
  }

  /** Finds the swaps that were made past Vue, or before the hook came. */
  findSwaps(): void {
    for (const key of this.reactivity.vue === 3 ? Object.keys(this.state) : []) {
      const value = ownValue(this.raw, key);
      if (!Object.hasOwn(this.raw, key) || this.swaps.has(key) || this.isBinding(key, value)) continue;
      const slot = ownValue(this.state, key);
      if (isRef(value) || isRef(slot)) this.swap(key, value, isRef(slot) ? slot : this.refTo(key));
    }
  }

  /** What the store still reads under a key that `$state` has given another value, if anything. */
  orphanAt(key: string): object | undefined {
    const value = this.reactivity.vue === 3 && !this.swaps.has(key) ? ownValue(this.raw, key) : undefined;
    return isObject(value) && !this.isBinding(key, value) ? toRaw(value) : undefined;
  }

  /** The store is disposed or renewed, so its state counts as it is again. */
  end(): void {
    this.isEnded = true;
    this.reader.redirects.delete(this.state);
    for (const key of this.swaps.keys()) markProperty(this.state, key, false);
  }

  read(key: PropertyKey): unknown {
    return this.swaps.has(key) ? this.swaps.get(key) : ABSENT;
  }

  write(key: PropertyKey, value: unknown): boolean {
    if (!this.bindings.has(key)) return false;
    const binding = this.bindings.get(key);
    const isSwap = isRef(binding) ? isObject(value) && this.swappedIn.has(value) : rawOf(value) !== rawOf(binding);
    if (isSwap) Reflect.set(this.store, key, value);
    else if (this.swaps.has(key)) Reflect.set(this.store, key, binding);
    return isSwap;
  }

  /** Vue 3 is about to write to the store. It tells whether that is a write to the state. */
  private assigning(key: PropertyKey, value: unknown): boolean {
    if (!Object.hasOwn(this.state, key)) return false;
    // A plugin that adds a key to the state binds the store to it next.
    if (Object.hasOwn(this.raw, key) || !this.isBinding(key, value)) {
      this.swap(key, value, Object.hasOwn(this.raw, key) ? ownValue(this.raw, key) : this.refTo(key));
    }
    return true;
  }

  /** Vue 2 unwraps a ref in the store's accessor, so only the setter sees what is assigned. */
  private followAccessor(key: string): void {
    const { store, state, reactivity } = this;
    const descriptor = Reflect.getOwnPropertyDescriptor(store, key);
    const assign = descriptor?.set;
    if (!assign) return;
    const read = (holder: object): unknown => reactivity.untracked(() => Reflect.get(holder, key));
    const set = (value: unknown): void => {
      if (isRef(value) || (this.swaps.has(key) && !isRef(this.swaps.get(key)))) this.swap(key, value, this.refTo(key));
      assign.call(store, value);
      if (!this.swaps.has(key) && !isRef(value) && !Object.is(read(store), read(state)) && read(store) === value)
        this.swap(key, value, read(state));
    };
    Reflect.defineProperty(store, key, { ...descriptor, set });
  }

  private swap(key: PropertyKey, value: unknown, former: unknown): void {
    if (this.isEnded) return;
    if (!this.bindings.has(key)) this.bindings.set(key, former);
    const binding = this.bindings.get(key);
    this.reader.redirects.set(this.state, this);
    markProperty(this.state, key, false);
    if (rawOf(value) === rawOf(binding) || this.isBinding(key, value)) return void this.swaps.delete(key);
    this.swaps.set(key, value);
    if (isObject(value)) this.swappedIn.add(value);
  }

  private isBinding(key: PropertyKey, value: unknown): boolean {
    if (value === this.bindings.get(key) && isRef(value)) return true;
    if (this.reactivity.vue === 2) return false;
    if (rawOf(value) === rawOf(ownValue(this.state, key))) return true;
    const source = isRef(value) ? ownValue(toRaw(value as object), '_object') : undefined;
    return isObject(source) && toRaw(source) === this.state && ownValue(value as object, '_key') === key;
  }

  /** What `toRef` makes, for a binding that the hook has never seen. */
  private refTo(key: PropertyKey): object {
    const state = this.reactivity.reactive(this.state);
    const ref = {
      get value(): unknown {
        return Reflect.get(state, key);
      },
      set value(value: unknown) {
        Reflect.set(state, key, value);
      },
    };
    return Object.defineProperty(ref, '__v_isRef', { value: true });
  }
}
