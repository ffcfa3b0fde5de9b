import type { Value } from '../../model/graph';
import type { Reactivity } from '../reactivity/reactivity';
import { ExtrasNode, isShadow, type ShadowNode } from './node';
import { MAX_CHECKED_LENGTH, MAX_HOLEY_LENGTH, ownKeys } from './reader';

const { getOwnPropertyDescriptor } = Object;

/**
 * A quick look at whether an ordinary object or array is as its node has it, which nearly all are. It builds nothing
 * and looks nothing up. After `false`, the `Reader` has to tell. With `watch`, the barrier starts to cover the slots.
 */
export function isCurrent(node: ShadowNode, reactivity: Reactivity, watch: boolean): boolean {
  if (node instanceof ExtrasNode || (node.kind !== 'object' && node.kind !== 'array')) return false;
  try {
    if (watch) reactivity.watch(node);
    return node.kind === 'array' ? hasSameItems(node) : hasSameProperties(node, reactivity, watch);
  } catch {
    return false;
  }
}

function standsFor(known: Value, live: unknown): boolean {
  return isShadow(known) ? known.raw === live && known.isListed : Object.is(known, live);
}

function hasSameProperties(node: ShadowNode, reactivity: Reactivity, watch: boolean): boolean {
  const { raw, keys, values } = node;
  let at = 0;
  // Vue 2 makes a dictionary of an object, whose names and symbols are slow to list apart.
  for (const name of reactivity.vue === 2 ? Reflect.ownKeys(raw) : ownKeys(raw)) {
    const descriptor = getOwnPropertyDescriptor(raw, name);
    if (!descriptor?.enumerable) continue;
    if (name !== keys[at]) return false;
    const isAccessor = descriptor.get ?? descriptor.set;
    const live: unknown = isAccessor ? reactivity.readAccessor(node, name, descriptor, watch) : descriptor.value;
    if (!standsFor(values[at++], live)) return false;
  }
  return at === values.length;
}

function hasSameItems({ raw, values }: ShadowNode): boolean {
  const array = raw as unknown[];
  const { length } = values;
  if (array.length !== length || length > MAX_HOLEY_LENGTH) return false;
  for (let index = 0; index < length; index++) {
    const descriptor = length <= MAX_CHECKED_LENGTH && getOwnPropertyDescriptor(array, index);
    const item: unknown = descriptor === false ? array[index] : descriptor?.enumerable ? descriptor.value : undefined;
    // It may be a hole, or a getter.
    if (item === undefined || !standsFor(values[index], item)) return false;
  }
  return true;
}
