import { GraphNode, isKeyed, isNode, isPrivateKey, type Value } from '../model/graph/graph';
import { findSlot, valueAt, type Path } from '../model/graph/path';
import { contentAt, holdersOf } from '../model/graph/versions';
import { parseLiteral } from '../model/literal/literal';
import { preview, print, printKey, printPath } from '../model/literal/print';
import type { Recording } from '../model/recording';
import type { Edit, Write } from '../protocol/experiment-commands';
import { privateSlots, type PrivateSlot } from './private-state';
import { byReference, deleteWrite, hasMembers, refillWrite, setWrite, spliceWrite } from './writes';

/** A value of the state, as it is at an entry. */
export interface StatePlace {
  recording: Recording;
  at: number;
  path: Path;
}

interface Abilities {
  set: boolean;
  add: 'key' | 'item' | false;
  rename: boolean;
  remove: boolean;
}

interface Slot {
  node: GraphNode;
  position: number;
  key: Value;
}

export function valueOf({ recording, path, at }: StatePlace): Value {
  return valueAt(recording.root, path, at);
}

function slotOf(place: StatePlace): Slot | undefined {
  const parent = valueOf({ ...place, path: place.path.slice(0, -1) });
  const step = place.path.at(-1);
  const slot = isNode(parent) && step !== undefined ? findSlot(parent, step, place.at) : undefined;
  if (!slot) return undefined;
  return { ...slot, key: isKeyed(slot.node.kind) ? contentAt(slot.node, place.at).keys[slot.position] : slot.position };
}

function requireSlot(place: StatePlace): Slot {
  const slot = slotOf(place);
  if (!slot) throw new Error(`${nameOf(place)} is no longer in the state.`);
  return slot;
}

function privateSlotOf(place: StatePlace): PrivateSlot | undefined {
  const key = place.path.at(-1);
  if (!isPrivateKey(key)) return undefined;
  return privateSlots(valueOf({ ...place, path: place.path.slice(0, -1) }), place.at).get(key.label);
}

function nameOf({ path, at }: StatePlace): string {
  return printPath(path, at) || 'the state';
}

/** What can be done at a place. Only the app's code can add or remove a store, or a ref of a setup store. */
export function abilitiesAt(place: StatePlace): Abilities {
  const value = valueOf(place);
  const slot = slotOf(place);
  const { topLevelKeysAreStores } = place.recording.traits;
  const held: Value = slot && contentAt(slot.node, place.at).values[slot.position];
  const isBound = place.path.length === 1 || (place.path.length === 2 && isNode(held) && held.kind === 'ref');
  const isPrivate = isPrivateKey(place.path.at(-1));
  const remove = slot !== undefined && !(topLevelKeysAreStores && isBound) && !isPrivate;
  const holdsMore = isNode(value) && hasMembers(value);
  return {
    set: isPrivate ? privateSlotOf(place) !== undefined : slot !== undefined,
    add: holdsMore && !(topLevelKeysAreStores && place.path.length === 0) && (isKeyed(value.kind) ? 'key' : 'item'),
    rename: remove && isKeyed(slot.node.kind) && !isNode(slot.key),
    remove,
  };
}

/** The key as it is offered for renaming: a property's bare name, or a Map's key as a typed value. */
export function keyText(place: StatePlace): string {
  const { node, key } = requireSlot(place);
  return node.kind === 'map' ? print(key, place.at) : String(key);
}

function readNewKey(node: GraphNode, text: string, at: number): Value {
  const key = node.kind === 'map' ? parseLiteral(text) : text;
  if (contentAt(node, at).keys.includes(key)) {
    throw new Error(`There is already a key ${printKey({ mapKey: key }, at)}.`);
  }
  return key;
}

function newItem(node: GraphNode, item: Value, at: number): Value {
  if (node.kind === 'set' && contentAt(node, at).values.includes(item)) {
    throw new Error(`The Set already has ${preview(item, at)}.`);
  }
  return item;
}

/** A store holds on to its state object, and to each `reactive()` in it, so those are refilled, not replaced. */
function keepingIdentity(place: StatePlace, typed: Value): Value {
  const { recording, path, at } = place;
  if (!recording.traits.topLevelKeysAreStores || path.length > 2) return typed;
  const { node, position } = requireSlot(place);
  const old = contentAt(node, at).values[position];
  const isAlike =
    isNode(old) && isNode(typed) && hasMembers(old) && old.kind === typed.kind && old.label === typed.label;
  if (path.length === 1 && !(isNode(typed) && ['object', 'opaque'].includes(typed.kind))) {
    throw new Error("A store's state must be an object.");
  }
  const isShared = isNode(old) && [...holdersOf(old)].length > 1;
  if (!isAlike || isShared || typed.id === old.id) return typed;
  return new GraphNode(old.id, typed.kind, typed.label, typed.keys, typed.values);
}

/** A private ref takes any value. A private reactive object stays where it is, since the store's code holds it. */
function setPrivate(place: StatePlace, typed: Value): Write {
  const slot = privateSlotOf(place);
  if (!slot) throw new Error(`${nameOf(place)} is no longer in the state.`);
  if (slot.ref) return setWrite(slot.ref, 0, typed);
  const old = slot.value as GraphNode;
  if (!isNode(typed) || (typed.id !== old.id && (typed.kind !== old.kind || typed.label !== old.label))) {
    throw new Error(`${nameOf(place)} is a reactive ${old.label || old.kind}, and must stay one.`);
  }
  return refillWrite(
    typed.id === old.id ? typed : new GraphNode(old.id, old.kind, old.label, typed.keys, typed.values),
  );
}

export function setValue(place: StatePlace, text: string): Edit {
  const { node, position, key } = requireSlot(place);
  const label = `Edit ${nameOf(place)}`;
  const typed = parseLiteral(text, { value: valueOf(place), at: place.at, live: true });
  if (isPrivateKey(key)) return { label, writes: [setPrivate(place, typed)], inPlace: true };
  const value = keepingIdentity(place, typed);
  const write =
    node.kind === 'set'
      ? spliceWrite(node, position, 1, [newItem(node, value, place.at)])
      : setWrite(node, byReference(key), value);
  return { label, writes: [write], inPlace: true };
}

/** Adds to the object or collection at `place`. Arrays and Sets take no key. */
export function addMember(place: StatePlace, key: string, text: string): Edit {
  const node = valueOf(place);
  if (!isNode(node)) throw new Error(`${nameOf(place)} is no longer in the state.`);
  const write = isKeyed(node.kind)
    ? setWrite(node, readNewKey(node, key, place.at), parseLiteral(text))
    : spliceWrite(node, Number.MAX_SAFE_INTEGER, 0, [newItem(node, parseLiteral(text), place.at)]);
  return { label: `Add to ${nameOf(place)}`, writes: [write] };
}

export function renameKey(place: StatePlace, text: string): Edit {
  const { node, position, key } = requireSlot(place);
  const renamed = setWrite(node, readNewKey(node, text, place.at), byReference(valueOf(place)), position);
  return { label: `Rename ${nameOf(place)}`, writes: [renamed, deleteWrite(node, key)] };
}

export function removeMember(place: StatePlace): Edit {
  const { node, position, key } = requireSlot(place);
  const write = isKeyed(node.kind) ? deleteWrite(node, byReference(key)) : spliceWrite(node, position, 1);
  return { label: `Remove ${nameOf(place)}`, writes: [write] };
}
