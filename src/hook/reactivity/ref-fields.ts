// The private fields of Vue's refs that adapters and edits need. No function here adds a dependency.
import { isObject, ownValue } from '../natives';
import type { Dep } from './vue2-barrier';
import type { LazyWatcher } from './vue2-computeds';
import { toRaw, type Ref } from './vue3';

/** The reactive object in a Vue 3 `ref`. A ref of Vue 2 gives `undefined`. */
export function proxyInRef(ref: object): object | undefined {
  return contentOfRef(ref) as object | undefined;
}

/** What a Vue 3 ref holds, or what a `computed` gave when it last ran. */
export function contentOfRef(ref: object): unknown {
  return (ref as Ref)._value;
}

/** The list of a ref's watchers, on Vue 2.7 and Vue 3. */
export function depOfRef(ref: object): Dep | undefined {
  return ownValue(ref, 'dep') as Dep | undefined;
}

/** The watcher behind a `computed` of Vue 2.7. Any other ref gives `undefined`. */
export function watcherOfRef(ref: object): LazyWatcher | undefined {
  return ownValue(ref, 'effect') as LazyWatcher | undefined;
}

/** Makes a deep reactive object of the Vue 3 that has made this deep ref. Vue 3.6 keeps its `reactive` in the ref. */
export function newProxyLike(ref: object): object {
  const RefClass = ref.constructor as new (value: object, wrap: unknown) => object;
  return proxyInRef(new RefClass({}, ownValue(ref, '_wrap') ?? false)) as object;
}

/** Has the fields by which the hook knows what Vue 3's `toRef` makes. It is only for the hook to record, and has no `value`. */
export function standInForPropertyRef(source: object, key: string): object {
  return { __v_isRef: true, _object: source, _key: key };
}

export function isShallowRef(ref: object): boolean {
  return ownValue(ref, '__v_isShallow') === true;
}

/** Whether Vue 3's `toRef(object, key)` made this ref. */
export function isPropertyRef(ref: object): boolean {
  return Object.hasOwn(toRaw(ref), '_object');
}

/** Whether Vue 3's `toRef` made this ref of exactly this property. */
export function isRefTo(ref: object, raw: object, key: PropertyKey): boolean {
  const source = ownValue(toRaw(ref), '_object');
  return isObject(source) && toRaw(source) === raw && ownValue(ref, '_key') === key;
}

/** A ref that reads and writes one property of a reactive object, as `toRef` would make. */
export function makePropertyRef(source: object, key: PropertyKey): object {
  const ref = {
    get value(): unknown {
      return Reflect.get(source, key);
    },
    set value(value: unknown) {
      Reflect.set(source, key, value);
    },
  };
  return Object.defineProperty(ref, '__v_isRef', { value: true });
}
