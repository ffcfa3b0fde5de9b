import { ABSENT, isNode, type Value } from '../../model/graph/graph';
import { encodeKey, type WirePath } from '../../protocol/inspect-commands';
import type { ShadowNode } from '../nodes/node';

/** Where a path leads in the live state. */
export interface LiveTrail {
  /** The nodes on the way, each with the step taken from it. A ref has no step. */
  holders: Map<ShadowNode, string | undefined>;
  /** `ABSENT` if the path breaks off. */
  value: Value;
}

export function followPath(root: ShadowNode, path: WirePath): LiveTrail {
  const holders: LiveTrail['holders'] = new Map();
  const throughRefs = (start: Value): Value => {
    let value = start;
    const passed = new Set<Value>();
    for (; isNode(value) && value.kind === 'ref' && !passed.has(value); value = value.values[0]) {
      passed.add(value);
      holders.set(value as ShadowNode, undefined);
    }
    return value;
  };
  let value: Value = throughRefs(root);
  for (const step of path) {
    if (!isNode(value)) return { holders, value: ABSENT };
    holders.set(value as ShadowNode, step);
    value = throughRefs(childAt(value as ShadowNode, step));
  }
  return { holders, value };
}

function childAt({ kind, keys, values, extras }: ShadowNode, step: string): Value {
  const index = Number(/^(?:string|keyAt):(\d+)$/.exec(step)?.[1]);
  if (step.startsWith('keyAt:')) return index < keys.length ? keys[index] : ABSENT;
  if ((kind === 'array' || kind === 'set') && index < values.length) return values[index];
  const position = keys.findIndex((key) => encodeKey(key) === step);
  if (position >= 0) return values[position];
  return extras ? childAt(extras as ShadowNode, step) : ABSENT;
}
