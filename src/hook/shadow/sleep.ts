import type { ShadowNode } from '../nodes/node';
import { relink, unlink, wakeOnWrite, type Wakeable } from '../nodes/node-table';
import type { Shadow } from './shadow';

/** Stands in for the object of a node that sleeps. */
const RELEASED = Object.freeze({});

/**
 * Takes the live objects out of a store's nodes, so that the history keeps none of them alive. The returned function
 * holds the objects, and puts them back. Until then, a write to the state wakes `sleeper` first.
 */
export function releaseObjects(shadow: Shadow, nodes: Iterable<ShadowNode>, sleeper: Wakeable): () => void {
  const { redirects } = shadow.reader;
  const keptRedirects = [...redirects];
  redirects.clear();
  const reference = new WeakRef(sleeper);
  const kept = Array.from(new Set([...nodes, ...shadow.members.table.waiting()]), (node) => {
    const { raw, vueHandle } = node;
    const wasLinked = unlink(node);
    if (node.refs > 0 && wasLinked) wakeOnWrite(raw, reference);
    [node.raw, node.vueHandle] = [RELEASED, undefined];
    return { node, raw, vueHandle, wasLinked };
  });
  return () => {
    for (const [state, redirect] of keptRedirects) redirects.set(state, redirect);
    // Where an object has two nodes, its current node is linked last, so that a lookup finds that one first.
    for (const { node, raw, vueHandle, wasLinked } of kept.sort(
      (a, b) => Number(a.node.isListed) - Number(b.node.isListed),
    )) {
      [node.raw, node.vueHandle] = [raw, vueHandle];
      if (wasLinked) relink(node);
    }
  };
}
