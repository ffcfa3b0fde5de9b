import { forEachChild, isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { childrenOf, type PathLink } from '../../model/graph/path';
import { contentAt, holdersOf } from '../../model/graph/versions';
import type { Recording } from '../../model/recording';
import { isNameable } from './syntax';

/**
 * The paths at which the state holds a payload's objects. Only nodes that have ever held such an object are searched.
 */
export function pathsInState(recording: Recording, payload: GraphNode, at: number): Map<Value, PathLink | undefined> {
  const leads = new Set([payload]);
  // A Set's iterator also visits what is added meanwhile.
  for (const node of leads) forEachChild(node, contentAt(node, at), (child) => leads.add(child));
  for (const node of leads) for (const holder of holdersOf(node)) leads.add(holder);

  const paths = new Map<Value, PathLink | undefined>([[recording.stateAt(at), undefined]]);
  for (const [node, parent] of paths) {
    if (!isNode(node) || node.kind === 'set') continue;
    for (const { key, value } of childrenOf(node, at)) {
      if (isNode(value) && leads.has(value) && isNameable(key) && !paths.has(value)) paths.set(value, { parent, key });
    }
  }
  return paths;
}
