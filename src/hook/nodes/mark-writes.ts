import { ANY_KEY, toIndex } from './marks';
import { writtenNode } from './node-table';

// The write barrier calls these inside every reactive write of the page, so an object that is in no store costs only one
// lookup. Each function marks the object's node in every store, and returns whether the object is in any store's state.

/** A property of any kind of object is about to be set to `value`, or deleted. */
export function markProperty(raw: object, key: PropertyKey, removed: boolean, value?: unknown): boolean {
  let isInState = false;
  for (let node = writtenNode(raw); node; node = node.nextNode) {
    if (node.refs === 0) continue;
    isInState = true;
    const marks = node.owner.marksFor(node, key, key === 'length' && typeof value === 'number' ? value : 0);
    if (node.kind === 'object' || node.kind === 'error') marks.addKey(key, removed, node.values.length);
    else if (node.kind !== 'array') marks.named = true;
    else {
      const { length } = raw as unknown[];
      const index = toIndex(key);
      if (index >= 0) marks.addIndex(index, length);
      else if (key === 'length') marks.addRange(typeof value === 'number' ? Math.min(value, length) || 0 : 0, 0);
      else marks.named = true;
    }
  }
  return isInState;
}

/** A Map's key or a Set's item is about to be set or deleted. */
export function markMember(raw: object, key: unknown, removed: boolean): boolean {
  let isInState = false;
  for (let node = writtenNode(raw); node; node = node.nextNode) {
    if (node.refs === 0) continue;
    isInState = true;
    node.owner.marksFor(node, key).addKey(key, removed, node.values.length);
  }
  return isInState;
}

/** `triggerRef` says that something has changed inside a shallow ref's value. */
export function markTriggered(ref: object): boolean {
  const isInState = markRange(ref);
  for (let node = writtenNode(ref); node; node = node.nextNode) if (node.marks) node.marks.isTriggered = true;
  return isInState;
}

/** Any slot may be written, except for an array's first `from` and last `tail` items. */
export function markRange(raw: object, from = 0, tail = 0): boolean {
  let isInState = false;
  for (let node = writtenNode(raw); node; node = node.nextNode) {
    if (node.refs === 0) continue;
    isInState = true;
    node.owner.marksFor(node, ANY_KEY, from).addRange(from, tail);
  }
  return isInState;
}
