import { defineValue, isObject } from '../../natives';

/**
 * Calls `assigned` whenever `key` is first assigned on `target` or on an object that inherits from it. The assignment
 * leaves an ordinary property behind, so the app sees no difference. `read` hears of each read before that.
 */
export function trap(
  target: object,
  key: string,
  assigned: (holder: object, value: unknown) => void,
  read?: (holder: object) => void,
): void {
  if (key in target) return;
  Reflect.defineProperty(target, key, {
    configurable: true,
    get(this: unknown) {
      if (read && isObject(this)) quietly(() => read(this));
      return undefined;
    },
    set(this: unknown, value: unknown) {
      if (!isObject(this) && typeof this !== 'function') return;
      // Deleted first, so that the key takes its usual place in the order.
      if (this === target) Reflect.deleteProperty(target, key);
      defineValue(this, key, value);
      quietly(() => assigned(this, value));
    },
  });
}

/** For work on objects that may not be what they seem. No error of the hook's may reach the app. */
export function quietly(look: () => void): void {
  try {
    look();
  } catch {
    // The error is no fault of a recording's.
  }
}
