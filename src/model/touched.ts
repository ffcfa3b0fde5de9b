import { isSplice } from './change';
import type { GraphNode, Value } from './graph';
import type { Recording } from './recording';
import { holdersOf } from './versions';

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
        const written: Value[] = isSplice(change) ? [...change.removed, ...change.added] : [change.after];
        for (const value of written) values.add(value);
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
