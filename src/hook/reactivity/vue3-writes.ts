import { defineValue, isObject, ownValue } from '../natives';
import { CustomRef, isCustomRef } from './custom-ref';
import type { Reactivity, Writes } from './reactivity';
import { isRef, toRaw, type Ref } from './vue3';

/** Differs from every value, so that Vue tells its watchers of the next write. */
const STALE = Symbol();

export class Vue3Writes implements Writes {
  constructor(private readonly vue: Reactivity) {}

  set(raw: object, key: PropertyKey, value: unknown): void {
    const proxy = this.vue.reactive(raw);
    const own = Reflect.getOwnPropertyDescriptor(raw, key);
    const isInherited = !own && key in raw;
    // Vue would write into a ref, or run a setter, where the slot itself is meant.
    const isIndirect = isInherited || (own && (!('value' in own) || isRef(own.value)));
    // To Vue, a hole holds `undefined` already.
    const isHole = !own && Array.isArray(raw) && value === undefined && Number(String(key)) < raw.length;
    if (isIndirect || isHole || (own && isObject(value) && own.value !== value)) {
      if (own && 'value' in own) Reflect.set(raw, key, STALE);
      else defineValue(raw, key, STALE);
    }
    Reflect.set(proxy, key, value);
    // Vue stores the object behind a proxy.
    if (isObject(value) && ownValue(raw, key) !== value) Reflect.defineProperty(raw, key, { value });
    if (isInherited) this.touch(raw);
  }

  remove(raw: object, key: PropertyKey): void {
    // Vue reads what it deletes.
    if (Reflect.getOwnPropertyDescriptor(raw, key)?.get) defineValue(raw, key, STALE);
    Reflect.deleteProperty(this.vue.reactive(raw), key);
  }

  setRef(raw: object, value: unknown): void {
    const ref = raw as Ref;
    if (ref.__v_raw) return;
    if (Object.hasOwn(ref, '_rawValue')) ref.value = value;
    else if (isCustomRef(ref)) CustomRef.of(ref).putBack(value);
    else this.set(toRaw(ref._object), ref._key, value);
  }

  /**
   * Vue exports no way to batch. But its `push` for reactive arrays calls `this.push` with tracking paused and, from 3.4
   * on, with watchers held back. So `run` poses as that method.
   */
  batch(run: () => void): void {
    let failure: { error: unknown } | undefined;
    let hasRun = false;
    const push = (): void => {
      hasRun = true;
      try {
        run();
      } catch (error) {
        // Thrown from here, it would leave Vue inside the batch for good.
        failure = { error };
      }
    };
    this.vue.reactive([]).push.call({ push });
    if (!hasRun) run();
    if (failure) throw failure.error;
  }

  touch(raw: object, key?: PropertyKey): void {
    const ref = raw as Ref;
    if (ref.__v_raw) return;
    if (isRef(ref) && isCustomRef(raw)) CustomRef.of(raw).putBack(CustomRef.of(raw).value);
    else if (isRef(ref) && Object.hasOwn(raw, '_rawValue')) {
      const value = ref._rawValue;
      ref._rawValue = STALE;
      // Vue 3.6 compares with this before it runs a watcher.
      if (Object.hasOwn(ref, '_oldValue')) Reflect.set(ref, '_oldValue', STALE);
      ref.value = value;
    } else if (isRef(ref)) this.touch(toRaw(ref._object), ref._key);
    else if (raw instanceof Map) {
      const passing = this.vue.reactive(raw).set(STALE, 0);
      passing.delete(STALE);
    } else if (raw instanceof Set) this.vue.reactive(raw).add(STALE).delete(STALE);
    else if (key === undefined) {
      // Adding and deleting a key notifies the watchers that have listed the object's keys.
      Reflect.set(this.vue.reactive(raw), STALE, 0);
      Reflect.deleteProperty(this.vue.reactive(raw), STALE);
    } else {
      const own = Reflect.getOwnPropertyDescriptor(raw, key);
      if (!own?.writable) return;
      Reflect.set(raw, key, STALE);
      this.set(raw, key, own.value);
    }
  }
}
