import { ABSENT, isNode, type Value } from '../../src/model/graph/graph';
import { contentAt, unwrap } from '../../src/model/graph/versions';

/** A recorded value in the form of the page's deep copies. */
export function copyRecorded(root: Value, at: number) {
  const copies = new Map();
  const slots = (node) => {
    const { keys, values } = contentAt(node, at);
    return { keys: [...keys].map(copy), values: [...values].map(copy) };
  };
  function copy(wrapped) {
    const value = unwrap(wrapped, at);
    if (value === ABSENT) return { kind: 'hole' };
    if (!isNode(value)) return value;
    if (value.label === '(getter)') return { kind: 'getter' };
    if (copies.has(value)) return copies.get(value);
    const node = { kind: value.kind, label: value.kind === 'opaque' ? '' : value.label };
    copies.set(value, node);
    return Object.assign(node, slots(value), { named: value.extras && slots(value.extras) });
  }
  return copy(root);
}

const NO_SLOTS = { keys: [], values: [] };
const isCopy = (value) => typeof value === 'object' && value !== null;
const describe = (value) =>
  isCopy(value) ? `${value.kind} ${value.label ?? ''}` : `${typeof value} ${Object.is(value, -0) ? '-0' : value}`;

interface Comparison {
  /** The two must be copies of the very same objects. */
  identity?: boolean;
  /** Top-level keys to leave out. */
  without?: string[];
  /** Vue tracks no named property of an array or a collection. */
  named?: boolean;
}

/** The first way in which two copies differ, in values, key order or what is shared. */
export function firstDifference(actual, expected, { identity, without = [], named = true }: Comparison = {}) {
  const [forth, back] = [new Map(), new Map()];

  function inSlots(one, other, path) {
    if (one.values.length !== other.values.length) {
      const list = ({ keys, values }) => (keys.length > 0 ? keys : values).map(describe).join(', ');
      return `${path} holds [${list(one)}], not [${list(other)}]`;
    }
    for (let at = 0; at < one.values.length; at++) {
      const name = typeof other.keys[at] === 'string' ? other.keys[at] : at;
      const found =
        inValues(one.keys[at], other.keys[at], `${path} key ${at}`) ??
        inValues(one.values[at], other.values[at], `${path}/${name}`);
      if (found) return found;
    }
  }

  function inValues(one, other, path) {
    if (identity && (one?.kind === 'ref' || other?.kind === 'ref') && one?.live !== other?.live)
      return `${path} is another ref`;
    for (let hops = 0; one?.kind === 'ref' && hops < 100; hops++) one = one.values[0];
    for (let hops = 0; other?.kind === 'ref' && hops < 100; hops++) other = other.values[0];
    if (!isCopy(one) || !isCopy(other) || one.kind !== other.kind || one.label !== other.label)
      return Object.is(one, other) ? undefined : `${path} is ${describe(one)}, not ${describe(other)}`;
    if (!one.values) return undefined;
    if (forth.has(one) || back.has(other)) return forth.get(one) === other ? undefined : `${path} is shared otherwise`;
    forth.set(one, other);
    back.set(other, one);
    if (identity && one.live !== other.live) return `${path} is another object`;
    const found = inSlots(one, other, path);
    return found ?? (named ? inSlots(one.named ?? NO_SLOTS, other.named ?? NO_SLOTS, `${path} named`) : undefined);
  }

  const trim = (root) => {
    if (without.length === 0) return root;
    const isKept = (_, at) => !without.includes(root.keys[at]);
    return { ...root, keys: root.keys.filter(isKept), values: root.values.filter(isKept) };
  };
  return inValues(trim(actual), trim(expected), 'state');
}
