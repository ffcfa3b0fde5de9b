import { diffValues } from '../diff/diff';
import { Touched } from '../diff/touched';
import { isSplice } from '../graph/change';
import { isNode, type GraphNode, type Value } from '../graph/graph';
import { contentAt, holdersOf } from '../graph/versions';
import type { Entry } from '../history/entry';
import type { Recording } from '../recording';
import { meaningOf } from '../value-classes/meaning';
import type { PathStep } from './path-pattern';
import { ResolvedPath } from './resolved-path';

/** For an entry with more changes than this, one diff is cheaper than checking each change. */
const FEW_CHANGES = 16;
/** Searching a list of up to this length is faster than building an index of it. */
const SHORT_LIST = 64;

/**
 * Tells which entries changed the value at a path. When entries are given in log order, the cost depends on their
 * changes and not on the size of the state.
 */
export class PathWatch {
  private trail: ResolvedPath | undefined;
  /** The entry for which `trail` is valid. */
  private at = -1;
  /** For each long list, the position at which each child was last found. */
  private readonly positions = new WeakMap<GraphNode, Map<Value, number>>();

  constructor(
    private readonly recording: Recording,
    private readonly steps: readonly PathStep[],
  ) {}

  /** Compares by value: an equal copy is no change, and replacing a parent is a change if the value then differs. */
  isChangedBy(entry: Entry): boolean {
    if (entry.changes.length === 0) return false;
    const [from, to] = [entry.number - 1, entry.number];
    const before = this.valueAt(from);
    const after = this.valueAt(to);
    if (!isNode(before) || !isNode(after)) return !Object.is(before, after);

    const touched = new Touched(this.recording, from, to);
    if (before === after && !touched.touchedChildren.has(after)) return false;
    if (before === after && this.isObviouslyChanged(entry, after, touched)) return true;
    return diffValues(before, after, { from, to, touched }).length > 0;
  }

  valueAt(at: number): Value {
    const { log, root } = this.recording;
    if (at < this.at || this.at < log.first) this.trail = undefined;
    for (let number = this.at + 1; this.trail && number <= at; number++) {
      const { trail } = this;
      if (log.get(number)?.changes.some((change) => trail.isAffectedBy(change, number))) this.trail = undefined;
    }
    this.at = at;
    return (this.trail ??= new ResolvedPath(root, this.steps, at)).value;
  }

  /**
   * A shortcut for the usual write to a long list, where a diff would read the whole list. True means that the entry
   * changed `value`, and false that a diff has to decide.
   */
  private isObviouslyChanged({ changes, number: to }: Entry, value: GraphNode, touched: Touched): boolean {
    if (changes.length > FEW_CHANGES) return false;
    const from = to - 1;
    return changes.some(({ node, position }) => {
      if (!this.isStillInside(node, value, to, touched)) return false;
      const [old, now] = [contentAt(node, from).values, contentAt(node, to).values];
      if (old.length !== now.length) return true;
      if (changes.some((change) => change.node === node && isSplice(change))) return false;
      return diffValues(old[position], now[position], { from, to, touched }).length > 0;
    });
  }

  /** Whether `node` is inside `top`, by a chain of holders none of which the entry wrote to. */
  private isStillInside(node: GraphNode, top: GraphNode, at: number, touched: Touched): boolean {
    const ancestors = new Set([node]);
    // The loop also visits the holders that it adds.
    for (const child of ancestors) {
      // A write inside a date or a decimal may only have filled a cache.
      if (meaningOf(child, at) ?? meaningOf(child, at - 1)) return false;
      if (child === top) return true;
      for (const holder of holdersOf(child)) {
        if (!touched.written.has(holder) && this.holds(holder, child, at)) ancestors.add(holder);
      }
    }
    return false;
  }

  private holds(holder: GraphNode, child: GraphNode, at: number): boolean {
    const { values } = contentAt(holder, at);
    if (values.length <= SHORT_LIST) return values.includes(child);
    let positions = this.positions.get(holder);
    if (!positions) this.positions.set(holder, (positions = new Map(values.map((value, index) => [value, index]))));
    if (values[positions.get(child) ?? values.length - 1] === child) return true;
    const position = values.indexOf(child);
    positions.set(child, position);
    return position >= 0;
  }
}
