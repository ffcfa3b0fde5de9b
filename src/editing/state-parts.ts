import { ABSENT, isNode, type GraphNode, type Value } from '../model/graph/graph';
import { valueAt } from '../model/graph/path';
import { contentAt, unwrap } from '../model/graph/versions';
import type { Recording } from '../model/recording';
import { decodeSnapshot } from '../model/wire/decoder';
import { encodeSnapshot } from '../model/wire/encoder';
import type { ModuleInfo } from '../protocol/messages';
import { privateSlots } from './private-state';
import { hasMembers, madeNode } from './writes';

/** A value of a recording, with the entry at which to read it. */
interface ValueAtEntry {
  value: Value;
  at: number;
}

/** The state of the root, or of one module, that is to be loaded into a store. */
export interface StatePart {
  path: string[];
  /** A node without history, which includes the states of the modules below this part. */
  state: GraphNode;
  /** The start of its entry's label. */
  label: string;
  /**
   * The state that the app's code gave this module at first. Keys that the code has gained since keep the app's values.
   */
  defaults?: ValueAtEntry;
  /** Nothing says whether this is a module's state. It is loaded as plain data, and again if a module comes there. */
  isGuess?: boolean;
  /** The rest of the Pinia store's state is in place, where even a store that is made later finds it. */
  isPrivateOnly?: boolean;
  /** The names that the part waits for. A store's private value is found when a getter first reads it. */
  privateNames?: string[];
}

/** The live store, as the panel has it. */
export interface LoadTarget {
  recording: Recording;
  at: number;
  modules: readonly ModuleInfo[];
}

const isObject = (value: Value): value is GraphNode => isNode(value) && value.kind === 'object';
export const isBelow = (path: string[], parent: string[]): boolean =>
  path.length > parent.length && parent.every((key, index) => key === path[index]);

export const pathKey = ({ path }: { path: string[] }): string => JSON.stringify(path);

/** The parts of a store's state, to be loaded after a reload. Parents come first. */
export function keepParts(
  recording: Recording,
  modules: readonly ModuleInfo[],
  at: number,
  label: string,
): StatePart[] {
  const whole = decodeSnapshot(encodeSnapshot(recording.stateAt(at), at));
  const births = recording.log.entries.filter(({ kind }) => kind === 'base' || kind === 'module');
  return [[], ...modules.map(({ path }) => path)].flatMap((path) => {
    const state = valueAt(whole, path, 0);
    // Tracked state can be a list or a Map, which has no defaults to keep.
    if (path.length === 0 && isNode(state) && state.kind !== 'object' && hasMembers(state))
      return { path, state, label };
    const born = births.find(({ number }) => valueAt(recording.root, path, number) !== ABSENT)?.number ?? at;
    return isObject(state)
      ? { path, state, label, defaults: { value: valueAt(recording.root, path, born), at: born } }
      : [];
  });
}

/**
 * The parts of a state that is being loaded, parents first. `known` are the paths of the modules that the state was
 * made with, if its file tells.
 */
export function splitState(
  state: GraphNode,
  known: string[][] | undefined,
  target: LoadTarget,
  label: string,
): StatePart[] {
  const { recording, modules, at } = target;
  const isLacked = (path: string[]): boolean => valueAt(recording.root, path, at) === ABSENT;
  const partsAt = (paths: string[][], more?: Partial<StatePart>): StatePart[] =>
    paths.flatMap((path) => {
      const found = valueAt(state, path, 0);
      return isObject(found) ? { path, state: found, label, ...more } : [];
    });
  const childPaths = ({ path, state }: StatePart): string[][] =>
    state.keys.flatMap((key) => (typeof key === 'string' ? [[...path, key]] : []));
  const root: StatePart = { path: [], state, label };
  const present = new Set(modules.map(pathKey));
  const isAbsent = (path: string[]): boolean => !present.has(pathKey({ path }));

  if (recording.traits.modulesStartOnUse) {
    // The library starts a store with the state that it finds under the store's id. Only private state has to wait.
    return [root, ...partsAt(childPaths(root).filter(isAbsent)).map((part) => privatePart(part, part.state.extras))];
  }
  const absent = partsAt([...(known ?? []), ...modulePathsIn(recording)].filter(isAbsent));
  const holders = known ? [] : [root, ...partsAt(modules.map(({ path }) => path))];
  // If two parts have the same path, the later part counts.
  return [root, ...partsAt(holders.flatMap(childPaths).filter(isLacked), { isGuess: true }), ...absent];
}

/** A part that loads these private values into a store, and leaves the rest of its state alone. */
function privatePart({ path, label }: StatePart, extras: GraphNode | undefined): StatePart {
  const state = Object.assign(madeNode('object'), { extras });
  return { path, label, state, isPrivateOnly: true, defaults: { value: ABSENT, at: 0 } };
}

/** For each live store in a part, and for tracked state, the private values whose names the store does not have yet. */
export function unreadPrivateParts(part: StatePart, { recording, modules, at }: LoadTarget): StatePart[] {
  return [{ path: [] }, ...modules].flatMap(({ path }) => {
    if (!part.path.every((key, index) => key === path[index])) return [];
    const live = privateSlots(valueAt(recording.root, path, at), at);
    const loaded = privateSlots(valueAt(part.state, path.slice(part.path.length), 0), 0);
    const unread = [...loaded.values()].filter(({ key }) => !live.has(key.label));
    if (unread.length === 0) return [];
    const cells = unread.map(({ value }) => Object.assign(madeNode('ref'), { values: [value] }));
    const extras = Object.assign(madeNode('object'), { keys: unread.map(({ key }) => key), values: cells });
    return { ...privatePart({ ...part, path }, extras), privateNames: unread.map(({ key }) => key.label) };
  });
}

