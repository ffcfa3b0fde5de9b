import type { Change } from '../../model/graph/change';
import { changesBetween } from '../../model/graph/changes-between';
import type { Value } from '../../model/graph/graph';
import { sameContent } from '../shadow/compare';
import type { ShadowNode } from '../nodes/node';
import type { NodeTable } from '../nodes/node-table';

function earlierInState(node: ShadowNode): ShadowNode | undefined {
  let found: ShadowNode | undefined;
  for (let other = node.nextNode; other; other = other.nextNode)
    if (other.owner === node.owner && other.refs > 0) found = other;
  return found;
}

/**
 * A module that is kept alive joins the states of two moments, in which one object may have two nodes (see
 * `NodeTable`). These changes leave it the one that was in the state before `moved` brought in `entered`.
 */
export function mergeDuplicateNodes(table: NodeTable, moved: Change[], entered: ShadowNode[]): Change[] {
  const kept = new Map<Value, ShadowNode>();
  for (const node of entered) {
    const earlier = earlierInState(node);
    if (earlier) kept.set(node, earlier);
  }
  if (kept.size === 0) return [];
  for (const node of kept.values()) table.relist(node);
  const merge = (value: Value): Value => kept.get(value) ?? value;
  return [...new Set([...moved.map(({ node }) => node), ...entered])].flatMap((node) => {
    const merged = { keys: node.keys.map(merge), values: node.values.map(merge) };
    return sameContent(node, merged) ? [] : changesBetween(node, node, merged);
  });
}
