/** Past this many written slots, listing the slots costs more than comparing a range, or the whole node. */
const MAX_INDEXES = 32;
const MAX_REMOVALS = 32;

/** In `Marks#keys`, this stands before a key that was deleted. */
export const REMOVAL = Symbol('removal');
/** Given to write observers in place of a key, when the barrier does not know which slots are written. */
export const ANY_KEY = Symbol('any key');

/** The slots of one node that were written since it was last compared. */
export class Marks {
  /** The written keys or indexes, in order. Without the list, an array's range is compared, or else every slot. */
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
