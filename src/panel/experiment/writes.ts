import { encodeSnapshot } from '../../model/encoder';
import { GraphNode, isNode, type Value } from '../../model/graph';
import { reference } from '../../model/literal-original';
import type { Write } from '../../protocol/experiment-commands';

/** No recorded or typed node has this id. */
const LIST_ID = Number.MAX_SAFE_INTEGER;

/** A recorded value as the app has it now, not as a copy. */
export function byReference(value: Value): Value {
  return isNode(value) ? reference(value) : value;
}

export function setWrite(node: GraphNode, key: Value, value: Value, at?: number): Write {
  return { op: 'set', node: node.id, key: encodeSnapshot(key), value: encodeSnapshot(value), at };
}

export function deleteWrite(node: GraphNode, key: Value): Write {
  return { op: 'delete', node: node.id, key: encodeSnapshot(key) };
}

export function spliceWrite(node: GraphNode, at: number, count: number, items: Value[] = []): Write {
  const list = new GraphNode(LIST_ID, 'array', '', undefined, items);
  return { op: 'splice', node: node.id, at, count, items: encodeSnapshot(list) };
}
