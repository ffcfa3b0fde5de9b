import { isSplice, type Change } from '../graph/change';
import { ABSENT, isKeyed, isNode, isPrivateKey, type GraphNode, type Value } from '../graph/graph';
import { findSlot, keyOfSlot, valueAt, type Key } from '../graph/path';
import { contentAt } from '../graph/versions';
import { isSelector, type Selector, type PathStep } from './path-pattern';

/** Whether a change, made by entry `at`, could make the path lead to another value. */
type ChangeTest = (change: Change, at: number) => boolean;

/**
 * The value that a path leads to at one entry, with a test for the changes that could make the path lead elsewhere.
 * Until such a change comes, the path need not be followed again, which saves searching large objects for each entry.
 */
export class ResolvedPath {
  readonly value: Value;
  /** The part of the path that exists, with each selector replaced by the key that it found. */
  readonly keys: Key[] = [];
  private readonly changeTests: ChangeTest[] = [];

  constructor(
    root: Value,
    steps: readonly PathStep[],
    private readonly at: number,
  ) {
    let value = this.followRefs(root);
    for (const step of steps) value = isNode(value) ? this.followRefs(this.followStep(value, step)) : ABSENT;
    this.value = value;
  }

  /** Whether a change, made by entry `at`, means that the path has to be followed again. */
  isAffectedBy(change: Change, at: number): boolean {
    return this.changeTests.some((affectsPath) => affectsPath(change, at));
  }

  private followRefs(value: Value): Value {
    // The limit ends a cycle of refs.
    for (let hops = 0; hops < 100 && isNode(value) && value.kind === 'ref'; hops++) value = this.read(value, 0);
    return value;
  }

  private read(node: GraphNode, position: number, side: 'keys' | 'values' = 'values'): Value {
    this.watch(node, (change) => (isSplice(change) ? change.position <= position : change.position === position));
    return contentAt(node, this.at)[side][position];
  }

  private watch(node: GraphNode, affectsPath: ChangeTest): void {
    this.changeTests.push((change, at) => change.node === node && affectsPath(change, at));
  }

  private followStep(node: GraphNode, step: PathStep): Value {
    if (isSelector(step)) return this.select(node, step);
    const slot = findSlot(node, step, this.at);
    if (slot) {
      const slotKey = contentAt(slot.node, this.at).keys[slot.position];
      this.keys.push(isPrivateKey(slotKey) ? slotKey : step);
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
    // The missing key may also appear later in the node's extras.
    this.changeTests.push((change) => change.node === node.extras);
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
      // An item that is already in the list may get the wanted value later.
      if ('field' in selector) this.changeTests.push((change) => addedBy(change).includes(selector.equals));
      return ABSENT;
    }
    this.keys.push(keyOfSlot(node, keys, position));
    const item = this.read(node, position);
    if ('field' in selector) this.changeTests.push(...new ResolvedPath(item, [selector.field], this.at).changeTests);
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
