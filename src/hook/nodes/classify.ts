import type { NodeKind } from '../../model/graph/graph';
import { isObject, ownValue, sourceOf } from '../natives';
import { platformFor, type Platform } from '../platform/classes';
import { NativeMembers } from '../platform/members';
import { frameworkLabel } from './framework';
import { Accessor } from './node';

export interface Class {
  kind: NodeKind;
  label: string;
  /** For one of the browser's data objects. */
  platform?: Platform;
}

interface Lineage extends Class {
  /** The nearest built-in prototype. */
  native?: object;
  members?: NativeMembers;
}

const PLAIN: Lineage = { kind: 'object', label: '' };
const ARRAY: Lineage = { kind: 'array', label: '' };
const KINDS = new Map<string, NodeKind>([
  ['Object', 'object'],
  ['Array', 'array'],
  ['Map', 'map'],
  ['Set', 'set'],
  ['Date', 'date'],
  ['RegExp', 'regexp'],
]);

/** Each throws for an object that only borrows the prototype. */
const BRAND_CHECKS: Partial<Record<NodeKind, (raw: object) => unknown>> = {
  map: (raw) => Map.prototype.has.call(raw, 0),
  set: (raw) => Set.prototype.has.call(raw, 0),
  date: (raw) => Date.prototype.getTime.call(raw),
  regexp: (raw) => Reflect.get(RegExp.prototype, 'source', raw),
};

const lineages = new WeakMap<object, Lineage>();

function nameOf(fn: unknown): string {
  const name = typeof fn === 'function' ? ownValue(fn, 'name') : '';
  return typeof name === 'string' ? name : '';
}

/** The classes of a built-in prototype, the nearest first. A tag has the namespace too, as in `Temporal.Instant`. */
function builtInNames(prototype: object): string[] {
  const names: string[] = [];
  for (let link: object | null = prototype; link; link = Reflect.getPrototypeOf(link)) {
    const tag = ownValue(link, Symbol.toStringTag);
    names.push(typeof tag === 'string' ? tag : nameOf(ownValue(link, 'constructor')));
  }
  return names;
}

function traceLineage(prototype: object): Lineage {
  let label: string | undefined;
  for (let link: object | null = prototype; link; link = Reflect.getPrototypeOf(link)) {
    const constructor = ownValue(link, 'constructor');
    const tag = ownValue(link, Symbol.toStringTag);
    if (typeof constructor !== 'function') {
      // Iterators and generators have a tag, and no constructor.
      if (typeof tag === 'string') return { kind: 'opaque', label: tag };
      continue;
    }
    const name = nameOf(constructor);
    if (!/\[native code]\s*}$/.test(sourceOf(constructor))) {
      label ??= name;
      continue;
    }
    const kind = KINDS.get(name) ?? (/^(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/.test(name) && 'error');
    if (kind) return { kind, label: label ?? (KINDS.has(name) ? '' : name) };
    const names = builtInNames(link);
    const platform = platformFor(link, names);
    return { kind: 'opaque', label: label || (platform ? names[0] : name), native: link, platform };
  }
  return { kind: 'object', label: label ?? '' };
}

function lineageOf(raw: object): Lineage {
  const prototype = Reflect.getPrototypeOf(raw);
  if (prototype === Object.prototype || !prototype) return PLAIN;
  if (prototype === Array.prototype) return ARRAY;
  let lineage = lineages.get(prototype);
  if (!lineage) lineages.set(prototype, (lineage = traceLineage(prototype)));
  return lineage;
}

function summarize(raw: object, lineage: Lineage): string {
  const { label, native } = lineage;
  const members = native && (lineage.members ??= new NativeMembers(native));
  const read = (key: string): unknown => members?.find(key, 'get')?.call(raw);
  const text = (key: string, prefix = ''): string => {
    const value = read(key);
    return (typeof value === 'string' && value) || typeof value === 'number' ? prefix + value : '';
  };
  if (read('nodeType') === 1)
    return `<${text('localName')}${text('id', '#')}${text('className', '.')}>`.replace(/ +/g, '.');
  const bytes = text('byteLength') || text('size');
  const isBinary = text('byteLength') || members?.find('arrayBuffer', 'value');
  const details = [text('name'), text('message'), text('href') || text('url'), text('type')];
  if (isBinary && bytes) details.push(`${bytes} bytes`);
  const detail = details.filter(Boolean).join(', ');
  return detail ? `${label}(${detail.slice(0, 200)})` : label || 'Object';
}

/** One of the browser's objects in a few words, such as `<div#app>` or `Blob(text/plain, 4 bytes)`. */
export function summarizeBuiltIn(raw: object): string {
  return summarize(raw, lineageOf(raw));
}

function opaque(label: string): Class {
  return { kind: 'opaque', label };
}

/** Decides how an object is recorded, and runs none of the app's code. It is not a ref or a proxy of Vue's. */
export function classify(raw: object): Class {
  if (typeof raw === 'function') return opaque(`ƒ ${nameOf(raw)}()`);
  const lineage = lineageOf(raw);
  if (lineage.kind === 'opaque') {
    try {
      const { platform, label } = lineage;
      return platform?.read(raw) ? { kind: platform.kind, label, platform } : opaque(summarize(raw, lineage));
    } catch {
      return opaque(lineage.label);
    }
  }
  if ((raw as { __v_skip?: unknown }).__v_skip) {
    // A Vue 3 component is a proxy that warns of some questions, and answers this one.
    const isComponent = '$el' in raw && (isObject(ownValue(raw, '_')) || '$options' in raw);
    const name = lineage.label || (lineage.kind === 'array' ? 'Array' : 'Object');
    return opaque(isComponent ? 'Component' : (frameworkLabel(raw) ?? `markRaw(${name})`));
  }
  if (Array.isArray(raw)) return lineage.kind === 'array' ? lineage : ARRAY;
  if (lineage.kind === 'array') return { kind: 'object', label: lineage.label };
  if (lineage.kind !== 'object') {
    BRAND_CHECKS[lineage.kind]?.(raw);
    return lineage;
  }
  if (raw instanceof Accessor) return opaque(raw.descriptor.get ? '(getter)' : '(setter)');
  const label = frameworkLabel(raw);
  return label ? opaque(label) : lineage;
}

/** For an object that throws when it is looked at. */
export function classifyUnreadable(raw: object): Class {
  try {
    if ((raw as Window).window === raw) return opaque('Window');
  } catch {
    // A revoked proxy, or a foreign Location.
  }
  return opaque('(unreadable object)');
}
