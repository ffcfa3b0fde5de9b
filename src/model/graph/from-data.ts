import { ABSENT, GraphNode, isNode, type NodeKind, type Value } from './graph';

function kindOf(data: object): NodeKind {
  if (Array.isArray(data)) return 'array';
  if (data instanceof Map) return 'map';
  if (data instanceof Set) return 'set';
  if (data instanceof Date) return 'date';
  if (data instanceof RegExp) return 'regexp';
  return data instanceof Error ? 'error' : 'object';
}

/**
 * Makes a graph without history from plain data, such as parsed text. Do not pass an app's objects: reading them here
 * would run their getters. A `GraphNode` in the data becomes a node of the same kind and label, without slots.
 * `labelOf` gives an object's class name.
 */
export function fromData(root: unknown, labelOf?: (data: object) => string | undefined): Value {
  const nodes = new Map<unknown, GraphNode>();
  const convert = (data: unknown): Value => {
    if (typeof data === 'function' || typeof data === 'symbol' || (typeof data === 'object' && data !== null)) {
      if (!nodes.has(data)) nodes.set(data, createNode(nodes.size, data));
      return nodes.get(data);
    }
    return data as Value;
  };
  const shapes = new Map<string, readonly string[]>();
  const sharedKeys = (keys: string[]): readonly string[] => {
    const name = JSON.stringify(keys);
    if (!shapes.has(name)) shapes.set(name, Object.freeze(keys));
    return shapes.get(name)!;
  };
  const result = convert(root);
  if (!isNode(result)) return result;
  // The loop also visits the nodes that `convert` adds meanwhile, so deep data cannot overflow the call stack.
  for (const [data, node] of nodes) {
    if (data instanceof GraphNode || typeof data !== 'object' || data === null) continue;
    node.label = labelOf?.(data) ?? node.label;
    if (Array.isArray(data)) node.values = Array.from(data, (item, index) => (index in data ? convert(item) : ABSENT));
    else if (data instanceof Map)
      [node.keys, node.values] = [Array.from(data.keys(), convert), Array.from(data.values(), convert)];
    else if (data instanceof Set) node.values = Array.from(data, convert);
    else if (data instanceof Date) node.values = [data.getTime()];
    else if (data instanceof RegExp) node.values = [data.source, data.flags];
    else {
      const keys = data instanceof Error ? [...new Set(['message', ...Object.keys(data)])] : Object.keys(data);
      [node.keys, node.values] = [sharedKeys(keys), keys.map((key) => convert((data as Record<string, unknown>)[key]))];
    }
  }
  return result;
}

function createNode(id: number, data: object | symbol): GraphNode {
  if (data instanceof GraphNode) return new GraphNode(id, data.kind, data.label);
  if (typeof data === 'symbol') return new GraphNode(id, 'symbol', String(data));
  if (typeof data === 'function') return new GraphNode(id, 'opaque', `ƒ ${data.name}()`);
  return new GraphNode(id, kindOf(data), data instanceof Error ? data.name : '');
}
