import { ABSENT, isLeaf, isNode, ownExtras, type GraphNode, type Value } from './graph';
import { contentAt, unwrap } from './versions';

export interface Reviver {
  /** Objects that the caller has made already, such as those that need a constructor. */
  finished?: ReadonlyMap<GraphNode, object>;
  /** Gives the value to use for a symbol, a masked value or an object kept by reference. The default is `undefined`. */
  leaf?(node: GraphNode): unknown;
  /** The prototype for a class name, where one is known. */
  prototypeOf?(label: string, node: GraphNode): object | undefined;
}

/** Builds JavaScript values from a graph as it is at entry `at`, with its shared references and cycles. */
export function materialize(root: Value, at = 0, reviver: Reviver = {}): unknown {
  const built = new Map<GraphNode, unknown>();
  const build = (wrapped: Value): unknown => {
    const value = unwrap(wrapped, at);
    if (!isNode(value)) return value === ABSENT ? undefined : value;
    if (reviver.finished?.has(value)) return reviver.finished.get(value);
    if (!built.has(value)) built.set(value, createEmpty(value, at, reviver));
    return built.get(value);
  };
  const fillProperties = (node: GraphNode, target: object): void => {
    const { keys, values } = contentAt(node, at);
    keys.forEach((key, position) => {
      const name = isNode(key) ? build(key) : key;
      const value = build(values[position]);
      if (typeof name !== 'string' && typeof name !== 'symbol') return;
      if (name === 'length' && Array.isArray(target)) {
        if (typeof value === 'number' && value >>> 0 === value) target.length = value;
      } else {
        // Assigning to a key named `__proto__` would set the prototype, so the property is defined instead.
        const enumerable = node.kind !== 'error' || (name !== 'message' && name !== 'stack' && name !== 'cause');
        Reflect.defineProperty(target, name, { value, enumerable, writable: true, configurable: true });
      }
    });
  };

  const result = build(root);
  // The loop also visits the nodes that `build` adds meanwhile, so a deep graph cannot overflow the call stack.
  for (const [node, target] of built) {
    if (isLeaf(node.kind) || node.kind === 'ref') continue;
    if (node.kind === 'regexp' && !(target instanceof RegExp)) continue;
    const { keys, values } = contentAt(node, at);
    if (node.kind === 'map')
      keys.forEach((key, index) => (target as Map<unknown, unknown>).set(build(key), build(values[index])));
    else if (node.kind === 'set') for (const value of values) (target as Set<unknown>).add(build(value));
    else if (node.kind === 'array') {
      (target as unknown[]).length = values.length;
      values.forEach((value, index) => value !== ABSENT && ((target as unknown[])[index] = build(value)));
    } else fillProperties(node, target as object);
    const extras = ownExtras(node);
    if (extras) fillProperties(extras, target as object);
    const prototype = node.label ? reviver.prototypeOf?.(node.label, node) : undefined;
    if (prototype) Object.setPrototypeOf(target, prototype);
  }
  return result;
}

const ERRORS = [TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError];

function createEmpty(node: GraphNode, at: number, reviver: Reviver): unknown {
  const [first, second] = contentAt(node, at).values;
  switch (node.kind) {
    case 'object':
      return {};
    case 'array':
      return [];
    case 'map':
      return new Map();
    case 'set':
      return new Set();
    case 'date':
      return new Date(typeof first === 'number' ? first : NaN);
    case 'regexp':
      try {
        return new RegExp(String(first), String(second));
      } catch {
        // The pattern is invalid here: it may come from a damaged file, or from an engine with newer syntax.
        return reviver.leaf?.(node);
      }
    case 'error': {
      const error = new (ERRORS.find(({ name }) => name === node.label) ?? Error)();
      delete error.stack;
      return error;
    }
    default:
      return reviver.leaf ? reviver.leaf(node) : undefined;
  }
}
