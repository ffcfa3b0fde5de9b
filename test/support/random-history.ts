import fc from 'fast-check';
import { ScriptedHistory } from './scripted-history';

const key = fc.oneof(
  fc.constantFrom('a', 'b', '__proto__', 'constructor', 'a.b', '', '0'),
  fc.string({ maxLength: 3 }),
);

export const anyData = fc.anything({
  key,
  maxDepth: 3,
  maxKeys: 4,
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withUnicodeString: true,
});

type Write = [target: number, operation: number, key: string, data: unknown, other: number];

function containersOf(root: object): object[] {
  const found = new Set<object>([root]);
  for (const item of found) {
    for (const child of item instanceof Map || item instanceof Set ? item.values() : Object.values(item)) {
      if (typeof child === 'object' && child !== null && !(child instanceof Date)) found.add(child);
    }
  }
  return [...found];
}

function apply(state: object, [target, operation, name, data, other]: Write): void {
  const containers = containersOf(state);
  const container = containers[target % containers.length];
  // An object that is in the state already makes shared references and cycles.
  const value = operation === 0 ? containers[other % containers.length] : structuredClone(data);
  const removes = operation === 1;
  if (Array.isArray(container))
    container.splice(other % (container.length + 1), other % 2, ...(removes ? [] : [value]));
  else if (container instanceof Map || container instanceof Set) {
    if (removes) container.delete([...container.keys()][other % container.size]);
    else if (container instanceof Map) container.set(name, value);
    else container.add(value);
  } else if (removes) Reflect.deleteProperty(container, Object.keys(container)[0]);
  else Object.defineProperty(container, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Random writes over all kinds of values, with an independent copy of the state after each entry. */
export const randomHistory = fc
  .tuple(anyData, fc.array(fc.array(fc.tuple(fc.nat(), fc.nat(4), key, anyData, fc.nat()), { maxLength: 3 })))
  .map(([initial, entries]) => {
    const history = new ScriptedHistory({ initial: structuredClone(initial) });
    const states = [structuredClone(history.state)];
    for (const writes of entries) {
      const payload = structuredClone(writes[0]?.[3]);
      history.step('write', (state) => writes.forEach((write) => apply(state, write)), { payload });
      states.push(structuredClone(history.state));
    }
    return { recording: history.recording, states };
  });
