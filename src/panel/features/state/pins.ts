import * as v from 'valibot';
import { ABSENT, type Value } from '../../../model/graph/graph';
import { childrenOf, valueAt, type Key, type Path } from '../../../model/graph/path';
import { printPath } from '../../../model/literal/print';

/** A step that JSON cannot hold, such as a symbol or a Map's key, is kept as it prints. */
const step = v.union([v.string(), v.number(), v.object({ printed: v.string() })]);
export const pinsSchema = v.array(v.object({ store: v.string(), label: v.string(), steps: v.array(step) }));
export type Pin = v.InferOutput<typeof pinsSchema>[number];

export function makePin(store: string, path: Path, at: number): Pin {
  const steps = path.map((key) => (typeof key === 'object' ? { printed: printPath([key], at) } : key));
  return { store, label: printPath(path, at), steps };
}

/** The pin's path in this state, and the value there. Where the path ends early, the value is `ABSENT`. */
export function resolvePin({ steps }: Pin, root: Value, at: number): { path: Key[]; value: Value } {
  const path: Key[] = [];
  let value = root;
  for (const step of steps) {
    const key =
      typeof step === 'object'
        ? childrenOf(value, at).find(({ key }) => printPath([key], at) === step.printed)?.key
        : step;
    if (key === undefined) return { path, value: ABSENT };
    path.push(key);
    value = valueAt(value, [key], at);
  }
  return { path, value };
}
