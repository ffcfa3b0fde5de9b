// Vue's private fields, as far as showing a live object needs them.
import { isObject, ownValue } from '../natives';
import type { Ref } from './vue3';

const MAX_WRAPPERS = 8;

/** The keys that Vue adds to the app's objects. */
export const VUE_KEYS: readonly string[] = ['__ob__', '__v_skip'];

/** Looks through Vue's proxies and plain refs. It runs no code of the app's, so a computed stays as it is. */
export function withoutWrappers(value: unknown): unknown {
  try {
    for (let count = 0; count < MAX_WRAPPERS && isObject(value); count++) {
      const { __v_raw: raw, __v_isRef: isRef } = value as Ref;
      if (!raw && !(isRef && Object.hasOwn(value, '_rawValue'))) break;
      value = raw ?? ownValue(value, '_value');
    }
  } catch {
    // A foreign window, or a revoked proxy.
  }
  return value;
}

/** Whether Vue 2 has replaced the object's properties with accessors of its own. */
export function isObservedByVue2(raw: object): boolean {
  return Object.hasOwn(raw, '__ob__');
}
