import { isObject, ownValue } from '../natives';
import { nodesByObject } from '../nodes/node-table';

/** Values that are compared in search of a difference, before two objects count as different. */
const MAX_COMPARED = 10_000;

const unwrapProxy = (value: unknown): unknown => (isObject(value) && (value as { __v_raw?: object }).__v_raw) || value;

/** A custom ref may make a new object each time that it is read, as one does that parses stored JSON. */
export function looksSame(first: unknown, second: unknown): boolean {
  const pairs = [[first, second]];
  for (const pair of pairs) {
    const [a, b] = pair.map(unwrapProxy);
    if (Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b) || pairs.length > MAX_COMPARED) return false;
    const prototype = Reflect.getPrototypeOf(a);
    if (prototype !== Reflect.getPrototypeOf(b)) return false;
    if (prototype === Date.prototype) pairs.push([a, b].map((date) => Date.prototype.getTime.call(date)));
    else if (prototype !== Object.prototype && prototype !== Array.prototype) return false;
    const keys = Object.keys(a);
    if (keys.join() !== Object.keys(b).join()) return false;
    for (const key of keys) pairs.push([ownValue(a, key), ownValue(b, key)]);
  }
  return true;
}

const lagging = new Set<WeakRef<Awaited>>();

/** The slots that do not show the value which the hook has last given them. */
export function laggingSlots(): Awaited[] {
  for (const reference of lagging) if (!reference.deref()?.isLagging) lagging.delete(reference);
  return Array.from(lagging, (reference) => reference.deref() as Awaited);
}

/**
 * The values that jumps have handed to a custom ref, which may apply them later or never. When one of them shows up, that
 * is the jump arriving, and no write of the app's.
 */
export class Awaited {
  /** The ref does not show the last of the values. */
  isLagging = false;
  private values: unknown[] = [];
  private readonly reference = new WeakRef(this);

  /** `raw` is the ref, or on Vue 2 the object that holds it under `key`. */
  constructor(
    readonly raw: object,
    readonly key?: PropertyKey,
  ) {}

  get isWaiting(): boolean {
    return this.values.length > 0;
  }

  get last(): unknown {
    return this.values[this.values.length - 1];
  }

  has(value: unknown): boolean {
    return this.values.some((awaited) => looksSame(awaited, value));
  }

  expect(value: unknown): void {
    this.values.push(value);
    this.setLagging(true);
  }

  clear(): void {
    this.values = [];
    this.setLagging(false);
  }

  /** Whether jumps account for a value that was read. `isAnnounced`: the ref has triggered since it was last read. */
  explains(value: unknown, isAnnounced: boolean): boolean {
    if (!this.isWaiting) return false;
    const isLast = looksSame(value, this.last);
    const isExplained = isLast || (isAnnounced ? this.has(value) : this.isLagging);
    // Unannounced, the last value may be only the old one, with an earlier jump's still on its way.
    if (!isExplained || (isLast && isAnnounced)) this.clear();
    else this.setLagging(!isLast);
    return isExplained;
  }

  private setLagging(isLagging: boolean): void {
    if (isLagging === this.isLagging) return;
    this.isLagging = isLagging;
    if (isLagging) lagging.add(this.reference);
    for (let node = nodesByObject.get(this.raw); node; node = node.nextNode) node.owner.refListener?.statusChanged();
  }
}
