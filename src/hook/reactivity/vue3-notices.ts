import { noteNotice } from '../nodes/outside-writes';
import { isObject, ownValue, wrapMethod } from '../natives';

interface Dep {
  notify(this: Dep, info?: unknown): void;
}

const covered = new WeakSet<object>();

/**
 * On Vue 3.5, hears of every change that Vue tells its watchers of, also of a ref that the barrier does not cover. Other
 * versions have no such method on a dep.
 */
export function coverNotices(dep: unknown): void {
  const prototype = isObject(dep) ? Reflect.getPrototypeOf(dep) : null;
  if (!prototype || covered.has(prototype) || typeof ownValue(prototype, 'notify') !== 'function') return;
  covered.add(prototype);
  wrapMethod(
    prototype as Dep,
    'notify',
    (notify) =>
      function (info) {
        noteNotice();
        notify.call(this, info);
      },
  );
}

/** A dep of this Vue, for a store that has no ref. `watch` must track the read of `sample` that it is given, and stop. */
export function borrowDep(sample: object, watch: (read: () => unknown) => void): unknown {
  const key = Symbol();
  const { set } = Map.prototype;
  let dep: unknown;
  watch(() => {
    // Vue files a new dep in a Map, under the key that was read.
    Reflect.set(Map.prototype, 'set', function (this: Map<unknown, unknown>, name: unknown, value: unknown) {
      if (name === key) dep = value;
      return set.call(this, name, value);
    });
    try {
      return Reflect.get(sample, key);
    } finally {
      Reflect.set(Map.prototype, 'set', set);
    }
  });
  return dep;
}
