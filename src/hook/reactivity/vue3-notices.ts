import { isObject, ownValue, wrapMethod } from '../natives';
import { noteNotification } from '../nodes/outside-writes';

interface NotifyingDep {
  notify(this: NotifyingDep, info?: unknown): void;
}

const covered = new WeakSet<object>();
let listener: ((dep: object) => void) | undefined;

/** The listener hears of each dep just before the dep notifies its subscribers. It must not throw. */
export function listenToNotices(given: (dep: object) => void): void {
  listener = given;
}

/** A ref is about to notify its subscribers. From Vue 3.6 on a ref is its own dep, and has no `notify` to wrap. */
export function noteRefNotice(ref: object): void {
  if (listener && Object.hasOwn(ref, 'subsTail')) listener(ref);
}

/**
 * Counts every change that Vue 3.5 tells its watchers of, even to a ref that the barrier does not know. It takes any dep
 * of that Vue, and does nothing on other versions, whose deps have no `notify`.
 */
export function coverNotices(dep: unknown): void {
  const prototype = isObject(dep) ? Reflect.getPrototypeOf(dep) : null;
  if (!prototype || covered.has(prototype) || typeof ownValue(prototype, 'notify') !== 'function') return;
  covered.add(prototype);
  wrapMethod(
    prototype as NotifyingDep,
    'notify',
    (notify) =>
      function (info) {
        noteNotification();
        listener?.(this);
        notify.call(this, info);
      },
  );
}

/** Gets hold of a dep where no ref is at hand. `sample` is reactive, and `watch` runs `read` once in a watcher. */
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
