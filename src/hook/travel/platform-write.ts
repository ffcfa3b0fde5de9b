import { defineValue, isObject } from '../natives';
import { markRange } from '../nodes/mark-writes';
import { Accessor, writtenPastVue } from '../nodes/node';
import { sameItems } from '../nodes/shapes';
import type { Field, Platform } from '../platform/classes';
import { scatteredPlaces, type PlatformNode } from '../shadow/platform-node';
import { ownKeys } from '../shadow/reader';

/** Gives one of the browser's data objects these slots, as far as it has setters. What it refuses stays as it is. */
export function writePlatform(node: PlatformNode, wanted: Map<unknown, unknown>): void {
  const { platform, raw } = node;
  markRange(raw);
  writtenPastVue.add(node);
  try {
    if (platform.kind === 'map') {
      for (const [name, value] of wanted) if (Array.isArray(value)) node.lists.set(String(name), Object.freeze(value));
      return writePairs(platform, raw, wanted);
    }
    if (!platform.isFixed) writeFields(platform, raw, wanted);
    writeAdded(node, wanted);
  } catch {
    // A response's Headers are read-only, and a URL takes no malformed address.
  }
}

function writeFields({ name, members, read }: Platform, raw: object, wanted: Map<unknown, unknown>): void {
  // A matrix turns three-dimensional by a write, and flat again only by a reset.
  if (name === 'DOMMatrix' && wanted.has('a') !== (read(raw)[0][0] === 'a')) {
    if (wanted.has('a')) members.require('setMatrixValue', 'value').call(raw, 'matrix(1, 0, 0, 1, 0, 0)');
    else members.require('m33', 'set').call(raw, 0);
  }
  for (const [field, live] of read(raw)) {
    const value = wanted.get(field);
    // A setter would convert an object by calling its methods.
    if (value !== undefined && !isObject(value) && !Object.is(value, live))
      members.find(field, 'set')?.call(raw, value);
  }
}

/** The properties that the app has put on the object, such as an upload's `progress` on a File. */
function writeAdded(node: PlatformNode, wanted: Map<unknown, unknown>): void {
  const { raw, platform } = node;
  for (const key of ownKeys(raw)) if (!wanted.has(key)) Reflect.deleteProperty(raw, key);
  const fields = new Set<unknown>(node.fields().map(([name]) => name));
  for (const [key, value] of wanted as Map<PropertyKey, unknown>) {
    if (fields.has(key) || platform.members.find(String(key), 'get')) continue;
    // Defined anew, so that the keys come in the wanted order.
    Reflect.deleteProperty(raw, key);
    if (value instanceof Accessor) Reflect.defineProperty(raw, key, value.descriptor);
    else defineValue(raw, key, value);
  }
}

/** Makes a URLSearchParams, Headers or FormData hold these names and no others. */
export function writePairs({ members, read }: Platform, raw: object, wanted: Map<unknown, unknown>): void {
  const [remove, append] = [members.require('delete', 'value'), members.require('append', 'value')];
  const [live, pairs] = [read(raw), inOrder(wanted)];
  // Any write would make a URL spell its query anew.
  if (sameItems(live.flat(), pairs.flat())) return;
  const fill = (list: Field[]): void => {
    for (const [name] of read(raw)) remove.call(raw, name);
    for (const [name, value] of list) append.call(raw, name, value);
  };
  try {
    fill(pairs);
  } catch (error) {
    fill(live);
    throw error;
  }
}

function inOrder(wanted: Map<unknown, unknown>): Field[] {
  const pairs: Field[] = [];
  const scattered: [place: number, pair: Field][] = [];
  for (const [name, held] of wanted) {
    const values: unknown[] = Array.isArray(held) ? held : [held];
    const places = scatteredPlaces.get(values);
    values.forEach((value, index) => {
      if (value === undefined || (isObject(value) && !isBlob(value))) return;
      if (places) scattered.push([places[index], [String(name), value]]);
      else pairs.push([String(name), value]);
    });
  }
  for (const [place, pair] of scattered.sort(([a], [b]) => a - b)) pairs.splice(place, 0, pair);
  return pairs;
}

function isBlob(value: object): boolean {
  try {
    return Reflect.get(Blob.prototype, 'size', value) >= 0;
  } catch {
    return false;
  }
}
