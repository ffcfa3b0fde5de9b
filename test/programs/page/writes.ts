import { kindOf } from './copy';
import { among, keyFor, primitiveFor } from './values';
import { isVue2, kit, toRaw } from './vue';

// An operation is `[how Vue 2 comes to see it, the write]`. `method`: on any observed object. `setter`: where the key
// is reactive. `never`: not at all. Vue 3 sees all through its proxies, but for those marked `blind`.

/** An order that calls none of the app's code. */
const rank = (value) => (typeof value === 'number' && value === value ? value : (typeof value).length);

const OBJECT = [
  ['setter', (object, { existing, value }) => (object[existing] = value)],
  ['setter', (object, { existing, value }) => (object[existing] = value)],
  ['setter', (object, { existing }) => (object[existing] = nearCopy(object[existing]))],
  ['added', (object, { key, value }) => kit.set(object, key, value)],
  ['added', (object, { key, value }) => kit.set(object, key, value)],
  ['method', (object, { existing }) => kit.delete(object, existing)],
  ['method', (object, { existing, value }) => (kit.delete(object, existing), kit.set(object, existing, value))],
  ['never', (object, { key, value }) => (object[key] = value)],
  ['never', (object, { existing }) => delete object[existing]],
];

const NAMED = [
  'blind',
  (target, { pick, value }) => (pick % 3 ? (target[among('xy', pick)] = value) : delete target.x),
];

const ARRAY = [
  ['method', (array, { value }) => array.push(value)],
  ['method', (array, { value }) => array.push(value, 1)],
  ['method', (array, { value }) => array.unshift(value)],
  ['method', (array) => array.pop()],
  ['method', (array) => array.shift()],
  ['method', (array, { at, pick, value }) => array.splice(at, pick % 3, value)],
  ['method', (array, { at, pick }) => array.splice(pick % 2 ? at : -at, 1)],
  ['method', (array, { at }) => array.splice(at)],
  ['method', (array) => array.reverse()],
  ['method', (array) => array.sort((a, b) => rank(b) - rank(a))],
  ['method', (array, { at, value }) => kit.set(array, at, value)],
  ['method', (array, { at }) => kit.delete(array, at)],
  ['never', (array, { at, value }) => (array[at] = value)],
  ['never', (array, { at }) => (array.length = at)],
  ['never', (array, { at }) => delete array[at]],
  ['never', (array, { at, value }) => array.fill(value, at)],
  ['never', (array, { at }) => array.copyWithin(0, at)],
  NAMED,
];

const member = (collection, pick) => among([...collection.keys()], pick);

const MAP = [
  ['never', (map, { pick, value, round }) => map.set(round || primitiveFor(pick), value)],
  ['never', (map, { pick, value }) => map.set(value, pick)],
  ['never', (map, { pick, value }) => map.set(member(map, pick), value)],
  ['never', (map, { pick }) => map.delete(member(map, pick))],
  ['never', (map, { pick, value }, key = member(map, pick)) => (map.delete(key), map.set(key, value))],
  ['never', (map) => map.clear()],
  NAMED,
];

const SET = [
  ['never', (set, { value, round }) => set.add(round || value)],
  ['never', (set, { value }) => set.add(value)],
  ['never', (set, { pick }) => set.delete(member(set, pick))],
  ['never', (set, { pick }, item = member(set, pick)) => (set.delete(item), set.add(item))],
  ['never', (set) => set.clear()],
  NAMED,
];

const OPERATIONS = {
  object: OBJECT,
  error: [...OBJECT, ['never', (error, { pick }) => (error.message = `wrong ${pick}`)]],
  array: ARRAY,
  map: MAP,
  set: SET,
  date: [['blind', (date, { pick }) => date.setTime(pick)], NAMED],
  regexp: [NAMED],
  ref: [['ref', (ref, { value }) => (ref.value = value)]],
};

/** What an immutable update makes. */
function nearCopy(value) {
  const kind = Object(value) === value && kindOf(toRaw(value));
  if (kind === 'array')
    return value.slice(1).map((item, at) => (at % 2 ? item : nearCopy(Array.isArray(item) || item)));
  return kind === 'object' ? { ...value, b: 1 } : [value];
}

function isSeen(how, target, { existing, key }) {
  if (how === 'ref') return true;
  if (!isVue2) return how !== 'blind' && toRaw(target) !== target;
  const isReactive = (name) => Boolean(Object.getOwnPropertyDescriptor(target, name)?.get);
  if (!Object.hasOwn(target, '__ob__')) return false;
  if (how === 'added') return typeof key === 'string' && (isReactive(key) || !Object.hasOwn(target, key));
  return how === 'setter' ? isReactive(existing) : how === 'method' && typeof existing !== 'symbol';
}

/** Picks the write's operation for its target. It leaves `fixed` keys alone, and only assigns to `bound` ones. */
export function planWrite(target, { operation, key: pick }, round, { fixed, bound } = { fixed: [], bound: [] }) {
  const raw = toRaw(target);
  const kind = kindOf(raw);
  const [how, run] = among(OPERATIONS[kind], operation);
  pick += round;
  // Assigned, `__proto__` would set the prototype.
  const avoided = ['__proto__', ...fixed, ...(how === 'setter' ? [] : bound)];
  const usable = (key) => (avoided.includes(key) ? 'c' : key);
  const key = round > 0 ? `k${round}` : usable(keyFor(pick));
  const own = kind === 'array' ? [] : Reflect.ownKeys(raw).filter((name) => name !== '__ob__' && name !== 'stack');
  const chosen =
    among(
      own.filter((name) => !/^(message|__v_)/.test(String(name))),
      pick,
    ) ?? key;
  const existing = usable(chosen);
  const details = { pick, round, key, existing, at: kind === 'array' ? pick % (raw.length + 2) : 0 };
  return {
    isSeen: isSeen(how, target, details),
    run: (value) =>
      run(target, { ...details, value: (kind === 'ref' || bound.includes(existing)) && value?.__v_isRef ? 0 : value }),
  };
}
