import { ABSENT, isNode, type Value } from '../../../model/graph/graph';
import { valueAt, type Key, type Path } from '../../../model/graph/path';
import { printPath } from '../../../model/literal/print';
import type { BindingTraits } from '../../../model/libraries';
import type { GetterInfo } from '../../../protocol/inspect-commands';
import type { ModuleInfo } from '../../../protocol/messages';

/** What a component maps: a piece of state, or a getter. */
export interface Target {
  text: string;
  /** Absent for a getter. */
  path?: Key[];
}

/** The facts about a store that turn the properties which a binding read into a path or a getter's name. */
export interface StoreShape {
  readsStartAt: BindingTraits['readsStartAt'];
  modules: readonly ModuleInfo[];
  getters: readonly GetterInfo[];
  state: Value;
  at: number;
}

export function targetsOf(reads: string[][], store: StoreShape): Target[] {
  const startsAtRoot = store.readsStartAt === 'root-store';
  const isPassage = (read: string[]): boolean =>
    reads.some((other) => other.length > read.length && read.every((key, index) => other[index] === key));
  // `mapState` reads the root state even when it maps a getter or a module, so that read is no target.
  const isAside = (read: string[]): boolean =>
    read.at(-1) === 'state' &&
    (read.length === 1 || read.at(-2) === 'context') &&
    startsAtRoot &&
    reads.some((other) => other.length > read.length);
  const targets = reads
    .filter((read) => !isPassage(read) && !isAside(read))
    .flatMap((read) => (startsAtRoot ? targetFromRoot(read, store) : targetFromStoreId(read, store)) ?? []);
  return [...new Map(targets.map((target) => [target.text, target])).values()];
}

/** Whether a write to one path can change the value at the other. */
export function overlaps(a: Path, b: Path): boolean {
  return a.every((key, index) => index >= b.length || key === b[index]);
}

function targetFromStoreId(read: string[], store: StoreShape): Target | undefined {
  const name = read.join('/');
  if (store.getters.some((getter) => getter.name === name)) return { text: name };
  // What is neither a getter nor state is an action, or a plugin's property.
  return valueAt(store.state, read, store.at) === ABSENT ? undefined : stateTarget(read, store);
}

function targetFromRoot(read: string[], store: StoreShape): Target | undefined {
  const isLocal = read[0] === 'namespaces';
  const namespace = isLocal ? read[1] : '';
  const [part, ...keys] = isLocal ? read.slice(3) : read;
  if (part === 'state') {
    // Children without a namespace of their own share their parent's.
    const owners = store.modules.filter((module) => isLocal && module.namespace === namespace);
    const [base = []] = owners.map(({ path }) => path).sort((a, b) => a.length - b.length);
    return stateTarget([...base, ...keys], store);
  }
  if (part !== 'getters' || keys.length === 0) return undefined;
  const name = namespace + keys[0];
  const owner = store.getters.find((getter) => getter.name === name)?.owner ?? [];
  const field = keys.length === 2 && /Field$/i.test(name) ? [...owner, ...keys[1].split(/[.[\]]+/)] : undefined;
  return field && valueAt(store.state, field, store.at) !== ABSENT ? stateTarget(field, store) : { text: name };
}

/** Stops before a method or `length`, but keeps a key that an object lacks: that may be the bug. */
function stateTarget(keys: string[], { state, at }: StoreShape): Target {
  const path: Key[] = [];
  let value = state;
  for (const key of keys) {
    if (!isNode(value)) break;
    const child = valueAt(value, [key], at);
    const isMissingKey = value.kind === 'object' && !value.label && !(key in Object.prototype);
    if (child === ABSENT && !isMissingKey) break;
    path.push(value.kind === 'array' && /^\d+$/.test(key) ? Number(key) : key);
    value = child;
  }
  return { text: printPath(path, at) || 'The whole state', path };
}
