import { ABSENT, GraphNode, isNode, ownExtras, type Value } from '../../model/graph/graph';
import { findSlot, type Key, type Path } from '../../model/graph/path';
import { contentAt } from '../../model/graph/versions';
import type { Entry } from '../../model/history/entry';
import type { Recording } from '../../model/recording';
import type { Masker } from './masker';

/** Where a value is in a history. */
export interface Place {
  /** What the path starts from. A getter's value need not be part of the recording. */
  origin: 'state' | 'payload' | 'result' | { getter: string; value: Value };
  entry: number;
  path: Path;
}

/** What a walk along a path arrived at. */
export interface Arrival {
  original: Value;
  /** The same as `original`, unless it is secret. */
  masked: Value;
  /** How many steps of the path lie outside any secret. */
  steps: number;
}

/** Refs can hold each other in a cycle. */
const MAX_REFS = 100;

function entryOf({ log }: Recording, number: number): Entry {
  const entry = log.get(number);
  if (!entry) throw new RangeError(`The history has no entry ${number}.`);
  return entry;
}

/** The entry at which the place's value is to be read. */
export function momentOf(recording: Recording, { origin, entry }: Place): number {
  if (origin === 'result') return entryOf(recording, entry).outcome?.at ?? entry;
  return origin === 'payload' ? entry - 1 : entry;
}

/** Follows a path up to its end or its first secret, masking each slot on the way as an export does. */
export function walk(recording: Recording, masker: Masker, place: Place): Arrival {
  const at = momentOf(recording, place);
  let [original, masked] = startOf(recording, masker, place);
  const enter = (node: GraphNode, position: number): void => {
    const { keys, values } = contentAt(node, at);
    original = values[position];
    masked = masker.slot(node, keys[position], original);
  };
  for (let steps = 0; ; steps++) {
    for (let hops = 0; hops < MAX_REFS && isNode(masked) && masked.kind === 'ref'; hops++) enter(masked, 0);
    if (steps === place.path.length || !Object.is(masked, original)) return { original, masked, steps };
    const key = place.path[steps];
    const slot = isNode(original) ? findSlot(original, key, at) : undefined;
    if (!slot) return { original: ABSENT, masked: ABSENT, steps };
    if (typeof key === 'object' && 'keyAt' in key) {
      original = contentAt(slot.node, at).keys[slot.position];
      masked = masker.named(undefined, original);
    } else enter(slot.node, slot.position);
  }
}

function startOf(recording: Recording, masker: Masker, { origin, entry }: Place): [original: Value, masked: Value] {
  if (origin === 'state') return [recording.root, recording.root];
  if (typeof origin === 'object') return [origin.value, masker.named(origin.getter, origin.value)];
  const call = entryOf(recording, entry);
  const value = origin === 'payload' ? call.payload : call.outcome ? call.outcome.value : ABSENT;
  return [value, masker.ofCall(call, value)];
}

/** The name that a step of a path gives its value. */
export function nameOfStep(key: Key): Value {
  if (typeof key !== 'object' || key instanceof GraphNode) return key;
  return 'mapKey' in key ? key.mapKey : undefined;
}

/** A masked copy without history. Private state is no part of the object that it belongs to, and is left behind. */
export function maskedCopy(masker: Masker, root: Value, at: number): Value {
  const copies = new Map<GraphNode, GraphNode>();
  const copy = (value: Value): Value => {
    if (!isNode(value)) return value;
    if (!copies.has(value)) copies.set(value, new GraphNode(value.id, value.kind, value.label));
    return copies.get(value);
  };
  const result = copy(root);
  // A Map's iterator also visits what is added meanwhile, so depth costs no stack.
  for (const [node, duplicate] of copies) {
    const { keys, values } = masker.content(node, contentAt(node, at));
    duplicate.keys = Object.isFrozen(keys) ? keys : keys.map(copy);
    duplicate.values = values.map(copy);
    duplicate.extras = copy(ownExtras(node)) as GraphNode | undefined;
  }
  return result;
}
