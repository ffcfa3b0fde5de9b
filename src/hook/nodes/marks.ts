import { writtenNode } from './node-table';

/** Past this many, listing the slots costs more than comparing a range, or the whole node. */
const MAX_INDEXES = 32;
const MAX_REMOVALS = 32;

/** In `keys`, it says that the next key was deleted. */
export const REMOVAL = Symbol('removal');
/** Given to write observers in place of a key, when the barrier does not know which slots are written. */
export const ANY_KEY = Symbol('any key');

/** The slots of one node that were written since it was last compared. */
export class Marks {
  /** The keys written, in order, or an array's indexes. `undefined`: go by the range, or else compare all. */
  keys: unknown[] | undefined = [];
  /** In an array, the first `from` and the last `tail` items were not written. */
  from = Infinity;
  tail = Infinity;
  /** A named property of an array or a collection was written. */
  named = false;
  /** Vue was told of a change inside the node's value, as by `triggerRef`. */
  isTriggered = false;
  private removals = 0;

  addKey(key: unknown, removed: boolean, size: number): void {
    const { keys } = this;
    if (!keys) return;
    if (keys.length > 64 + size || (removed && ++this.removals > MAX_REMOVALS)) this.keys = undefined;
    else if (removed) keys.push(REMOVAL, key);
    else if (keys.length === 0 || keys[keys.length - 1] !== key || this.removals > 0) keys.push(key);
  }

  addIndex(index: number, length: number): void {
    const { keys } = this;
    this.addRange(Math.min(index, length), Math.max(0, length - 1 - index));
    if (!keys || index >= length || keys.length >= MAX_INDEXES) return;
    keys.push(index);
    this.keys = keys;
  }

  addRange(from: number, tail: number): void {
    this.keys = undefined;
    if (from < this.from) this.from = from;
    if (tail < this.tail) this.tail = tail;
  }
}

/** The array index that a property key spells, or -1. */
export function toIndex(key: unknown): number {
  if (typeof key !== 'string') return -1;
  const first = key.charCodeAt(0);
  if (!(first >= 48 && first <= 57)) return -1;
  const index = Number(key);
  return index >>> 0 === index && index !== 2 ** 32 - 1 && String(index) === key ? index : -1;
}

// The barrier's side. These run inside every reactive write of the page, so the way out is one lookup. Each tells
// whether the object is in any store's state.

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

/** Anything but an array's first `from` and last `tail` items may be written. */
export function markRange(raw: object, from = 0, tail = 0): boolean {
  let isInState = false;
  for (let node = writtenNode(raw); node; node = node.nextNode) {
    if (node.refs === 0) continue;
    isInState = true;
    node.owner.marksFor(node, ANY_KEY, from).addRange(from, tail);
  }
  return isInState;
}
