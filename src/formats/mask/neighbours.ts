import { isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { stricter, type Secrecy, type SecretNames } from './secret-names';
import { mayHaveOneOf, wordsOf } from './secret-words';
import type { SlotHistory } from './slots';

/** In `{name: 'Authorization', value}`, one key holds a name and another the value that it names. */
export type KeyRole = 'name' | 'value' | 'other';

/** By a key's last word, so `fieldName` and `newValue` count too. */
const ROLES = new Map<string, KeyRole>([
  ...'name key k path field header prop property param parameter attr attribute variable setting option label id type'
    .split(' ')
    .map((word) => [word, 'name'] as const),
  ...'value values val v text content data payload input answer'.split(' ').map((word) => [word, 'value'] as const),
]);
const mayHaveRole = mayHaveOneOf([...ROLES.keys()], { atEnd: true });

/** A longer text is prose, which names nothing. */
const MAX_NAME = 200;
/** A list's item counts as a name only if it has at most three words, since no key says that it is a name. */
const ITEM_NAME = /^\S+( \S+){0,2}$/;
/** A pair may be followed by flags and the like. */
const MAX_TUPLE = 4;
const MAX_ARGUMENTS = 12;
const MAX_PATH = 12;

/** Finds names that stand beside their values. */
export class Neighbours {
  private readonly roles = new Map<string, KeyRole>();
  private readonly holders = new Map<GraphNode, Secrecy>();

  constructor(
    private readonly names: SecretNames,
    private readonly slots: SlotHistory,
  ) {}

  roleOf(key: Value): KeyRole {
    if (typeof key !== 'string') return 'other';
    let role = this.roles.get(key);
    if (role) return role;
    role = (mayHaveRole(key) && ROLES.get(wordsOf(key).at(-1) ?? '')) || 'other';
    this.roles.set(key, role);
    return role;
  }

  /** Takes a value as a name: a string, all that a ref has ever held, or a path such as `['user', 'password']`. */
  secrecyOf(name: Value): Secrecy {
    if (typeof name === 'string') {
      return name.length <= MAX_NAME && this.names.mayBeIn(name) ? this.names.of(name) : undefined;
    }
    if (!isNode(name) || (name.kind !== 'ref' && name.kind !== 'array')) return undefined;
    if (!this.holders.has(name)) {
      let secrecy: Secrecy;
      const judge = (items: readonly Value[]): void => {
        for (const item of items) if (!isNode(item)) secrecy = stricter(secrecy, this.secrecyOf(item));
      };
      const admits = (node: GraphNode): boolean => node.kind === 'ref';
      const holders = new Set([name]);
      for (const ref of this.slots.reach([name], admits)) {
        this.slots.forEach(ref, (_key, held) => isNode(held) && held.kind === 'array' && holders.add(held));
        holders.add(ref);
      }
      for (const holder of holders) this.slots.forEachShortVersion(holder, MAX_PATH, judge);
      this.holders.set(name, secrecy);
    }
    return this.holders.get(name);
  }

  /** Visits each item that a list has held second, as a `[name, value]` pair whose name has ever been secret. */
  forEachPaired(list: GraphNode, visit: (secrecy: Secrecy, item: Value) => void): void {
    let secrecy: Secrecy;
    const seconds: Value[] = [];
    this.slots.forEachShortVersion(list, MAX_TUPLE, (items) => {
      // Three strings are a list of names.
      if (typeof items[2] === 'string') return;
      // The first of two pairs is no path.
      if (!isNode(items[0]) || items[0].kind === 'ref') secrecy = stricter(secrecy, this.secrecyOfItem(items[0]));
      if (items.length > 1) seconds.push(items[1]);
    });
    if (secrecy) for (const item of seconds) visit(secrecy, item);
  }

  /** Visits each argument that follows a secret name, as in `setField('login', 'password', text)`. */
  forEachNamedArgument(args: readonly Value[], visit: (secrecy: Secrecy, item: Value) => void): void {
    if (args.length > MAX_ARGUMENTS) return;
    for (let position = 1; position < args.length; position++) {
      const secrecy = this.secrecyOfItem(args[position - 1]);
      if (secrecy) visit(secrecy, args[position]);
    }
  }

  private secrecyOfItem(item: Value): Secrecy {
    const secrecy = this.secrecyOf(item);
    return secrecy && (typeof item !== 'string' || ITEM_NAME.test(item)) ? secrecy : undefined;
  }
}
