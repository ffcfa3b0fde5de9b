import { isNode } from '../../../model/graph/graph';
import type { Key, PathLink } from '../../../model/graph/path';

/** Names a step uniquely among its siblings, and alike at every entry. */
export function stepId(key: Key): string {
  if (typeof key === 'number') return `i${key}`;
  if (typeof key === 'string') return `s${key}`;
  if ('keyAt' in key) return `k${key.keyAt}`;
  if (!('mapKey' in key)) return `y${key.id}`;
  return isNode(key.mapKey) ? `o${key.mapKey.id}` : `m${typeof key.mapKey}:${String(key.mapKey)}`;
}

/** A set of paths, each with a tag. */
export class PathTrie<Tag> {
  tag: Tag | undefined = undefined;
  readonly children = new Map<string, PathTrie<Tag>>();

  constructor(readonly key?: Key) {}

  child(key: Key): PathTrie<Tag> {
    const id = stepId(key);
    let child = this.children.get(id);
    if (!child) this.children.set(id, (child = new PathTrie(key)));
    return child;
  }
}

/** Gives a function that finds or makes the place of a path. Shared beginnings are walked once. */
export function trieBuilder<Tag>(root: PathTrie<Tag>): (link: PathLink | undefined) => PathTrie<Tag> {
  const places = new Map<PathLink | undefined, PathTrie<Tag>>([[undefined, root]]);
  return (link) => {
    const missing: PathLink[] = [];
    for (; link && !places.has(link); link = link.parent) missing.push(link);
    let place = places.get(link) ?? root;
    for (const step of missing.reverse()) places.set(step, (place = place.child(step.key)));
    return place;
  };
}
