import {
  BOXES,
  IMMUTABLE_CLASSES,
  isPlatformName,
  ITEM_LISTS,
  MATRIX_2D,
  MATRIX_3D,
  PAIR_LISTS,
  platformFields,
} from '../../model/graph/platform-classes';
import { NativeMembers } from './members';

export type Field = [name: string, value: unknown];

/** How the objects of one of the browser's data classes are read. */
export interface Platform {
  /** The built-in class, also for an instance of the app's subclass. */
  readonly name: string;
  readonly kind: 'object' | 'map';
  readonly members: NativeMembers;
  /** The fields never change. They are read once, because some getters give a new object each time. */
  readonly isFixed: boolean;
  /** Throws for an object that only borrows the prototype. A `map` may repeat a name. */
  read(raw: object): Field[];
}

type Read = Platform['read'];

function fields(members: NativeMembers, names: readonly string[]): Read {
  const getters = names.map((name) => members.require(name, 'get'));
  return (raw) => names.map((name, index) => [name, getters[index].call(raw)]);
}

function matrix(members: NativeMembers): Read {
  const [flat, deep, is2D] = [fields(members, MATRIX_2D), fields(members, MATRIX_3D), members.require('is2D', 'get')];
  return (raw) => (is2D.call(raw) ? flat(raw) : deep(raw));
}

function pairs(members: NativeMembers): Read {
  const forEach = members.require('forEach', 'value');
  return (raw) => {
    const found: Field[] = [];
    forEach.call(raw, (value: unknown, name: string) => found.push([name, value]));
    return found;
  };
}

function items(members: NativeMembers): Read {
  const [count, item] = [members.require('length', 'get'), members.require('item', 'value')];
  return (raw) => {
    const length = count.call(raw) as number;
    return [...Array.from({ length }, (_, index): Field => [String(index), item.call(raw, index)]), ['length', length]];
  };
}

function single(members: NativeMembers, method: string): Read {
  const convert = members.require(method, 'value');
  return (raw) => [['value', convert.call(raw)]];
}

function readerFor(name: string, members: NativeMembers): Read {
  if (PAIR_LISTS.includes(name)) return pairs(members);
  if (ITEM_LISTS.includes(name)) return items(members);
  if (name.startsWith('DOMMatrix')) return matrix(members);
  const names = platformFields(name);
  if (names?.[0] === 'value') return single(members, BOXES.includes(name) ? 'valueOf' : 'toString');
  return fields(members, names ?? members.getterNames);
}

/**
 * `names` are the built-in classes of `prototype`, the nearest first. There is no result for DOM nodes, events, streams,
 * binary data and other live handles, nor for a class whose accessors the page has replaced.
 */
export function platformFor(prototype: object, names: string[]): Platform | undefined {
  const name = names.find(isPlatformName);
  if (!name) return undefined;
  const members = new NativeMembers(prototype);
  const kind = PAIR_LISTS.includes(name) ? 'map' : 'object';
  try {
    return { name, kind, members, isFixed: IMMUTABLE_CLASSES.includes(name), read: readerFor(name, members) };
  } catch {
    return undefined;
  }
}
