import { ABSENT, isKeyed, isNode, isPrivateKey, type GraphNode, type Value } from './graph';
import { contentAt, unwrap } from './versions';

/**
 * One step of a path: a property (a string, or a symbol's node), the position in an array or Set, the value under a
 * Map's key, or the key itself at a position of a Map.
 */
export type Key = string | number | GraphNode | { mapKey: Value } | { keyAt: number };
export type Path = readonly Key[];

/**
 * A path as a linked list from its last key back to the root, so that paths share their prefixes. The root is
 * `undefined`.
 */
export interface PathLink {
  readonly parent: PathLink | undefined;
  readonly key: Key;
}

export interface Child {
  key: Key;
  /** Never a ref: for a ref, this is the ref's value. */
  value: Value;
}

export function toPath(link: PathLink | undefined): Key[] {
  const path: Key[] = [];
  for (; link; link = link.parent) path.push(link.key);
  return path.reverse();
}

/** The path key that leads from a node to its slot at `position`. */
export function keyOfSlot(node: GraphNode, keys: readonly Value[], position: number): Key {
  if (node.kind === 'map') return { mapKey: keys[position] };
  if (!isKeyed(node.kind)) return position;
  // A forged change can leave a key of any type, or no key.
  const key = keys[position];
  return isNode(key) ? key : String(key);
}

function slotCount(node: GraphNode, at: number): number {
  return isKeyed(node.kind) || node.kind === 'array' || node.kind === 'set' ? contentAt(node, at).values.length : 0;
}

export function childCount(value: Value, at: number): number {
  const node = unwrap(value, at);
  return isNode(node) ? slotCount(node, at) + (node.extras ? slotCount(node.extras, at) : 0) : 0;
}

/** A value's children from `start` up to `end`. The children in a node's extras come last. */
export function childrenOf(value: Value, at: number, start = 0, end = Infinity): Child[] {
  const owner = unwrap(value, at);
  const children: Child[] = [];
  if (!isNode(owner)) return children;
  for (const node of owner.extras ? [owner, owner.extras] : [owner]) {
    const size = slotCount(node, at);
    const { keys, values } = contentAt(node, at);
    for (let position = Math.max(start, 0); position < Math.min(end, size); position++) {
      children.push({ key: keyOfSlot(node, keys, position), value: unwrap(values[position], at) });
    }
    start -= size;
    end -= size;
  }
  return children;
}

/** Finds the slot that a key names. A key that was typed may spell an index as text, or a property as a number. */
export function findSlot(node: GraphNode, key: Key, at: number): { node: GraphNode; position: number } | undefined {
  const { keys, values } = contentAt(node, at);
  let position = -1;
  if (typeof key === 'object' && 'mapKey' in key) {
    if (node.kind === 'map') position = keys.findIndex((candidate) => Object.is(candidate, key.mapKey));
  } else if (typeof key === 'object' && 'keyAt' in key) {
    if (node.kind === 'map' && key.keyAt < keys.length) position = key.keyAt;
  } else if (node.kind === 'object' || node.kind === 'error') {
    position = keys.indexOf(typeof key === 'number' ? String(key) : key);
    // A user types the key of private state as it is printed: `#name`.
    if (position < 0 && isPrivateKey(keys[0]))
      position = keys.findIndex((own) => isPrivateKey(own) && `#${own.label}` === key);
  } else if (typeof key !== 'object' && /^(0|[1-9]\d*)$/.test(String(key)) && Number(key) < slotCount(node, at)) {
    if (node.kind !== 'map') position = Number(key);
  }
  if (position >= 0 && position < values.length) return { node, position };
  return node.extras?.kind === 'object' && !node.extras.extras ? findSlot(node.extras, key, at) : undefined;
}

/** The value at a path, or `ABSENT`. */
export function valueAt(root: Value, path: Path, at: number): Value {
  let value = unwrap(root, at);
  for (const key of path) {
    const slot = isNode(value) ? findSlot(value, key, at) : undefined;
    if (!slot) return ABSENT;
    const content = contentAt(slot.node, at);
    value = unwrap((typeof key === 'object' && 'keyAt' in key ? content.keys : content.values)[slot.position], at);
  }
  return value;
}
