import { idOf } from '../model/diff/likeness';
import type { Selector, PathStep } from '../model/filter/path-pattern';
import { isSelected, ResolvedPath } from '../model/filter/resolved-path';
import { isNode, type GraphNode, type Value } from '../model/graph/graph';
import { contentAt } from '../model/graph/versions';

/** Calls `visit` for each step that takes an object out of a list by its position. */
function forEachListed(
  root: Value,
  steps: readonly PathStep[],
  at: number,
  visit: (index: number, list: GraphNode, item: GraphNode) => void,
): void {
  let value = new ResolvedPath(root, [], at).value;
  steps.forEach((step, index) => {
    const [list, item] = [value, new ResolvedPath(value, [step], at).value] as [Value, Value];
    const isList = isNode(list) && (list.kind === 'array' || list.kind === 'set');
    if (isList && isNode(item) && typeof step !== 'object' && contentAt(list, at).values[Number(step)] === item) {
      visit(index, list, item);
    }
    value = item;
  });
}

export function canFollow(root: Value, steps: readonly PathStep[], at: number): boolean {
  let found = false;
  forEachListed(root, steps, at, () => (found = true));
  return found;
}

/** Turns each list position in a path into a step that follows the object which is at that position now. */
export function followSteps(root: Value, steps: readonly PathStep[], at: number): PathStep[] {
  const followed = [...steps];
  forEachListed(root, steps, at, (index, list, item) => (followed[index] = selectorOf(list, item, at)));
  return followed;
}

/** An id is best: it also finds a copy of the item, and means the same after a reload. */
function selectorOf(list: GraphNode, item: GraphNode, at: number): Selector {
  const id = idOf(item, at);
  const isUnique = id && contentAt(list, at).values.every((other) => other === item || !isSelected(other, id, at));
  return isUnique ? id : { nodeId: item.id };
}
