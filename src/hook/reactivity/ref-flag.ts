import { isObject, ownValue } from '../natives';

/** Whether the value carries the flag of Vue's refs itself. It does not look behind a proxy, and runs no getter. */
export function hasRefFlag(value: unknown): value is object {
  return isObject(value) && ownValue(value, '__v_isRef') === true;
}
