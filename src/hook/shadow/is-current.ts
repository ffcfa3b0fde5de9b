import type { Value } from '../../model/graph/graph';
import { ExtrasNode, isShadow, type ShadowNode } from '../nodes/node';
import type { Reactivity } from '../reactivity/reactivity';
import { hasSymbolKeys, MAX_CHECKED_LENGTH, MAX_HOLEY_LENGTH } from './reader';

const { getOwnPropertyDescriptor, keys: stringKeys } = Object;

/**
 * A fast check that a plain object or array still equals its node, as nearly all do. False only means that the caller has
 * to read the object properly. With `watch`, the barrier starts to report writes to the slots.
 */
export function isCurrent(node: ShadowNode, reactivity: Reactivity, watch: boolean): boolean {
  const { kind } = node;
  if ((kind !== 'object' && kind !== 'array') || node instanceof ExtrasNode) return false;
  try {
    if (watch) reactivity.watch(node);
    return kind === 'array' ? hasSameItems(node, reactivity) : hasSameProperties(node, reactivity, watch);
  } catch {
    return false;
  }
}

function standsFor(known: Value, live: unknown): boolean {
  return isShadow(known) ? known.raw === live && known.isListed : Object.is(known, live);
}

/** A getter of the app's stands in its slot as an opaque node. */
function mayBeGetter(known: Value): boolean {
  return isShadow(known) && known.kind === 'opaque';
}

function hasSameProperties(node: ShadowNode, reactivity: Reactivity, watch: boolean): boolean {
  const { raw, keys, values } = node;
  const names = stringKeys(raw);
  if (names.length !== values.length) return false;
  const observed = node.vueHandle && reactivity.observedReader;
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    const known = values[index];
    if (name !== keys[index]) return false;
    let live: unknown;
    if (observed && !mayBeGetter(known)) live = observed.read(raw, name, watch);
    else {
      const descriptor = getOwnPropertyDescriptor(raw, name) as PropertyDescriptor;
      const isAccessor = descriptor.get !== undefined || descriptor.set !== undefined;
      live = isAccessor ? reactivity.readAccessor(node, name, descriptor, watch) : descriptor.value;
    }
    if (!standsFor(known, live)) return false;
  }
  return !hasSymbolKeys(raw);
}

function hasSameItems({ raw, values, vueHandle }: ShadowNode, { observedReader }: Reactivity): boolean {
  const array = raw as unknown[];
  const { length } = values;
  if (array.length !== length || length > MAX_HOLEY_LENGTH) return false;
  const isDirect = vueHandle !== undefined && observedReader !== undefined;
  for (let index = 0; index < length; index++) {
    const isChecked = length <= MAX_CHECKED_LENGTH && (!isDirect || mayBeGetter(values[index]));
    const descriptor = isChecked && getOwnPropertyDescriptor(array, index);
    const item: unknown = descriptor === false ? array[index] : descriptor?.enumerable ? descriptor.value : undefined;
    // `undefined` may stand for a hole or a getter, which only a proper read can tell.
    if (item === undefined || !standsFor(values[index], item)) return false;
  }
  return true;
}
