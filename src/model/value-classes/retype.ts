import { isNode, type GraphNode, type NodeKind, type Value } from '../graph/graph';
import { contentAt, unwrap } from '../graph/versions';
import { meaningOf } from './meaning';
import type { FieldValues } from './slots';

export interface NodeFactory {
  node(kind: NodeKind, label: string, values: Value[], keys?: Value[]): GraphNode;
  /** Makes a reference to an object that the new value shares with the sample, such as its locale. */
  share(node: GraphNode): Value;
}

/**
 * Makes an instance that stands for `text`, by copying `sample` with its class, zone and locale and changing its
 * fields.
 */
export function instanceLike(sample: GraphNode, at: number, text: string, maker: NodeFactory): GraphNode | undefined {
  const copyWithChanges = (original: Value, changes: FieldValues): GraphNode => {
    const { keys, values } = isNode(original) ? contentAt(original, at) : { keys: [], values: [] };
    const slots = new Map<Value, Value>(keys.map((key, position) => [key, unwrap(values[position], at)]));
    const made = new Map<Value, Value>(
      [...slots].map(([key, value]) => [key, isNode(value) ? maker.share(value) : value]),
    );
    for (const [key, change] of Object.entries(changes)) {
      if (change === undefined) made.delete(key);
      else if (change instanceof Date) made.set(key, maker.node('date', '', [change.getTime()]));
      else if (Array.isArray(change)) made.set(key, maker.node('array', '', change));
      else made.set(key, typeof change === 'object' && change ? copyWithChanges(slots.get(key), change) : change);
    }
    return maker.node('object', isNode(original) ? original.label : '', [...made.values()], [...made.keys()]);
  };
  const changes = meaningOf(sample, at)?.fieldsFor?.(text);
  return changes && copyWithChanges(sample, changes);
}
