import { defineValue, isObject } from '../natives';
import { toRaw } from '../reactivity/vue3';

function isPlain(raw: object): boolean {
  return Array.isArray(raw) || Reflect.getPrototypeOf(raw) === Object.prototype;
}

/**
 * Gives `value` with a copy in place of each `edited` object, and of each object on the way to one. Code that takes data to
 * be immutable then sees the edit. An instance of a class is never copied, since a copy would lack its private fields.
 */
export function renew<T>(value: T, edited: ReadonlySet<object>, results = new Map<object, unknown>()): T {
  if (!isObject(value)) return value;
  const raw = toRaw(value);
  if (results.has(raw)) return results.get(raw) as T;
  // An object that is met again inside itself stays as it is.
  results.set(raw, value);
  const isEdited = edited.has(raw);
  if (raw instanceof Map || raw instanceof Set) {
    if (isEdited && raw.constructor === Map) results.set(raw, new Map(raw as Map<unknown, unknown>));
    else if (isEdited && raw.constructor === Set) results.set(raw, new Set(raw));
  } else if (isPlain(raw)) {
    const members = Object.entries(raw).map(([key, member]) => [key, member, renew(member, edited, results)] as const);
    if (!isEdited && members.every(([, member, renewed]) => Object.is(member, renewed))) return value;
    const copy = Array.isArray(raw) ? new Array(raw.length) : {};
    for (const [key, , renewed] of members) defineValue(copy, key, renewed);
    results.set(raw, Object.isFrozen(raw) ? Object.freeze(copy) : copy);
  }
  return results.get(raw) as T;
}
