import { GraphNode } from '../model/graph/graph';
import { maskedLeaf, MASKED_LABEL } from './mask/masked-leaf';
import { tryJson } from './parse-json';

/** Vue devtools 5 cut its text into pieces of this length, and the clipboard got them joined by commas. */
const PIECE = 524_288;

const SPECIALS = new Map<string, unknown>([
  ['__vue_devtool_undefined__', undefined],
  ['__vue_devtool_nan__', NaN],
  ['__vue_devtool_infinity__', Infinity],
  ['__vue_devtool_negative_infinity__', -Infinity],
]);

type Container = Record<string, unknown>;

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

/** The data of a long export without its stray commas, or `undefined` if the text is no such export. */
export function parseJoinedPieces(untrimmed: string): unknown {
  if (untrimmed.length <= PIECE) return undefined;
  const trimmed = untrimmed.trim();
  // An export is one line. The space before a table counts, and is often lost in pasting.
  if (trimmed.includes('\n')) return undefined;
  const text = trimmed.startsWith('[') ? ` ${trimmed}` : trimmed;
  const pieces: string[] = [];
  for (let start = 0; start < text.length; start += PIECE + 1) {
    if (start > 0 && text[start - 1] !== ',') return undefined;
    pieces.push(text.slice(start, start + PIECE));
  }
  return pieces.length > 1 ? tryJson(pieces.join('')) : undefined;
}

/** Links up the table that a state with a cycle is written as, in place. `undefined` if the array is not one. */
export function linkTable(table: unknown[]): object | undefined {
  const isIndex = (member: unknown): boolean => Number.isInteger(member) && (member as number) in table;
  const slots = table.filter(isContainer);
  if (!isContainer(table[0]) || Array.isArray(table[0])) return undefined;
  if (!slots.every((slot) => Object.values(slot).every(isIndex))) return undefined;
  // The keys exist already, so even `__proto__` is assigned as a key.
  for (const slot of slots) for (const key of Object.keys(slot)) slot[key] = table[slot[key] as number];
  return table[0];
}

/** Turns the export's notations back into values, in place. Plain JSON has none, and stays as it is. */
export class Vue5Reviver {
  /** Whether a notation was met that only Vue devtools 5 writes. */
  recognised = false;
  /** Whether a string or an array is longer than Vue devtools 5 would have let it be. */
  overlong = false;
  /** What the export had cut short. */
  readonly cut: string[] = [];

  private readonly revived = new Map<object, unknown>();
  private readonly tasks: (() => void)[] = [];

  run(root: object): unknown {
    const result = this.revive(root, 'the state');
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) task();
    return result;
  }

  private revive(value: unknown, key: string): unknown {
    if (typeof value === 'string') return this.string(value, key);
    if (!isContainer(value)) return value;
    if (!this.revived.has(value)) this.revived.set(value, this.container(value, key));
    return this.revived.get(value);
  }

  private string(text: string, key: string): unknown {
    if (text === MASKED_LABEL) return maskedLeaf(0);
    if (SPECIALS.has(text)) return this.found(SPECIALS.get(text));
    if (text.length > 10_000) {
      const total = /^\.\.\. \((\d+) total length\)$/.exec(text.slice(10_000))?.[1];
      if (total) this.cut.push(this.found(`${key} has only 10000 of its ${total} characters`));
      else this.overlong = true;
    }
    const [, name, body] = /^\[native\s(Date|RegExp|Error|Symbol)\s(.*)\]$/s.exec(text) ?? [];
    const native = name && reviveNative(name, body);
    return native ? this.found(native) : text;
  }

  private container(data: Container, key: string): unknown {
    const { _custom: custom, _isArray: isCutArray, items, length } = data;
    if (isContainer(custom) && typeof custom.type === 'string' && Object.keys(data).length === 1) {
      return this.found(this.custom(custom.type, custom.value, key));
    }
    if (isCutArray === true && Array.isArray(items) && typeof length === 'number') {
      this.cut.push(this.found(`${key} has only ${items.length} of its ${length} items`));
      return this.revive(items, key);
    }
    const isArray = Array.isArray(data);
    if (isArray && data.length > 5000) this.overlong = true;
    this.tasks.push(() => {
      for (const name of Object.keys(data)) data[name] = this.revive(data[name], isArray ? key : name);
    });
    return data;
  }

  private custom(type: string, members: unknown, key: string): unknown {
    const items: unknown[] | undefined = this.itemsOf(members, key);
    if (type === 'set' && items) {
      const set = new Set();
      this.tasks.push(() => items.forEach((item) => set.add(this.revive(item, key))));
      return set;
    }
    if (type === 'map' && items) {
      const map = new Map();
      const add = (pair: Container): unknown => map.set(this.revive(pair.key, key), this.revive(pair.value, key));
      this.tasks.push(() => items.filter(isContainer).forEach(add));
      return map;
    }
    // Such a value's `display` is HTML, so only its type is kept.
    return new GraphNode(0, 'opaque', `‹${type.slice(0, 40)}›`);
  }

  /** The list of a Map or Set is cut like any other. */
  private itemsOf(members: unknown, key: string): unknown[] | undefined {
    if (Array.isArray(members)) return members;
    if (!isContainer(members) || members._isArray !== true || !Array.isArray(members.items)) return undefined;
    const total = typeof members.length === 'number' ? members.length : 'many';
    this.cut.push(`${key} has only ${members.items.length} of its ${total} items`);
    return members.items;
  }

  private found<T>(value: T): T {
    this.recognised = true;
    return value;
  }
}

/** `undefined` for a text that only looks like the notation. */
function reviveNative(name: string, body: string): object | symbol | undefined {
  if (name === 'Error') return new Error(body);
  if (name === 'Symbol') return /^Symbol\(.*\)$/s.test(body) ? Symbol(body.slice(7, -1)) : undefined;
  if (name === 'Date') {
    // The zone's name is in the user's language, which not every engine can parse.
    const date = new Date(body.replaceAll('\u00a0', ' ').split(' (', 1)[0]);
    return body === 'Invalid Date' || !Number.isNaN(date.getTime()) ? date : undefined;
  }
  const end = body.lastIndexOf('/');
  try {
    return body.startsWith('/') && end > 0 ? new RegExp(body.slice(1, end), body.slice(end + 1)) : undefined;
  } catch {
    return undefined;
  }
}
