import type { ShadowNode } from '../nodes/node';
import { relink, unlink, wakeOnWrite, type Wakeable } from '../nodes/node-table';
import type { Shadow } from './shadow';

/** Stands in for the object of a node that sleeps. */
const RELEASED = Object.freeze({});

/**
 * Parts a store's nodes from their live objects, so that the history alone keeps none of them alive. The function that
 * it gives holds the objects and joins them to their nodes again. A write to the state calls `sleeper` first.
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
    // Of two nodes for one object, the one that stands for it now is linked last, and so found first.
    for (const { node, raw, vueHandle, wasLinked } of kept.sort(
      (a, b) => Number(a.node.isListed) - Number(b.node.isListed),
    )) {
      [node.raw, node.vueHandle] = [raw, vueHandle];
      if (wasLinked) relink(node);
    }
  };
}
