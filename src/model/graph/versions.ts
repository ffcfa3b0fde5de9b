// A recording holds no copy of the state for each entry. Each node keeps its own list of changes and a few cursors,
// which are copies of its slots at some point in that list. Reading a node at an entry moves a cursor there by applying
// or undoing changes, so nodes that nobody reads cost nothing.
import { applyChange, invert, type Change } from './change';
import { copyContent, GraphNode, isNode, type Content, type Value } from './graph';

interface Cursor extends Content {
  /** How many of the node's changes this content includes. */
  applied: number;
}

/** Two for the sides of a diff, and one for a reader that looks at a distant entry meanwhile. */
const MAX_CURSORS = 3;

/** The history of one node. */
export class Versions {
  readonly changes: Change[] = [];
  /** For each change, the number of the entry that made it. */
  private readonly entries: number[] = [];
  /** The most recently read cursor comes first. */
  private cursors: Cursor[] = [];

  /** How many changes `fold` has dropped. */
  private folded = 0;

  constructor(initial: Content) {
    this.reset(initial, 0);
  }

  /** How many changes have ever been added. */
  get total(): number {
    return this.folded + this.changes.length;
  }

  /** Declares that `content` is the node's content after its first `total` changes. */
  reset(content: Content, total: number): void {
    this.cursors = [{ ...copyContent(content), applied: Math.max(0, total - this.folded) }];
  }

  add(change: Change, entry: number): void {
    this.changes.push(change);
    this.entries.push(entry);
  }

  /** The changes that came after `entry`. */
  since(entry: number): Change[] {
    return this.changes.slice(this.countUpTo(entry));
  }

  read(entry: number): Content {
    const wanted = this.countUpTo(entry);
    const { cursors } = this;
    if (cursors[0].applied === wanted) return cursors[0];
    const distance = (cursor: Cursor): number => Math.abs(cursor.applied - wanted);
    const nearest = (among: Cursor[]): Cursor => among.reduce((a, b) => (distance(b) < distance(a) ? b : a));

    // The first cursor never moves here, because the previous caller may still be using its content.
    let cursor = nearest(cursors);
    const isShortMove = cursor !== cursors[0] && distance(cursor) < 64;
    if (!isShortMove && cursors.length < MAX_CURSORS) cursor = { ...copyContent(cursor), applied: cursor.applied };
    else {
      cursor = nearest(cursors.slice(1));
      cursors.splice(cursors.indexOf(cursor), 1);
    }
    this.move(cursor, wanted);
    cursors.unshift(cursor);
    return cursor;
  }

  /** Forgets the changes up to and including `entry`. */
  fold(entry: number): void {
    const count = this.countUpTo(entry);
    for (const cursor of this.cursors) {
      if (cursor.applied < count) this.move(cursor, count);
      cursor.applied -= count;
    }
    this.folded += count;
    this.changes.splice(0, count);
    this.entries.splice(0, count);
  }

  private move(cursor: Cursor, wanted: number): void {
    while (cursor.applied < wanted) applyChange(cursor, this.changes[cursor.applied++]);
    while (cursor.applied > wanted) applyChange(cursor, invert(this.changes[--cursor.applied]));
  }

  private countUpTo(entry: number): number {
    let [low, high] = [0, this.entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.entries[middle] <= entry) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A node of a recording. */
export class RecordedNode extends GraphNode {
  versions: Versions | undefined = undefined;
  /**
   * Every node that has had this node as a child, at any entry. A single holder, the usual case, is stored without a
   * Set.
   */
  holders: RecordedNode | Set<RecordedNode> | undefined = undefined;

  addHolder(holder: RecordedNode): void {
    if (this.holders instanceof Set) this.holders.add(holder);
    else if (!this.holders) this.holders = holder;
    else if (this.holders !== holder) this.holders = new Set([this.holders, holder]);
  }
}

export function holdersOf(node: GraphNode): Iterable<GraphNode> {
  const { holders } = node as RecordedNode;
  return holders instanceof Set ? holders : holders ? [holders] : [];
}

/**
 * A node's slots just after entry `at`. For a node without history, `at` is ignored. Do not change the result, and do
 * not keep it: it stays valid through one more read of the same node, and the read after that may overwrite it.
 */
export function contentAt(node: GraphNode, at: number): Content {
  const { versions } = node as RecordedNode;
  return versions && node.kind !== 'pending' ? versions.read(at) : node;
}

/** The value inside a ref, or inside a chain of refs. Any other value is returned as it is. */
export function unwrap(value: Value, at: number): Value {
  // The limit ends a cycle of refs.
  for (let hops = 0; hops < 100 && isNode(value) && value.kind === 'ref'; hops++)
    value = contentAt(value, at).values[0];
  return value;
}
