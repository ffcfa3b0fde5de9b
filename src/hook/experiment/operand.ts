import { GraphNode, isLeaf, isNode, type Value } from '../../model/graph/graph';
import { unwrap } from '../../model/graph/versions';
import { SPECIAL_VALUES, type WireValue } from '../../model/wire/wire';
import type { Operand } from '../../protocol/experiment-commands';

/** More parts than any date, decimal or rectangle has, with its locale. The limit also ends a walk round a cycle. */
const MAX_COMPARED = 1000;

/** A small decoder without checks: a client made the operand, and the model's decoder would add to the hook's size. */
export function readOperand({ value, updates }: Operand): { root: Value; nodes: GraphNode[] } {
  const nodes = new Map<number, GraphNode>();
  const nodeOf = (id: number): GraphNode => nodes.get(id) ?? nodes.set(id, new GraphNode(id, 'pending')).get(id)!;
  const read = (wire: WireValue): Value => {
    if (!Array.isArray(wire)) return wire;
    const [code] = wire;
    return typeof code === 'string' ? BigInt(code) : code < 0 ? SPECIAL_VALUES[-1 - code] : nodeOf(code);
  };
  for (const update of updates) {
    if (update.type === 'extras') nodeOf(update.owner).extras = nodeOf(update.extras);
    if (update.type !== 'nodes') continue;
    for (const [id, shape, ...values] of update.nodes) {
      const [kind, label, keys] = update.shapes[shape];
      Object.assign(nodeOf(id), { kind, label, keys: keys.map(read), values: values.map(read) });
    }
  }
  return { root: read(value), nodes: [...nodes.values()] };
}

/** Whether each of an operand's values is the app's value at the same position, or an equal copy of it. */
export function areCopies(given: readonly Value[], own: readonly Value[]): boolean {
  const pairs = [[given, own]];
  for (const [left, right] of pairs) {
    if (left.length !== right.length || pairs.length > MAX_COMPARED) return false;
    for (let index = 0; index < left.length; index++) {
      const [one, other]: Value[] = [left[index], unwrap(right[index], 0)];
      if (!isNode(one) || !isNode(other)) {
        if (!Object.is(one, other)) return false;
      } else if (isLeaf(one.kind)) {
        if (one.id !== other.id) return false;
      } else if (one.kind !== other.kind || one.label !== other.label) return false;
      else pairs.push([one.keys, other.keys], [one.values, other.values]);
    }
  }
  return true;
}
