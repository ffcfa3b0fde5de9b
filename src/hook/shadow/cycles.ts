import { pushChildren, type ShadowNode } from '../nodes/node';

/**
 * Counting references cannot tell that a cycle has left the state. This takes all the nodes that `suspects` lead to, and
 * returns those that no other node keeps in the state. It gives up, with `undefined`, after about `budget` slots.
 */
export function findUnreachable(suspects: Iterable<ShadowNode>, budget: number): Set<ShadowNode> | undefined {
  const heldFromInside = new Map<ShadowNode, number>();
  for (const node of suspects) heldFromInside.set(node, 0);
  const stack: ShadowNode[] = [];
  // A Map's iterator also visits what is added meanwhile.
  for (const node of heldFromInside.keys()) {
    if ((budget -= node.values.length + 1) < 0) return undefined;
    pushChildren(node, stack);
    for (let child; (child = stack.pop());) heldFromInside.set(child, (heldFromInside.get(child) ?? 0) + 1);
  }
  const unreachable = new Set(heldFromInside.keys());
  for (const [node, count] of heldFromInside) if (node.refs > count) stack.push(node);
  for (let node; (node = stack.pop());) if (unreachable.delete(node)) pushChildren(node, stack);
  return unreachable;
}
