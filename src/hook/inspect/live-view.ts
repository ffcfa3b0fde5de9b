import { fromData } from '../../model/graph/from-data';
import { GraphNode, type Value } from '../../model/graph/graph';
import { ownValue, sourceOf } from '../natives';
import { classify, classifyUnreadable, summarizeBuiltIn } from '../nodes/classify';
import { setupStateOf, type Vm } from '../reactivity/components';
import { isObservedByVue2, VUE_KEYS, withoutWrappers } from '../reactivity/live-values';

const MAX_MEMBERS = 1000;

/** Stands for a getter of the app's, which runs only when the user expands it. */
class Unread {
  constructor(readonly read: () => unknown) {}
}

const isNative = (code: unknown): boolean => /\[native code]\s*}$/.test(sourceOf(code));

export function summarize(raw: object): string {
  if (raw instanceof Unread) return '(getter)';
  try {
    const { kind, label, platform } = classify(raw);
    if (platform) return summarizeBuiltIn(raw);
    if (kind === 'opaque') return label;
    if (kind === 'array') return `${label || 'Array'}(${(raw as unknown[]).length})`;
    if (kind === 'date') return `Date(${Date.prototype.toJSON.call(raw)})`;
    if (kind === 'regexp') return RegExp.prototype.toString.call(raw);
    return label || (kind === 'object' ? '{…}' : `${kind[0].toUpperCase()}${kind.slice(1)}`);
  } catch {
    return classifyUnreadable(raw).label;
  }
}

/** What an object holds, by name. */
function* membersOf(raw: object): Generator<[string, unknown]> {
  if (raw instanceof Unread) return yield ['value', raw.read()];
  if (typeof raw === 'function') return yield* Object.entries({ name: ownValue(raw, 'name'), source: sourceOf(raw) });
  const { kind, label, platform } = classify(raw);
  if (platform?.kind === 'map')
    return yield* platform.read(raw).map((pair, index): [string, unknown] => [String(index), pair]);
  if (platform) yield* platform.read(raw).filter(([name]) => name === 'value');
  if (label === 'Component' && '$el' in raw) {
    // Vue 3 warns when a component's keys are listed.
    const { $props, $data, $el } = raw as Vm;
    return yield* Object.entries({ $props, $data, setup: setupStateOf(raw as Vm), $el });
  }
  const isBuiltIn = platform !== undefined || (kind === 'opaque' && !label.startsWith('markRaw'));
  const items = raw instanceof ArrayBuffer ? new Uint8Array(raw) : raw;
  if (items instanceof Map || items instanceof Set || (ArrayBuffer.isView(items) && Symbol.iterator in items)) {
    let index = 0;
    for (const item of items as Iterable<unknown>) yield [String(index++), item];
    return;
  }
  const seen = new Set<PropertyKey>(VUE_KEYS);
  for (let link: object | null = raw; link; link = isBuiltIn ? Reflect.getPrototypeOf(link) : null) {
    for (const key of Reflect.ownKeys(link)) {
      const { get, value } = Reflect.getOwnPropertyDescriptor(link, key) ?? {};
      if (seen.has(key) || (link !== raw && (!get || key === '__proto__'))) continue;
      seen.add(key);
      const read = (): unknown => get?.call(raw);
      // The browser's getters are safe to run, and so are those with which Vue 2 watches an object.
      const isSafe = isNative(get) || isObservedByVue2(raw);
      const member = !get ? value : isSafe ? readQuietly(read) : new Unread(read);
      // Inherited members that are `null` are left out: an element has a hundred unset event handlers.
      if (member !== null || link === raw) yield [String(key), member];
    }
  }
}

function readQuietly(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return new Unread(read);
  }
}

/** The members of the object that `path` leads to. Nested objects are only summarised, so their size costs nothing. */
export function viewLive(origin: object, path: string[]): Value {
  let target = withoutWrappers(origin);
  for (const name of path) {
    const holder = target as object;
    target = undefined;
    for (const [key, member] of membersOf(holder)) {
      if (key !== name) continue;
      target = withoutWrappers(member);
      break;
    }
    if (Object(target) !== target) throw new Error('It is no longer there.');
  }
  const view: Record<string, unknown> = Object.create(null);
  let count = 0;
  for (const [key, member] of membersOf(target as object)) {
    if (++count > MAX_MEMBERS) {
      view['…'] = new GraphNode(0, 'symbol', `Only the first ${MAX_MEMBERS} are listed`);
      break;
    }
    const value = withoutWrappers(member);
    view[key] = Object(value) === value ? new GraphNode(0, 'opaque', summarize(value as object)) : value;
  }
  return fromData(view);
}
