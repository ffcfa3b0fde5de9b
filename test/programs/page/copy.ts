import { appGetters, opaque } from './values';
import { isRef, isVue2, toRaw } from './vue';

// The independent deep copy. It shares no code with the hook. A copy of an object is
// `{ kind, label, keys, values, named, live }`, and `live` is the object itself.

const HOLE = { kind: 'hole' };
const GETTER = { kind: 'getter' };

const isEnumerable = (raw, key) => Object.prototype.propertyIsEnumerable.call(raw, key);
const isIndex = (key) => typeof key === 'string' && /^\d+$/.test(key);

export function kindOf(raw) {
  if (typeof raw === 'symbol') return 'symbol';
  if (opaque.has(raw)) return 'opaque';
  if (isRef(raw)) return 'ref';
  if (Array.isArray(raw)) return 'array';
  const kinds = ['Map', 'Set', 'Date', 'RegExp', 'Error'];
  const tag = Object.prototype.toString.call(raw).slice(8, -1);
  return kinds.includes(tag) ? tag.toLowerCase() : 'object';
}

/**
 * With `asApp`, it reads as a render does, through Vue. It returns the copy, and every object met in the form in which
 * it was met.
 */
export function deepCopy(root, asApp = false) {
  const copies = new Map();
  const met = [];

  function properties(source, raw, names) {
    const values = names.map((name) => {
      // Vue hears of `in`, and the getter does not run.
      if (name in source && appGetters.has(Object.getOwnPropertyDescriptor(raw, name).get)) return GETTER;
      return copy(source[name]);
    });
    return { keys: names.map(copy), values };
  }

  function copy(value) {
    if (Object(value) !== value && typeof value !== 'symbol') return value;
    const raw = typeof value === 'object' ? toRaw(value) : value;
    const isView = raw !== value && !asApp && (value.__v_isReadonly || value.__v_isShallow) && !isRef(raw);
    if (isView) return { kind: 'ref', values: [copy(raw)], live: value };
    if (copies.has(raw)) return copies.get(raw);
    const kind = kindOf(raw);
    const node = { kind, label: '', keys: [], values: [], named: undefined, live: raw };
    copies.set(raw, node);
    if (kind === 'symbol') node.label = String(raw);
    if (kind === 'symbol' || kind === 'opaque') return node;
    met.push(value);
    // As a deep watcher does, for what it reaches through a Map or a plain property.
    if (asApp && isVue2) raw.__ob__?.dep.depend();
    const source = asApp ? value : raw;
    if (kind === 'ref') {
      node.values.push(copy(asApp || isVue2 || !('_rawValue' in raw) ? source.value : raw._rawValue));
      return node;
    }
    const names = Reflect.ownKeys(source).filter((key) => isEnumerable(raw, key));
    if (kind === 'object' || kind === 'error') {
      const prototype = Object.getPrototypeOf(raw);
      const name = prototype && Object.hasOwn(prototype, 'constructor') ? prototype.constructor.name : '';
      node.label = name === 'Object' ? '' : name;
      const about = kind === 'error' ? ['message', 'stack'] : [];
      return Object.assign(node, properties(source, raw, [...new Set([...about, ...names])]));
    }
    if (kind === 'array') {
      for (let at = 0; at < source.length; at++) node.values.push(at in source ? copy(source[at]) : HOLE);
    } else if (kind === 'date') node.values.push(raw.getTime());
    else if (kind === 'regexp') node.values.push(raw.source, raw.flags);
    else {
      source.forEach((item, key) => {
        if (kind === 'map') node.keys.push(copy(key));
        node.values.push(copy(item));
      });
    }
    const named = names.filter((name) => kind !== 'array' || !isIndex(name));
    if (named.length > 0) node.named = properties(raw, raw, named);
    return node;
  }

  return { root: copy(root), met, holds: (object) => copies.has(toRaw(object)) };
}
