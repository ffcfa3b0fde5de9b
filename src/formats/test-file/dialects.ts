import { diffValues } from '../../model/diff/diff';
import { ABSENT, isNode, type Value } from '../../model/graph/graph';
import { childrenOf, valueAt } from '../../model/graph/path';
import { contentAt } from '../../model/graph/versions';
import type { Entry } from '../../model/history/entry';
import type { Recording } from '../../model/recording';
import { changedPlaces } from './changed-places';
import { access, primitive, quote } from './syntax';
import { hasMembers } from './value-writer';

/** Gives the expression for a value. With `live`, an object that is in the state is taken from there. */
export type WriteValue = (value: Value, at: number, live?: boolean) => string;

/** How a test speaks to one store library. Each method gives code. */
export interface Dialect {
  /** The expression for the state's root. */
  state: string;
  /** The imports and helpers. Call this last, because it depends on the code that the other methods gave. */
  preamble(): string[];
  setUp(at: number): void;
  call(entry: Entry): string;
  /** Makes the changes of an entry by hand. */
  apply(entry: Entry): void;
}

export interface Context {
  recording: Recording;
  calls: Entry[];
  lines: string[];
  write: WriteValue;
}

export function vuexDialect({ recording, lines, write }: Context, storeImport: string): Dialect {
  const setUp = (at: number): void => void lines.push(`store.replaceState(${write(recording.stateAt(at), at)});`);
  return {
    state: 'store.state',
    preamble: () => [storeImport],
    setUp,
    call({ kind, label, payload, number }) {
      const args = payload === ABSENT || payload === undefined ? '' : `, ${write(payload, number - 1, true)}`;
      return `store.${kind === 'action' ? 'dispatch' : 'commit'}(${quote(label)}${args})`;
    },
    // Strict mode would refuse a direct write.
    apply: ({ number }) => setUp(number),
  };
}

const REFILL = `
function refill(target, content) {
  if (Array.isArray(target)) target.length = 0;
  else if (target instanceof Map || target instanceof Set) target.clear();
  else for (const key of Object.keys(target)) delete target[key];
  if (target instanceof Map) content.forEach((value, key) => target.set(key, value));
  else if (target instanceof Set) content.forEach((item) => target.add(item));
  else Object.assign(target, content);
}`;

export const storeOf = ({ label }: Entry): string => label.slice(0, label.lastIndexOf('/'));

export function piniaDialect({ recording, calls, lines, write }: Context, storesPath: string): Dialect {
  const state = 'pinia.state.value';
  const names = new Map<string, string>();
  for (const id of new Set(calls.map(storeOf))) {
    const words = id.replace(/store$/i, '').match(/[A-Za-z\d]+/g) ?? [];
    const name = `use${words.map((word) => word[0].toUpperCase() + word.slice(1)).join('')}Store`;
    names.set(id, [...names.values()].includes(name) ? name + names.size : name);
  }
  let refills = false;
  const refill = (target: string, content: string): void => {
    refills = true;
    lines.push(`refill(${target}, ${content});`);
  };

  return {
    state,
    preamble() {
      const imports = new Map<string, string[]>();
      for (const [id, name] of names) {
        const path = storesPath.split('{id}').join(id);
        imports.set(path, [...(imports.get(path) ?? []), name]);
      }
      return [
        "import { createPinia, setActivePinia } from 'pinia';",
        ...[...imports].map(([path, stores]) => `import { ${stores.join(', ')} } from ${quote(path)};`),
        ...(refills ? [REFILL] : []),
      ];
    },
    setUp(at) {
      lines.push('const pinia = createPinia();', 'setActivePinia(pinia);');
      lines.push(`${state} = ${write(recording.stateAt(at), at)};`);
      for (const [id, name] of names) {
        for (const [key, value] of shrunkMembers(recording, id, at))
          refill(access(`${name}()`, [key]), write(value, at));
      }
    },
    call(entry) {
      const at = entry.number - 1;
      const args = childrenOf(entry.payload, at).map(({ value }) => write(value, at, true));
      const id = storeOf(entry);
      return `${access(`${names.get(id)}()`, [entry.label.slice(id.length + 1)])}(${args.join(', ')})`;
    },
    apply({ number }) {
      for (const { path, value, inPlace } of changedPlaces(recording, number - 1, number)) {
        const [target, key] = [access(state, path), path.at(-1)];
        if (inPlace && hasMembers(value)) refill(target, write(value, number));
        else if (typeof key === 'object' && 'mapKey' in key) {
          const [map, name] = [access(state, path.slice(0, -1)), primitive(key.mapKey)];
          lines.push(value === ABSENT ? `${map}.delete(${name});` : `${map}.set(${name}, ${write(value, number)});`);
        } else lines.push(value === ABSENT ? `delete ${target};` : `${target} = ${write(value, number)};`);
      }
    },
  };
}

/**
 * The members of a store that have lost keys or items since the store was made. Pinia merges a given state into a setup
 * store's `reactive()` values, so in a test the lost keys would come back.
 */
function shrunkMembers(recording: Recording, id: string, at: number): [string, Value][] {
  const store = valueAt(recording.root, [id], at);
  if (!isNode(store)) return [];
  const { first, entries } = recording.log;
  const from = entries.find(({ kind, label }) => kind === 'module' && label === id)?.number ?? first;
  const { keys, values } = contentAt(store, at);
  return [...keys].flatMap((key, position): [string, Value][] => {
    const value = values[position];
    if (typeof key !== 'string' || !hasMembers(value)) return [];
    const hasShrunk = diffValues(value, value, { from, to: at }).some(({ kind }) => /removed|reordered/.test(kind));
    return hasShrunk ? [[key, value]] : [];
  });
}
