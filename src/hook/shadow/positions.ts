import { isSplice, type Change } from '../../model/graph/change';
import type { GraphNode, Value } from '../../model/graph/graph';
import { toIndex } from '../nodes/marks';

const MAX_SEARCHED = 64;

/** For large nodes: every key, with where it was last seen. A removal moves later keys, so positions are checked. */
const indexes = new WeakMap<GraphNode, Map<Value, number>>();

function keysOf(node: GraphNode): readonly Value[] {
  return node.kind === 'set' ? node.values : node.keys;
}

/** Where a key of an object or a Map, or an item of a Set, is among the node's slots, or -1. */
export function positionOf(node: GraphNode, key: Value): number {
  const keys = keysOf(node);
  const search = (): number => (key !== key ? keys.findIndex(Number.isNaN) : keys.indexOf(key));
  if (keys.length <= MAX_SEARCHED) return search();
  let index = indexes.get(node);
  if (!index) {
    indexes.set(node, (index = new Map()));
    for (let position = 0; position < keys.length; position++) index.set(keys[position], position);
  }
  let position = index.get(key) ?? -1;
  if (position >= 0 && keys[position] !== key) index.set(key, (position = search()));
  return position;
}

/** Call it for each change that is applied to a node. */
export function reindex(change: Change): void {
  const isSet = change.node.kind === 'set';
  if (!isSet && !isSplice(change)) return;
  const index = indexes.get(change.node);
  if (!index) return;
  // A reordering names a key twice, in either order, so anything but a plain addition or removal starts afresh.
  if (!isSplice(change) || change.added.length + change.removed.length !== 1) indexes.delete(change.node);
  else if (change.added.length === 1) index.set((isSet ? change.added : change.addedKeys)[0], change.position);
  // The key may stand elsewhere too for a moment, so it stays, and is checked like any other.
  else if (index.size > 2 * change.node.values.length + MAX_SEARCHED) indexes.delete(change.node);
}

/** Where JavaScript puts a new key of an object: indexes ascending, then other strings, then symbols. */
export function positionForNew({ keys }: GraphNode, key: Value): number {
  if (typeof key !== 'string') return keys.length;
  const index = toIndex(key);
  let [low, high] = [0, keys.length];
  if (index < 0) {
    while (high > 0 && typeof keys[high - 1] !== 'string') high--;
    return high;
  }
  while (low < high) {
    const middle = (low + high) >>> 1;
    const other = toIndex(keys[middle]);
    if (other >= 0 && other < index) low = middle + 1;
    else high = middle;
  }
  return low;
}
