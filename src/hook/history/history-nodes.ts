import { forEachAdded, forEachRemoved } from '../../model/graph/change';
import { forEachNode, type GraphNode, type Value } from '../../model/graph/graph';
import { pushChildren, type ShadowNode } from '../nodes/node';
import type { History } from './history';

/** Walks the nodes of the state, and then those of the log. A table of nodes by id would keep every node alive. */
export function* historyNodes(root: ShadowNode, history: History): Generator<ShadowNode> {
  const seen = new Set<ShadowNode>();
  const stack = [root];
  const push = (node: GraphNode): void => void stack.push(node as ShadowNode);
  let modules: unknown;
  for (const entry of history.entries) {
    const { changes, payload, outcome, getters } = entry;
    forEachNode([payload, outcome?.value], push);
    for (const { before, after } of getters ?? []) forEachNode([before, after] as Value[], push);
    for (const change of changes) {
      push(change.node);
      forEachAdded(change, push);
      forEachRemoved(change, push);
    }
    for (const { first } of entry.modules === modules ? [] : entry.modules) {
      if (first) forEachNode([first.value, ...(first.content?.values ?? [])], push);
    }
    modules = entry.modules;
    for (let node; (node = stack.pop());) {
      if (seen.has(node)) continue;
      seen.add(node);
      yield node;
      pushChildren(node, stack);
    }
  }
}
