import { isVue2, Vue } from './vue';

const SYMBOLS = [Symbol('one'), Symbol.for('two')];
const PRIMITIVES = [
  ...[0, 1, 2, 3, -0, NaN, Infinity, 0.1, 2n ** 70n, true, false, null, undefined],
  ...['', 'a', '1', '[-1]', '\ud800', ...SYMBOLS],
];
const KEYS = ['a', 'b', 'c', 'id', '0', '7', '', 'a.b', 'length', 'value', 'constructor', '__proto__', ...SYMBOLS];

export const among = (list, pick) => list[pick % list.length];
export const keyFor = (pick) => among(KEYS, pick);
export const primitiveFor = (pick) => among(PRIMITIVES, pick);

/** What is kept by reference, and the app's own accessors. */
export const opaque = new WeakSet();
export const appGetters = new WeakSet();

class Account {
  #secret = 1;

  get secret() {
    return this.#secret;
  }
}

function fill(target, members) {
  for (const [pick, value] of members) {
    Object.defineProperty(target, keyFor(pick), { value, enumerable: true, writable: true, configurable: true });
  }
  return target;
}

/** An object that tells of every call of its own code. */
function spy(members, note) {
  const target = Object.create({
    toJSON: () => note('toJSON'),
    toString: () => (note('toString'), ''),
    valueOf: () => note('valueOf'),
    get inherited() {
      return note('inherited getter');
    },
  });
  // Vue 2 hides the app's getter inside its own, which has to be read.
  const get = () => (isVue2 || note('getter'), 7);
  appGetters.add(get);
  Object.defineProperty(target, 'spied', { get, set: () => note('setter'), enumerable: true, configurable: true });
  // No jump can undo Vue 2's wrapping of the getter, so that happens at once.
  return isVue2 ? fill(Vue.observable(target), members) : fill(target, members);
}

const OPAQUE = [
  () => () => {},
  () => Promise.resolve(),
  () => new Uint8Array(2),
  () => new WeakMap(),
  () => Vue.markRaw?.({ inner: {} }) ?? new ArrayBuffer(1),
];

const items = (members) => members.map(([, value]) => value);
/** Vue 2.6 has none of these. */
const through = (name, value) => (Vue[name] ? Vue[name](value) : value);

const HOLDERS = {
  object: (members) => fill({}, members),
  instance: (members) => fill(new Account(), members),
  bare: (members) => fill(Object.create(null), members),
  frozen: (members) => Object.freeze(fill({}, members)),
  error: (members) => fill(Object.assign(new TypeError('wrong'), { stack: 'here' }), members),
  spy,
  array: items,
  sparse: (members) => members.reduce((array, [pick, value]) => ((array[pick % 6] = value), array), []),
  map: (members) => new Map(members.map(([pick, value]) => [pick % 5 ? primitiveFor(pick) : value, value])),
  set: (members) => new Set(items(members)),
  ref: (members) => through('ref', items(members)[0]),
  shallowRef: (members) => through('shallowRef', fill({}, members)),
  shallowReactive: (members) => through('shallowReactive', fill({}, members)),
  readonly: (members) => (isVue2 ? fill({}, members) : Vue.readonly(fill({}, members))),
};

/** Vue 2 overflows its stack on a ring of arrays, and its deep watchers on a ring of objects that it has not observed. */
function ringSafe(value, target, isInArray) {
  if (!isVue2 || !target || Object(value) !== value) return value;
  if (!target.__ob__ && !value.__ob__) return null;
  return isInArray && Array.isArray(value) ? ringSafe({ list: value }, target) : value;
}

/** Makes the value that a program describes. `source` has the objects that exist, the payload, and `note`. */
export function makeValue([kind, detail], source, target?, isInArray = true, staysPut = Array.isArray(target)) {
  if (kind in HOLDERS) {
    // No jump can undo that Vue 2.7 unwraps a ref, once it observes the plain object that holds it.
    if (isVue2 && !staysPut && /ref$/i.test(kind)) kind = 'object';
    const isArray = kind === 'array' || kind === 'sparse' || kind === 'ref';
    const keepsRefs = ['array', 'sparse', 'map', 'set'].includes(kind);
    const make = (member) => makeValue(member, source, target, isArray && isInArray, keepsRefs);
    const members = detail.map(([pick, member]) => [pick, make(member)]);
    return HOLDERS[kind](members, source.note);
  }
  if (kind === 'primitive') return primitiveFor(detail);
  if (kind === 'date') return new Date(detail % 9 ? detail : NaN);
  if (kind === 'regexp') return new RegExp(`a{${detail % 2}}`, 'g');
  if (kind === 'rows') return Array.from({ length: detail % 100 ? 3 : 110 }, (_, id) => ({ id, n: detail % (id + 2) }));
  if (kind === 'opaque') {
    const value = among(OPAQUE, detail)();
    opaque.add(value);
    return value;
  }
  const existing = kind === 'payload' ? source.payload : among(source.known, detail);
  // If Vue 2 comes to observe it and it ends up in no new slot, only the full compare finds out.
  if (isVue2 && source.onlySeen && !existing?.__ob__) return null;
  return ringSafe(existing, target, isInArray && (Array.isArray(target) || target?.__v_isRef));
}