/** The paths of the Vuex modules that a recording has, or has had at some time. */
export function modulePathsIn(recording: Recording, modules: readonly ModuleInfo[] = []): string[][] {
  const entries = recording.log.entries.filter(({ kind, note }) => kind === 'module' && note !== 'hot update');
  // A label is the path joined by slashes, and a module's own name may have one.
  const labels = [...new Set(entries.map(({ label }) => label))];
  const past = labels.flatMap((label) => (label.includes('/') ? [[label], label.split('/')] : [[label]]));
  return [...modules.map(({ path }) => path), ...past];
}

/**
 * Splits the parts into those to load now, fitted to the store's state, and those whose module has not come yet.
 * A part that is loaded with its parent is in neither list.
 */
export function takeParts(
  parts: StatePart[],
  { recording, modules, at }: LoadTarget,
): { ready: StatePart[]; waiting: StatePart[] } {
  const present = new Set([{ path: [] }, ...modules].map(pathKey));
  const arrived = parts.filter((part) => present.has(pathKey(part)));
  const waiting = parts.filter((part) => !present.has(pathKey(part)));
  const holderOf = ({ path }: StatePart): GraphNode | undefined => {
    const above = arrived.findLast((part) => isBelow(path, part.path));
    const holder = above && valueAt(above.state, path.slice(above.path.length, -1), 0);
    return isObject(holder) ? holder : undefined;
  };
  for (const part of waiting) {
    const holder = holderOf(part);
    // A key that the app has without its module, as from a server, is there for `preserveState` to find.
    const stays = part.isGuess || part.isPrivateOnly || valueAt(recording.root, part.path, at) !== ABSENT;
    if (holder && !stays) removeKey(holder, part.path[part.path.length - 1]);
  }
  const fitted = new Set<GraphNode>();
  // Children first, since each module has its own defaults.
  for (const { path, state, defaults } of arrived.toReversed()) {
    if (defaults) fit(state, defaults, { value: valueAt(recording.root, path, at), at }, fitted);
  }
  const ready = arrived.filter((part) => {
    const holder = part.isPrivateOnly ? undefined : holderOf(part);
    if (holder) setKey(holder, part.path[part.path.length - 1], part.state);
    return !holder;
  });
  return { ready, waiting };
}

function setKey(node: GraphNode, key: string, value: Value): void {
  const position = node.keys.indexOf(key);
  if (position >= 0) node.values = node.values.with(position, value);
  else
    [node.keys, node.values] = [
      [...node.keys, key],
      [...node.values, value],
    ];
}

function removeKey(node: GraphNode, key: Value): void {
  const position = node.keys.indexOf(key);
  if (position < 0) return;
  [node.keys, node.values] = [node.keys.toSpliced(position, 1), node.values.toSpliced(position, 1)];
}

function slotsOf({ value, at }: ValueAtEntry): Map<Value, Value> {
  const { keys, values } = isObject(value) ? contentAt(value, at) : { keys: [], values: [] };
  return new Map<Value, Value>(keys.map((key, position) => [key, unwrap(values[position], at)]));
}

function typeOf(value: Value): string | undefined {
  return isNode(value) ? value.kind : value === null || value === undefined ? undefined : typeof value;
}

/** Whether the code's default has changed to a type that the kept value does not have. */
function isRetyped(oldDefault: Value, newDefault: Value, kept: Value): boolean {
  const [was, is] = [typeOf(oldDefault), typeOf(newDefault)];
  return was !== undefined && is !== undefined && was !== is && typeOf(kept) !== is;
}

/**
 * Makes the state keep the app's own value where the code has a new key, or a default of another type. A key that the
 * old code had too was deleted by the app, and stays so.
 */
function fit(state: GraphNode, oldDefaults: ValueAtEntry, newDefaults: ValueAtEntry, fitted: Set<GraphNode>): void {
  const stack: { node: GraphNode; old: Value; fresh: Value }[] = [
    { node: state, old: oldDefaults.value, fresh: newDefaults.value },
  ];
  for (let item = stack.pop(); item; item = stack.pop()) {
    const { node } = item;
    if (fitted.has(node)) continue;
    fitted.add(node);
    const slots = new Map<Value, Value>(node.keys.map((key, position) => [key, node.values[position]]));
    const old = slotsOf({ value: item.old, at: oldDefaults.at });
    for (const [key, fresh] of slotsOf({ value: item.fresh, at: newDefaults.at })) {
      if (isNode(key)) continue;
      const kept: Value = unwrap(slots.get(key), 0);
      const isNew = slots.has(key) ? isRetyped(old.get(key), fresh, kept) : !old.has(key);
      if (isNew) slots.set(key, madeNode('masked'));
      else if (isObject(kept) && isObject(fresh)) stack.push({ node: kept, old: old.get(key), fresh });
    }
    [node.keys, node.values] = [[...slots.keys()], [...slots.values()]];
    const oldPrivate = privateSlots(item.old, oldDefaults.at);
    const freshPrivate = privateSlots(item.fresh, newDefaults.at);
    for (const [name, { key, value }] of privateSlots(node, 0)) {
      const [old, fresh]: Value[] = [oldPrivate.get(name)?.value, freshPrivate.get(name)?.value];
      if (isRetyped(old, fresh, value)) removeKey(node.extras as GraphNode, key);
      else if (isObject(value) && isObject(old) && isObject(fresh)) stack.push({ node: value, old, fresh });
    }
  }
}
