import { decodeSnapshot } from '../../model/decoder';
import { encodeSnapshot } from '../../model/encoder';
import { ABSENT, isNode, type GraphNode, type Value } from '../../model/graph';
import { valueAt } from '../../model/path';
import type { Recording } from '../../model/recording';
import { contentAt, unwrap } from '../../model/versions';
import type { ModuleInfo } from '../../protocol/messages';
import { madeNode } from './writes';

/** A value of a recording, with the entry at which to read it. */
interface Reading {
  value: Value;
  at: number;
}

/** The state of the root, or of one module, from before a reload. */
export interface KeptPart {
  path: string[];
  /** It has no history, and holds the states of the modules below it. */
  state: GraphNode;
  /** What the old page's code started it with. */
  defaults: Reading;
}

const isObject = (value: Value): value is GraphNode => isNode(value) && value.kind === 'object';
const isBelow = (path: string[], parent: string[]): boolean =>
  path.length > parent.length && parent.every((key, index) => key === path[index]);

export const pathKey = ({ path }: { path: string[] }): string => JSON.stringify(path);

/** Parents come first. */
export function keepParts(recording: Recording, modules: readonly ModuleInfo[], at: number): KeptPart[] {
  const whole = decodeSnapshot(encodeSnapshot(recording.stateAt(at), at));
  const births = recording.log.entries.filter(({ kind }) => kind === 'base' || kind === 'module');
  return [[], ...modules.map(({ path }) => path)].flatMap((path) => {
    const state = valueAt(whole, path, 0);
    const born = births.find(({ number }) => valueAt(recording.root, path, number) !== ABSENT)?.number ?? at;
    return isObject(state) ? { path, state, defaults: { value: valueAt(recording.root, path, born), at: born } } : [];
  });
}

/**
 * Splits the parts into those to load now, fitted to the new page's state, and those whose module has not come yet.
 * A part that is loaded with its parent is in neither list.
 */
export function takeParts(
  parts: KeptPart[],
  { recording, modules, at }: { recording: Recording; modules: readonly ModuleInfo[]; at: number },
): { ready: KeptPart[]; waiting: KeptPart[] } {
  const present = new Set([{ path: [] }, ...modules].map(pathKey));
  const arrived = parts.filter((part) => present.has(pathKey(part)));
  const waiting = parts.filter((part) => !present.has(pathKey(part)));
  for (const { path } of waiting) {
    const parent = arrived.find((part) => part.path.length === path.length - 1 && isBelow(path, part.path));
    if (parent) removeKey(parent.state, path[path.length - 1]);
  }
  const fitted = new Set<GraphNode>();
  // Children first, since each module has its own defaults.
  for (const { path, state, defaults } of arrived.toReversed()) {
    fit(state, defaults, { value: valueAt(recording.root, path, at), at }, fitted);
  }
  const isHeldBy = ({ path, state }: KeptPart, parent: KeptPart): boolean =>
    isBelow(path, parent.path) && valueAt(parent.state, path.slice(parent.path.length), 0) === state;
  return { ready: arrived.filter((part) => !arrived.some((parent) => isHeldBy(part, parent))), waiting };
}

function removeKey(node: GraphNode, key: string): void {
  const position = node.keys.indexOf(key);
  if (position < 0) return;
  [node.keys, node.values] = [node.keys.toSpliced(position, 1), node.values.toSpliced(position, 1)];
}

function slotsOf({ value, at }: Reading): Map<Value, Value> {
  const { keys, values } = isObject(value) ? contentAt(value, at) : { keys: [], values: [] };
  return new Map<Value, Value>(keys.map((key, position) => [key, unwrap(values[position], at)]));
}

function typeOf(value: Value): string | undefined {
  return isNode(value) ? value.kind : value === null || value === undefined ? undefined : typeof value;
}

/**
 * Makes the state keep the app's own value where the code has a new key, or a default of another type. A key that the
 * old code had too was deleted by the app, and stays so.
 */
function fit(state: GraphNode, oldDefaults: Reading, newDefaults: Reading, fitted: Set<GraphNode>): void {
  const stack: { node: GraphNode; old: Value; fresh: Value }[] = [
    { node: state, old: oldDefaults.value, fresh: newDefaults.value },
  ];
  for (let item; (item = stack.pop());) {
    const { node } = item;
    if (fitted.has(node)) continue;
    fitted.add(node);
    const slots = new Map<Value, Value>(node.keys.map((key, position) => [key, node.values[position]]));
    const old = slotsOf({ value: item.old, at: oldDefaults.at });
    for (const [key, fresh] of slotsOf({ value: item.fresh, at: newDefaults.at })) {
      if (isNode(key)) continue;
      const kept: Value = unwrap(slots.get(key), 0);
      const [was, is] = [typeOf(old.get(key)), typeOf(fresh)];
      const isNew = slots.has(key) ? was && is && was !== is && typeOf(kept) !== is : !old.has(key);
      if (isNew) slots.set(key, madeNode('masked'));
      else if (isObject(kept) && isObject(fresh)) stack.push({ node: kept, old: old.get(key), fresh });
    }
    [node.keys, node.values] = [[...slots.keys()], [...slots.values()]];
  }
}
