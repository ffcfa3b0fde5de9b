import { assignment, splice, type Change } from '../../model/graph/change';
import { NO_KEYS, type GraphNode } from '../../model/graph/graph';
import type { History } from '../history/history';
import { parentOf, slotOf, type LiveModule } from '../history/modules';
import { positionForNew } from '../shadow/positions';

export interface ModuleChanges {
  /** The modules that were live once the entry had ended. */
  after: readonly LiveModule[];
  added: LiveModule[];
  removed: LiveModule[];
}

/** The modules that a recorded entry registered and unregistered. Parents come first. */
export function modulesChangedBy(history: History, number: number): ModuleChanges {
  // A sync watcher can commit during the registration. The new list of modules is then on the last of those commits.
  let last = number;
  while ((history.get(last + 1)?.cause ?? -1) >= number) last++;
  const [before, after] = [number - 1, last].map((at) => history.get(at)?.modules ?? []);
  return {
    after,
    added: after.filter((module) => !before.includes(module)),
    removed: before.filter(({ key }) => !after.some((module) => module.key === key)),
  };
}

/** The change that gives a module's slot the object that the module was registered with. */
export function placeState(root: GraphNode, { path, first }: LiveModule): Change[] {
  const [parent, slot] = [parentOf(root, path), slotOf(root, path)];
  if (!parent || !first) return [];
  const key = path[path.length - 1];
  if (!slot) return [splice(parent, positionForNew(parent, key), NO_KEYS, [first.value], NO_KEYS, [key])];
  const found = parent.values[slot.position];
  return found === first.value ? [] : [assignment(parent, slot.position, found, first.value)];
}

/** The change that takes a module's state out of its parent's. */
export function removeState(root: GraphNode, { path }: LiveModule): Change[] {
  const slot = slotOf(root, path);
  if (!slot) return [];
  const { node, position } = slot;
  return [splice(node, position, [node.values[position]], NO_KEYS, [node.keys[position]], NO_KEYS)];
}
