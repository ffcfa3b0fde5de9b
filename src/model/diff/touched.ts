import { isSplice } from '../graph/change';
import { isNode, type GraphNode, type Value } from '../graph/graph';
import type { Recording } from '../recording';
import { holdersOf } from '../graph/versions';

/** The part of the graph that can differ between two entries. Whatever lies outside it is the same at both. */
export class Touched {
  /** The nodes that were written. */
  readonly written = new Set<GraphNode>();
  /** Those and all that may hold them, each with the children through which it does. */
  readonly leads = new Map<GraphNode, GraphNode[]>();
  /** For each node, the values that came or went without Vue noticing. */
  readonly unnoticed = new Map<GraphNode, Set<Value>>();

  constructor(recording: Recording, from: number, to: number) {
    const { log } = recording;
    for (let number = Math.max(Math.min(from, to), log.first) + 1; number <= Math.max(from, to); number++) {
      for (const change of log.get(number)?.changes ?? []) {
        this.written.add(change.node);
        if (!change.unnoticed) continue;
        const values = this.unnoticed.get(change.node) ?? new Set();
        if (isSplice(change)) for (const value of change.removed.concat(change.added)) values.add(value);
        else {
          values.add(change.after);
          // A record that was overwritten shows as a removal of its own.
          if (isNode(change.before)) values.add(change.before);
        }
        this.unnoticed.set(change.node, values);
      }
    }
    for (const node of this.written) this.leads.set(node, []);
    // A Map's iterator also visits what is added meanwhile.
    for (const node of this.leads.keys()) {
      for (const holder of holdersOf(node)) {
        if (!this.leads.get(holder)?.push(node)) this.leads.set(holder, [node]);
      }
    }
  }
}
