import { GraphNode, isNode, type Value } from '../../model/graph/graph';
import { encodeSnapshot } from '../../model/wire/encoder';
import type { Reading } from '../../protocol/inspect-commands';
import type { ShadowNode } from '../nodes/node';
import type { WatchedStore } from '../travel/watched-store';
import type { Result } from './getter-calls';
import { summarize } from './live-view';

const MAX_LENT = 100_000;
const ALWAYS_WHOLE = ['ref', 'symbol', 'date', 'regexp', 'error'];

/**
 * Encodes what the app's code returned, for a client. Readings are no part of the history, so this class keeps the
 * objects that a reading only refers to, in case the user expands them.
 */
export class Readings {
  /** The objects that readings only refer to, by node id, the oldest first. */
  readonly lent = new Map<number, object>();

  constructor(private readonly store: WatchedStore) {}

  /** Copies at most `slots` keys and items, and refers to the rest, because a getter can return the whole state. */
  take({ value, threw }: Result, slots: number): Reading {
    const captured = this.store.capture(value, () => false);

    const copies = new Map<ShadowNode, GraphNode>();
    const copy = (original: Value): Value => {
      if (!isNode(original)) return original;
      const node = original as ShadowNode;
      if (copies.has(node)) return copies.get(node);
      const fits = node.kind !== 'opaque' && (node.values.length <= slots || ALWAYS_WHOLE.includes(node.kind));
      if (fits) slots -= node.values.length;
      else this.lend(node);
      const label = fits || node.kind === 'opaque' ? node.label : summarize(node.raw);
      return copies.set(node, new GraphNode(node.id, fits ? node.kind : 'opaque', label)).get(node);
    };
    const root = copy(captured);
    // A Map's iterator also visits what is added meanwhile.
    for (const [node, duplicate] of copies) {
      if (duplicate.kind === 'opaque') continue;
      [duplicate.keys, duplicate.values] = [
        Object.isFrozen(node.keys) ? node.keys : node.keys.map(copy),
        node.values.map(copy),
      ];
      duplicate.extras = copy(node.extras) as GraphNode | undefined;
    }
    return { value: encodeSnapshot(root), threw, isFunction: !threw && typeof value === 'function' };
  }

  private lend({ id, raw }: ShadowNode): void {
    this.lent.delete(id);
    this.lent.set(id, raw);
    if (this.lent.size > MAX_LENT) this.lent.delete(this.lent.keys().next().value as number);
  }
}
