import type { Change } from '../../model/graph/change';
import { changesBetween } from '../../model/graph/changes-between';
import type { Value } from '../../model/graph/graph';
import type { ShadowNode } from '../nodes/node';
import type { NodeTable } from '../nodes/node-table';
import { sameContent } from '../shadow/compare';

function earlierInState(node: ShadowNode): ShadowNode | undefined {
  let found: ShadowNode | undefined;
  for (let other = node.nextNode; other; other = other.nextNode)
    if (other.owner === node.owner && other.refs > 0) found = other;
  return found;
}

/**
 * An object that returns to the state after a long absence gets a second node. A jump that keeps a later module alive
 * joins the states of two moments, and so can bring both nodes in. The changes `moved` have just brought in the nodes
 * `entered`. The result replaces each of those by the node that its object had in the state already, if there is one.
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
