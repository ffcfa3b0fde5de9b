import { ABSENT, isNode, isPrivateKey, ownExtras, type GraphNode, type Value } from '../model/graph/graph';
import { contentAt, unwrap } from '../model/graph/versions';

/**
 * One private value of a store. Storescope made up the key and the ref around the value, so an edit never writes to
 * those.
 */
export interface PrivateSlot {
  key: GraphNode;
  /** With refs looked through. */
  value: Value;
  /** The app's ref that takes a new value. A reactive object has none, and can only be given new content. */
  ref: GraphNode | undefined;
}

/** The private values that go with a store's state object, by name. Any other value has none. */
export function privateSlots(state: Value, at: number): Map<string, PrivateSlot> {
  const slots = new Map<string, PrivateSlot>();
  if (!isNode(state) || !state.extras || ownExtras(state)) return slots;
  const { keys, values } = contentAt(state.extras, at);
  keys.forEach((key, position) => {
    const cell = values[position];
    const value = unwrap(cell, at);
    if (!isPrivateKey(key) || !isNode(cell) || value === ABSENT) return;
    const [held] = contentAt(cell, at).values;
    slots.set(key.label, { key, value, ref: isNode(held) && held.kind === 'ref' ? held : undefined });
  });
  return slots;
}
