import { ABSENT } from '../../../model/graph/graph';
import { isObject, ownValue } from '../../natives';
import { markProperty } from '../../nodes/mark-writes';
import type { Reactivity } from '../../reactivity/reactivity';
import { isRefTo, makePropertyRef } from '../../reactivity/ref-fields';
import { isRef, toRaw } from '../../reactivity/vue3';
import { followWrites } from '../../reactivity/vue3-barrier';
import type { Reader, Redirect } from '../../shadow/reader';

const rawOf = (value: unknown): unknown => (isObject(value) && !isRef(value) ? toRaw(value) : value);

/**
 * A Pinia store has a property for each key of its state, linked to that key by a shared ref or object. The app swaps
 * that link out when it assigns a ref to the property, or anything to a property that holds no ref. `$state` does not
 * change then, but the page reads the store, so from then on the history follows the store's property.
 */
export class SwappedRefs implements Redirect {
  /** For each key that is swapped now, the value that the store reads in place of the state's. */
  private readonly swaps = new Map<PropertyKey, unknown>();
  /** For each key that has ever been swapped, the ref or object that first linked it to the state. */
  private readonly links = new Map<PropertyKey, unknown>();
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

  /** Finds the swaps that were made without Vue's knowledge, or before the hook came. */
  findSwaps(): void {
    for (const key of this.reactivity.vue === 3 ? Object.keys(this.state) : []) {
      const value = ownValue(this.raw, key);
      if (!Object.hasOwn(this.raw, key) || this.swaps.has(key) || this.isLink(key, value)) continue;
      const slot = ownValue(this.state, key);
      if (isRef(value) || isRef(slot)) this.swap(key, value, isRef(slot) ? slot : this.refTo(key));
    }
  }

  /** The old ref or object that the store still reads after `$state` got another value under this key, if any. */
  orphanUnder(key: string): object | undefined {
    const value = this.reactivity.vue === 3 && !this.swaps.has(key) ? ownValue(this.raw, key) : undefined;
    return isObject(value) && !this.isLink(key, value) ? toRaw(value) : undefined;
  }

  /** Goes back to recording `$state` as it is, for a store that is disposed or hot updated. */
  end(): void {
    this.isEnded = true;
    this.reader.redirects.delete(this.state);
    for (const key of this.swaps.keys()) markProperty(this.state, key, false);
  }

  read(key: PropertyKey): unknown {
    return this.swaps.has(key) ? this.swaps.get(key) : ABSENT;
  }

  write(key: PropertyKey, value: unknown): boolean {
    if (!this.links.has(key)) return false;
    const link = this.links.get(key);
    const isSwap = isRef(link) ? isObject(value) && this.swappedIn.has(value) : rawOf(value) !== rawOf(link);
    if (isSwap) Reflect.set(this.store, key, value);
    else if (this.swaps.has(key)) Reflect.set(this.store, key, link);
    return isSwap;
  }

  /** Called just before Vue 3 writes to the store. Returns whether the write is recorded as a write to the state. */
  private assigning(key: PropertyKey, value: unknown): boolean {
    if (!Object.hasOwn(this.state, key)) return false;
    // A plugin that adds a key to the state links the store to that key next, which is no swap.
    if (Object.hasOwn(this.raw, key) || !this.isLink(key, value)) {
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
    if (!this.links.has(key)) this.links.set(key, former);
    const link = this.links.get(key);
    this.reader.redirects.set(this.state, this);
    markProperty(this.state, key, false);
    if (rawOf(value) === rawOf(link) || this.isLink(key, value)) return void this.swaps.delete(key);
    this.swaps.set(key, value);
    if (isObject(value)) this.swappedIn.add(value);
  }

  private isLink(key: PropertyKey, value: unknown): boolean {
    if (value === this.links.get(key) && isRef(value)) return true;
    if (this.reactivity.vue === 2) return false;
    if (rawOf(value) === rawOf(ownValue(this.state, key))) return true;
    return isRef(value) && isRefTo(value, this.state, key);
  }

  /** Stands in for an original link that the hook has never seen. */
  private refTo(key: PropertyKey): object {
    return makePropertyRef(this.reactivity.reactive(this.state), key);
  }
}
