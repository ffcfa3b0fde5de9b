import type { GraphNode } from '../graph/graph';
import { keyOfSlot, type Key } from '../graph/path';
import { contentAt, holdersOf } from '../graph/versions';
import type { WrittenPlace } from '../history/effects';
import { printPath } from '../literal/print';
import type { Recording } from '../recording';

/** The keys that lead from a holder to its child at an entry, or `undefined` if it does not hold the child then. */
function stepTo(child: GraphNode, holder: GraphNode, at: number): Key[] | undefined {
  if (holder.extras === child) return [];
  const { keys, values } = contentAt(holder, at);
  const position = values.indexOf(child);
  if (position < 0) return undefined;
  return holder.kind === 'ref' ? [] : [keyOfSlot(holder, keys, position)];
}

/** A shortest path from the root to the node, found by climbing from the node. */
function pathTo(node: GraphNode, root: GraphNode, at: number): Key[] | undefined {
  const pathsDown = new Map<GraphNode, Key[]>([[node, []]]);
  // A Map's iterator also visits what is added meanwhile.
  for (const [child, rest] of pathsDown) {
    if (child === root) return rest;
    for (const holder of holdersOf(child)) {
      const step = pathsDown.has(holder) ? undefined : stepTo(child, holder, at);
      if (step) pathsDown.set(holder, [...step, ...rest]);
    }
  }
  return undefined;
}

/** Prints the places that entries wrote as paths. Many effects read the same place, so each is looked up once. */
export class PlacePaths {
  private readonly known = new Map<WrittenPlace, string | undefined>();

  constructor(private readonly recording: Recording) {}

  /** `undefined` for a node that was in the state neither after the entry nor before it. */
  print(place: WrittenPlace, entry: number): string | undefined {
    if (!this.known.has(place)) this.known.set(place, this.printAt(place, entry) ?? this.printAt(place, entry - 1));
    return this.known.get(place);
  }

  private printAt([id, key]: WrittenPlace, at: number): string | undefined {
    const node = this.recording.nodeById(id);
    const path = node && pathTo(node, this.recording.root, at);
    if (!path) return undefined;
    if (key !== undefined) path.push(node.kind === 'map' ? { mapKey: key } : key);
    return printPath(path, at) || 'the state';
  }
}
