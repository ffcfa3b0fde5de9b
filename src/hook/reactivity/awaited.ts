import { isObject, ownValue } from '../natives';
import { nodesByObject } from '../nodes/node-table';

/** Two objects count as different once this many of their values have been compared. */
const MAX_COMPARED = 10_000;

const unwrapProxy = (value: unknown): unknown => (isObject(value) && (value as { __v_raw?: object }).__v_raw) || value;

/** Deep equality of plain data. A custom ref may give a new object for each read, for instance by parsing stored JSON. */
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
 * The values that jumps have assigned to one custom ref. The ref may apply a value later, as a debounced ref does, or
 * never. When the ref comes to show such a value, that is the jump's doing, and must not be recorded as the app's write.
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

  /** Whether a value that was read from the ref is a jump's doing. `hasTriggered` is about the time since the last read. */
  explains(value: unknown, hasTriggered: boolean): boolean {
    if (!this.isWaiting) return false;
    const isLast = looksSame(value, this.last);
    const isExplained = isLast || (hasTriggered ? this.has(value) : this.isLagging);
    // Without a trigger the ref may only happen to show the last value, while an earlier jump's value is still to come.
    if (!isExplained || (isLast && hasTriggered)) this.clear();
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
