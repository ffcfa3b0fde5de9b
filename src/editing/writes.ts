import { GraphNode, isKeyed, isLeaf, isNode, ownExtras, type NodeKind, type Value } from '../model/graph/graph';
import { contentAt, holdersOf, unwrap } from '../model/graph/versions';
import { reference } from '../model/literal/original';
import { encodeSnapshot } from '../model/wire/encoder';
import type { Operand, Write } from '../protocol/experiment-commands';

/** No other node has this id. */
const LIST_ID = Number.MAX_SAFE_INTEGER;

/** Typed values count up from the first made id and copies down from the last, so one operand can hold several. */
let lastCopyId = LIST_ID;

export function madeNode(kind: NodeKind, label = ''): GraphNode {
  return new GraphNode(--lastCopyId, kind, label);
}

/** A recorded value as the app has it now, not as a copy. */
export function byReference(value: Value): Value {
  return isNode(value) ? reference(value) : value;
}

/** A recorded value as it was at an entry, to be made anew. Leaves, and the objects to `keep`, are the app's own. */
export function copyAt(value: Value, at: number, keep: (node: GraphNode) => boolean): Value {
  const copies = new Map<GraphNode, GraphNode>();
  const copy = (wrapped: Value): Value => {
    const node = unwrap(wrapped, at);
    if (!isNode(node)) return node;
    if (node.kind === 'pending') throw new Error('Part of this value has not arrived yet. Try again in a moment.');
    if (!copies.has(node))
      copies.set(node, isLeaf(node.kind) || keep(node) ? reference(node) : madeNode(node.kind, node.label));
    return copies.get(node);
  };
  const result = copy(value);
  // A Map's iterator also visits what is added meanwhile.
  for (const [node, made] of copies) {
    if (made.kind === 'opaque') continue;
    const { keys, values } = contentAt(node, at);
    Object.assign(made, { keys: keys.map(copy), values: values.map(copy), extras: copy(ownExtras(node)) });
  }
  return result;
}

export function isInState(root: GraphNode, node: GraphNode, at: number): boolean {
  const reached = new Set([node]);
  for (const child of reached) {
    if (child === root) return true;
    for (const holder of holdersOf(child)) {
      const { keys, values } = contentAt(holder, at);
      if (holder.extras === child || values.includes(child) || keys.includes(child)) reached.add(holder);
    }
  }
  return false;
}

export function listOperand(items: Value[]): Operand {
  return encodeSnapshot(new GraphNode(LIST_ID, 'array', '', undefined, items));
}

export function setWrite(node: GraphNode, key: Value, value: Value, position?: number): Write {
  return { op: 'set', node: node.id, key: encodeSnapshot(key), value: encodeSnapshot(value), position };
}

/** `content` has the id of one of the app's objects. */
export function refillWrite(content: GraphNode): Write {
  return { op: 'refill', node: content.id, content: encodeSnapshot(content) };
}

export function deleteWrite(node: GraphNode, key: Value): Write {
  return { op: 'delete', node: node.id, key: encodeSnapshot(key) };
}

export function spliceWrite(node: GraphNode, position: number, count: number, items: Value[] = []): Write {
  return { op: 'splice', node: node.id, position, count, items: listOperand(items) };
}

export function hasMembers({ kind }: GraphNode): boolean {
  return isKeyed(kind) || kind === 'array' || kind === 'set';
}
