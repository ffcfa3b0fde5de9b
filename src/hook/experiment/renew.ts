import { defineValue, isObject, isPlain, ownValue } from '../natives';
import { toRaw } from '../reactivity/vue3';

/**
 * Gives `value` with a copy in place of each `edited` object, and of each object on the way to one. Code that takes data to
 * be immutable then sees the edit. An instance of a class is never copied, since a copy would lack its private fields.
 */
export function renew<T>(value: T, edited: ReadonlySet<object>): T {
  /** `undefined` for an object with no edit inside, and for one that is met again inside itself. */
  const results = new Map<object, object | undefined>();

  function visit(member: unknown): object | undefined {
    if (!isObject(member)) return undefined;
    const raw = toRaw(member);
    if (results.has(raw)) return results.get(raw);
    results.set(raw, undefined);
    const renewed = new Map(membersOf(raw).map((each) => [each, visit(each)]));
    if (!edited.has(raw) && ![...renewed.values()].some(Boolean)) return undefined;
    results.set(raw, copyOf(raw, (each) => renewed.get(each) ?? each) ?? member);
    return results.get(raw);
  }

  return (visit(value) ?? value) as T;
}

function membersOf(raw: object): unknown[] {
  if (raw instanceof Map || raw instanceof Set) return [...raw.values()];
  // On Vue 2, each property of plain data is a getter.
  return isPlain(raw) ? Object.values(raw) : Object.keys(raw).map((key) => ownValue(raw, key));
}

function copyOf(raw: object, replace: (member: unknown) => unknown): object | undefined {
  const prototype = Reflect.getPrototypeOf(raw);
  if (prototype === Set.prototype) return new Set(Array.from(raw as Set<unknown>, replace));
  if (prototype === Map.prototype)
    return new Map(Array.from(raw as Map<unknown, unknown>, ([key, member]) => [key, replace(member)]));
  if (!isPlain(raw)) return undefined;
  const copy = Array.isArray(raw) ? new Array(raw.length) : {};
  for (const [key, member] of Object.entries(raw)) defineValue(copy, key, replace(member));
  return Object.isFrozen(raw) ? Object.freeze(copy) : copy;
}
