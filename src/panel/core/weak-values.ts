import { shallowRef, type ShallowRef } from 'vue';

/**
 * A reactive value for each key, which goes when its key does. A reactive `WeakMap` will not do: Vue keeps hold of
 * every key that was read, and with a recording for a key, that is the whole history of each page load.
 */
export class WeakValues<Key extends object, Value> {
  private readonly refs = new WeakMap<Key, ShallowRef<Value | undefined>>();

  get(key: Key): Value | undefined {
    return this.refOf(key).value;
  }

  set(key: Key, value: Value | undefined): void {
    this.refOf(key).value = value;
  }

  delete(key: Key): void {
    this.set(key, undefined);
  }

  private refOf(key: Key): ShallowRef<Value | undefined> {
    const ref = this.refs.get(key) ?? shallowRef<Value>();
    this.refs.set(key, ref);
    return ref;
  }
}
