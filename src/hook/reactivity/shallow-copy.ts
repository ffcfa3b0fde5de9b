/** The keys and values of an ordinary object, array or collection. It runs no getter. */
export function shallowCopy(target: object, maxSlots: number): unknown[][] | undefined {
  const prototype = Reflect.getPrototypeOf(target);
  if (prototype === Map.prototype || prototype === Set.prototype) {
    const collection = target as Map<unknown, unknown>;
    if (collection.size > maxSlots) return undefined;
    return [prototype === Map.prototype ? [...collection.keys()] : [], [...collection.values()]];
  }
  if (target instanceof Map || target instanceof Set || (Array.isArray(target) && target.length > maxSlots))
    return undefined;
  const keys = Object.keys(target);
  if (keys.length > maxSlots || (Array.isArray(target) && keys.length !== target.length)) return undefined;
  const descriptors = keys.map((key) => Reflect.getOwnPropertyDescriptor(target, key) as PropertyDescriptor);
  if (Object.getOwnPropertySymbols(target).length > 0 || descriptors.some((each) => !('value' in each)))
    return undefined;
  return [Array.isArray(target) ? [] : keys, descriptors.map(({ value }) => value)];
}
