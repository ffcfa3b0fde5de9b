import { copyContent, isNode, type Content, type GraphNode, type Value } from '../../model/graph/graph';
import { findSlot, valueAt } from '../../model/graph/path';
import { unwrap } from '../../model/graph/versions';
import type { ModuleInfo } from '../../protocol/messages';
import type { ShadowNode } from '../nodes/node';

/** A store's private state by name: the cell that shows each piece, and the ref or object that the store itself has. */
export type Privates = Map<string, { cell: ShadowNode; root: ShadowNode }>;

/** A Vuex module or a Pinia store, as its adapter lists it. */
export interface Module extends ModuleInfo {
  /** Stands for what it was made from, and holds nothing of the app's. Another source at a path is another module. */
  readonly source: object;
  readonly privates?: Privates;
}

export interface LiveModule extends Module {
  readonly key: string;
  /** What its slot in the parent's state held when it was first recorded, and the slots of that. */
  readonly first: { value: Value; content: Content } | undefined;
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
  const parent = parentOf(root, path);
  return parent && findSlot(parent, path[path.length - 1], 0);
}

/** The list of live modules, keeping what `known` has on those that go on. */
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
    return { ...module, key, first: isNode(state) ? { value, content: copyContent(state) } : undefined };
  });
}
