import { isLeaf, isNode, type Primitive, type Value } from '../graph/graph';
import { spellingOf } from '../value-classes/meaning';
import { contentAt, unwrap } from '../graph/versions';

const ID_KEYS = ['id', '_id', 'uuid', 'uid', 'key', 'sku', 'slug'];
/** How many members a fingerprint takes at each depth. */
const BREADTH = [64, 12, 6];

/** The id-like field of a record. */
export function idOf(wrapped: Value, at: number): { field: string; equals: Primitive } | undefined {
  const value = unwrap(wrapped, at);
  if (!isNode(value) || value.kind !== 'object') return undefined;
  const { keys, values } = contentAt(value, at);
  for (const field of ID_KEYS) {
    const position = keys.indexOf(field);
    const id = position < 0 ? undefined : unwrap(values[position], at);
    if (id !== undefined && id !== null && typeof id !== 'object' && typeof id !== 'symbol')
      return { field, equals: id };
  }
  return undefined;
}

/** Equal for equal copies. It looks only so far, which is safe: what it pairs is compared in full afterwards. */
export function fingerprint(wrapped: Value, at: number, depth = 0): string {
  const value = unwrap(wrapped, at);
  if (typeof value === 'string') return `"${value.slice(0, 200)}`;
  if (!isNode(value)) return Object.is(value, -0) ? '-0' : `${String(value)}${typeof value === 'bigint' ? 'n' : ''}`;
  // In typed text, an unchanged date or decimal is an `opaque` node with its spelling as the label.
  const summary = value.kind === 'opaque' ? value.label : spellingOf(value, at);
  if (summary !== undefined) return `=${summary.slice(0, 200)}`;
  if (isLeaf(value.kind) || depth === BREADTH.length) return value.kind + value.label;
  const { keys, values } = contentAt(value, at);
  const members = values.slice(0, BREADTH[depth]).map((member) => fingerprint(member, at, depth + 1));
  return `${value.kind}${typeof keys[0] === 'string' ? keys[0] : ''}(${members.join()})`;
}

/** A record's plain fields, each as a text that is equal when key and value are. Text values start with a quote. */
export function traitsOf(wrapped: Value, at: number): string[] {
  const value = unwrap(wrapped, at);
  if (!isNode(value) || value.kind !== 'object' || spellingOf(value, at)) return [];
  const { keys, values } = contentAt(value, at);
  return keys.slice(0, BREADTH[0]).flatMap((key, position) => {
    const member = unwrap(values[position], at);
    return isNode(member) ? [] : [`${fingerprint(member, at)}\0${fingerprint(key, at)}`];
  });
}
