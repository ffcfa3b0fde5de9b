import { isSplice, replaceRange, type Change } from '../../model/change';
import { isKeyed, type GraphNode, type Value } from '../../model/graph';
import { contentAt, type RecordedNode } from '../../model/versions';

/** `change` is what wrote the value, unless it was there from the start. */
export type SlotVisitor = (key: Value, value: Value, change?: Change) => void;

/** Visits all that a node has held since entry `first`, each value with the key that it was under. */
export function forEachSlotEver(node: GraphNode, first: number, visit: SlotVisitor): void {
  const content = contentAt(node, first);
  content.values.forEach((value, position) => visit(content.keys[position], value));
  const changes = (node as RecordedNode).versions?.since(first) ?? [];
  if (changes.length === 0) return;
  const keys = isKeyed(node.kind) ? [...content.keys] : [];
  for (const change of changes) {
    if (isSplice(change)) {
      change.added.forEach((value, index) => visit(change.addedKeys[index], value, change));
      replaceRange(keys, change.at, change.removedKeys.length, change.addedKeys);
    } else visit(keys[change.at], change.after, change);
  }
}
