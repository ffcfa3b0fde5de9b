import { copyContent, isNode, type Content, type GraphNode, type Value } from '../../model/graph/graph';
import { findSlot, valueAt } from '../../model/graph/path';
import { unwrap } from '../../model/graph/versions';
import type { ModuleInfo } from '../../protocol/messages';
import type { ShadowNode } from '../nodes/node';

/** A store's private state by name. `root` is the store's own ref or object, and `cell` is the node that lists it. */
export type Privates = Map<string, { cell: ShadowNode; root: ShadowNode }>;

/** A part of the state that the app adds as it runs, such as a Vuex module or a Pinia store, as its adapter lists it. */
export interface Module extends ModuleInfo {
  /** A token for the module's definition, which tells two modules at one path apart. It holds none of the app's objects. */
  readonly source: object;
  readonly privates?: Privates;
  /** Jumps keep the part alive, but to a client it is plain data. */
  readonly isUnlisted?: boolean;
}

export interface LiveModule extends Module {
  /** The path as JSON. */
  readonly key: string;
  /** The module's state when the module was first recorded, with its content then if the state is an object. */
  readonly first: { value: Value; content: Content | undefined } | undefined;
}

export interface ModuleSlot {
  node: GraphNode;
  position: number;
}

export function parentOf(root: GraphNode, path: readonly string[]): GraphNode | undefined {
  const parent = valueAt(root, path.slice(0, -1), 0);
  return isNode(parent) && parent.kind === 'object' ? parent : undefined;
}

export function slotOf(root: GraphNode, path: readonly string[]): ModuleSlot | undefined {
  if (path.length === 0) return { node: root, position: 0 };
  const parent = parentOf(root, path);
  return parent && findSlot(parent, path[path.length - 1], 0);
}

/** The adapter's modules as live modules. One that is among `known` keeps its record there, with its first state. */
export function listModules(modules: Module[], known: readonly LiveModule[], root: GraphNode): LiveModule[] {
  let byKey: Map<string, LiveModule> | undefined;
  return modules.map((module, index) => {
    // An app that makes its stores one by one lists all the earlier ones each time, in the same order.
    if (known[index]?.path === module.path && known[index].source === module.source) return known[index];
    const key = JSON.stringify(module.path);
    byKey ??= new Map(known.map((each) => [each.key, each]));
    const same = byKey.get(key);
    if (same?.source === module.source && same.namespace === module.namespace) return same;
    const slot = slotOf(root, module.path);
    const value = slot?.node.values[slot.position];
    const state = unwrap(value, 0);
    const content = isNode(state) ? copyContent(state) : undefined;
    return { ...module, key, first: isNode(value) ? { value, content } : undefined };
  });
}
