import { defineValue, isObject } from '../../natives';

/**
 * Calls `assigned` whenever `key` is first assigned on `target` or on an object that inherits from it. The assignment
 * leaves an ordinary property behind, so the app sees no difference.
 */
export function trap(target: object, key: string, assigned: (holder: object, value: unknown) => void): void {
  if (key in target) return;
  Reflect.defineProperty(target, key, {
    configurable: true,
    get: () => undefined,
    set(this: unknown, value: unknown) {
      if (!isObject(this) && typeof this !== 'function') return;
      // Deleted first, so that the key takes its usual place in the order.
      if (this === target) Reflect.deleteProperty(target, key);
      defineValue(this, key, value);
      try {
        assigned(this, value);
      } catch {
        // The holder only looked like a store. No error of the hook's may reach the app.
      }
    },
  });
}
