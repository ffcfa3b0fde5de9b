import { forEachNode, NO_KEYS, type Content, type GraphNode, type Value } from './graph';

interface ChangeBase {
  readonly node: GraphNode;
  /** The position among the node's slots. A key would not be enough, because undoing has to restore the order too. */
  readonly position: number;
  /** Vue did not see the write, and the change was found by comparing the state. */
  unnoticed: boolean;
}

export interface Assignment extends ChangeBase {
  readonly before: Value;
  readonly after: Value;
}

export interface Splice extends ChangeBase {
  readonly removed: readonly Value[];
  readonly added: readonly Value[];
  readonly removedKeys: readonly Value[];
  readonly addedKeys: readonly Value[];
}

/** One write to one node. A change holds the old and the new values, so it can be both applied and undone. */
export type Change = Assignment | Splice;

export function assignment(node: GraphNode, position: number, before: Value, after: Value): Assignment {
  return { node, position, unnoticed: false, before, after };
}

export function splice(
  node: GraphNode,
  position: number,
  removed: readonly Value[],
  added: readonly Value[],
  removedKeys: readonly Value[] = NO_KEYS,
  addedKeys: readonly Value[] = NO_KEYS,
): Splice {
  return { node, position, unnoticed: false, removed, added, removedKeys, addedKeys };
}

export function isSplice(change: Change): change is Splice {
  return 'added' in change;
}

export function invert(change: Change): Change {
  return isSplice(change)
    ? splice(change.node, change.position, change.added, change.removed, change.addedKeys, change.removedKeys)
    : assignment(change.node, change.position, change.after, change.before);
}

export function applyChange(content: Content, change: Change): void {
  if (!isSplice(change)) {
    // A position from a page or a file may be forged, and must not grow the array.
    if (change.position < content.values.length) content.values[change.position] = change.after;
    return;
  }
  replaceRange(content.values, change.position, change.removed.length, change.added);
  if (change.removedKeys.length + change.addedKeys.length === 0) return;
  const keys = Object.isFrozen(content.keys) ? [...content.keys] : (content.keys as Value[]);
  replaceRange(keys, change.position, change.removedKeys.length, change.addedKeys);
  content.keys = keys;
}

/** `Array#splice` without its limit on the number of arguments. */
export function replaceRange<T>(list: T[], position: number, count: number, items: readonly T[]): void {
  if (items.length < 1000) {
    list.splice(position, count, ...items);
    return;
  }
  const tail = list.slice(position + count);
  list.length = Math.min(position, list.length);
  for (const item of items) list.push(item);
  for (const item of tail) list.push(item);
}

export function forEachAdded(change: Change, visit: (node: GraphNode) => void): void {
  if (isSplice(change)) {
    forEachNode(change.addedKeys, visit);
    forEachNode(change.added, visit);
  } else if (typeof change.after === 'object' && change.after) visit(change.after);
}

export function forEachRemoved(change: Change, visit: (node: GraphNode) => void): void {
  if (isSplice(change)) {
    forEachNode(change.removedKeys, visit);
    forEachNode(change.removed, visit);
  } else if (typeof change.before === 'object' && change.before) visit(change.before);
}
