import { isSplice, type Change } from '../graph/change';
import { isSelector, type Selector, type Step } from './path-pattern';
import { ABSENT, isKeyed, isNode, isPrivateKey, type GraphNode, type Value } from '../graph/graph';
import { findSlot, keyOfSlot, valueAt, type Key } from '../graph/path';
import { contentAt } from '../graph/versions';

type Tripwire = (change: Change, at: number) => boolean;

/**
 * Where a path leads at one entry, and which changes could make it lead elsewhere. Until such a change comes, the
 * path need not be followed again, which in a large object or list would cost a search for each entry.
 */
export class Trail {
  readonly value: Value;
  /** The path with its selectors replaced by what they found, as far as it exists. */
  readonly keys: Key[] = [];
  private readonly tripwires: Tripwire[] = [];

  constructor(
    root: Value,
    steps: readonly Step[],
    private readonly at: number,
  ) {
    let value = this.throughRefs(root);
    for (const step of steps) value = isNode(value) ? this.throughRefs(this.take(value, step)) : ABSENT;
    this.value = value;
  }

  /** `at` is the entry that made the change. */
  isCrossedBy(change: Change, at: number): boolean {
    return this.tripwires.some((isTripped) => isTripped(change, at));
  }

  private throughRefs(value: Value): Value {
    // Refs can hold each other in a ring.
    for (let hops = 0; hops < 100 && isNode(value) && value.kind === 'ref'; hops++) value = this.read(value, 0);
    return value;
  }

  private read(node: GraphNode, position: number, side: 'keys' | 'values' = 'values'): Value {
    this.watch(node, (change) => (isSplice(change) ? change.position <= position : change.position === position));
    return contentAt(node, this.at)[side][position];
  }

  private watch(node: GraphNode, isTripped: Tripwire): void {
    this.tripwires.push((change, at) => change.node === node && isTripped(change, at));
  }

  private take(node: GraphNode, step: Step): Value {
    if (isSelector(step)) return this.select(node, step);
    const slot = findSlot(node, step, this.at);
    if (slot) {
      const own = contentAt(slot.node, this.at).keys[slot.position];
      this.keys.push(isPrivateKey(own) ? own : step);
      return this.read(slot.node, slot.position, typeof step === 'object' && 'keyAt' in step ? 'keys' : 'values');
    }
    const isCount = step === (node.kind === 'array' ? 'length' : 'size') && /^(array|map|set)$/.test(node.kind);
    const isPosition = !isKeyed(node.kind) || (typeof step === 'object' && 'keyAt' in step);
    const key =
      typeof step === 'object' && 'mapKey' in step ? step.mapKey : typeof step === 'number' ? `${step}` : step;
    this.watch(
      node,
      (change) => isSplice(change) && (isCount || isPosition || change.addedKeys.includes(key as Value)),
    );
    // Named properties can be added to a collection later.
    this.tripwires.push((change) => change.node === node.extras);
    if (!isCount) return ABSENT;
    this.keys.push(step);
    return contentAt(node, this.at).values.length;
  }

  private select(node: GraphNode, selector: Selector): Value {
    const { keys, values } = contentAt(node, this.at);
    const isByKey = isKeyed(node.kind) && !('field' in selector);
    const position = (isByKey ? keys : values).findIndex((value) => isSelected(value, selector, this.at));

    if (position < 0) {
      this.watch(node, (change, at) =>
        (isByKey && isSplice(change) ? change.addedKeys : addedBy(change)).some((value) => {
          return isSelected(value, selector, at);
        }),
      );
      // An item of the list can be given the id afterwards.
      if ('field' in selector) this.tripwires.push((change) => addedBy(change).includes(selector.equals));
      return ABSENT;
    }
    this.keys.push(keyOfSlot(node, keys, position));
    const item = this.read(node, position);
    if ('field' in selector) this.tripwires.push(...new Trail(item, [selector.field], this.at).tripwires);
    return item;
  }
}

function addedBy(change: Change): readonly Value[] {
  return isSplice(change) ? change.added : [change.after];
}

export function isSelected(value: Value, selector: Selector, at: number): boolean {
  if (!isNode(value)) return false;
  if ('nodeId' in selector) return value.id === selector.nodeId;
  if ('symbol' in selector) return value.kind === 'symbol' && value.label === selector.symbol;
  return Object.is(valueAt(value, [selector.field], at), selector.equals);
}
