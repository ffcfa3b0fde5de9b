import type { Change } from '../../model/change';
import type { Entry } from '../../model/entry';
import { isNode, type GraphNode, type Value } from '../../model/graph';
import type { Recording } from '../../model/recording';
import { contentAt, unwrap } from '../../model/versions';
import { SecretStrings } from './secret-strings';
import { forEachSlotEver } from './slots';

/** In `{path: 'user.password', value}` and `{name: 'Authorization', value}`, a sibling names the value. */
const NAMING_KEYS: readonly Value[] = ['path', 'name', 'key', 'field'];

/** Finds what is secret in a recording, at any entry. */
export class Secrets {
  readonly strings = new SecretStrings();
  /** Objects under a secret key. They are left out wherever they appear. */
  readonly hidden = new Set<GraphNode>();
  /** Refs under a secret key. They stay, so that a diff still shows when their value changed. */
  readonly refs = new Set<GraphNode>();
  /** What the state reaches without passing a secret. */
  readonly state: ReadonlySet<GraphNode>;
  /** The assignments to a secret key. */
  readonly writes = new Set<Change>();
  /** Numbers, such as a PIN, that were handed to the entry that made them secret. */
  readonly numbers = new Set<Value>();
  highestId = 0;

  private readonly first: number;
  private readonly written = new Map<Change, Value[]>();

  constructor(
    private readonly recording: Recording,
    private readonly isSecretName: (name: unknown) => boolean,
  ) {
    const { entries, first } = recording.log;
    this.first = first;
    for (const node of this.reach([recording.root, ...entries.flatMap(rootsOf)])) {
      this.highestId = Math.max(this.highestId, node.id);
      const isSecretKey = this.secretKeyTest(node);
      forEachSlotEver(node, first, (key, value, change) => isSecretKey(key) && this.take(value, change));
    }
    for (const entry of entries) this.takeNamed(entry);
    // A Set's iterator also visits what is added meanwhile.
    for (const ref of this.refs) forEachSlotEver(ref, first, (_key, value, change) => this.take(value, change));
    this.state = this.reach([recording.root], (node) => !this.hidden.has(node));
    for (const node of this.reach([...this.hidden], (node) => !this.state.has(node))) {
      (node.kind === 'ref' ? this.refs : this.hidden).add(node);
      forEachSlotEver(node, first, (_key, value) => typeof value === 'string' && this.strings.add(value));
    }
    for (const entry of entries) this.takeKeystrokes(entry);
  }

  secretKeyTest(node: GraphNode): (key: Value) => boolean {
    if (this.refs.has(node)) return () => true;
    const { keys, values } = contentAt(node, this.first);
    const isNamed =
      node.kind === 'object' &&
      keys.includes('value') &&
      keys.some((key, position) => NAMING_KEYS.includes(key) && this.isSecretName(values[position]));
    return isNamed ? (key) => key === 'value' || this.isSecretName(key) : this.isSecretName;
  }

  private take(value: Value, change?: Change): void {
    if (isNode(value)) (value.kind === 'ref' ? this.refs : this.hidden).add(value);
    else if (typeof value === 'string') this.strings.add(value);
    if (!change) return;
    this.writes.add(change);
    if (!this.written.get(change)?.push(value)) this.written.set(change, [value]);
  }

  /** The text that `resetPassword` takes or `refreshToken` returns is secret, even if it never gets into the state. */
  private takeNamed(entry: Entry): void {
    for (const { name, before, after } of entry.getters ?? []) {
      if (this.isSecretName(name)) for (const value of [before, after] as Value[]) this.take(value);
    }
    if (entry.kind !== 'action' && entry.kind !== 'mutation' && entry.kind !== 'event') return;
    if (!this.isSecretName(entry.label.slice(entry.label.lastIndexOf('/') + 1))) return;
    const result = entry.outcome?.status === 'done' ? entry.outcome.value : undefined;
    for (const value of [...argumentsOf(entry, 'array'), result]) if (typeof value === 'string') this.take(value);
  }

  /** A payload may be only the key that was pressed, which the handler appends to the secret. */
  private takeKeystrokes(entry: Entry): void {
    const secrets = entry.changes.flatMap((change) => this.written.get(change) ?? []);
    if (secrets.length === 0) return;
    const cause = this.recording.log.get(entry.cause ?? -1);
    for (const value of [entry, ...(cause ? [cause] : [])].flatMap((each) => argumentsOf(each, 'array', 'object'))) {
      if (typeof value === 'number' && secrets.includes(value)) this.numbers.add(value);
      if (typeof value !== 'string') continue;
      const isPart = (secret: Value): boolean =>
        typeof secret === 'string' && (value.length === 1 ? secret.includes(value) : secret.endsWith(value));
      if (secrets.some(isPart)) this.strings.add(value);
    }
  }

  private reach(roots: readonly Value[], admits: (node: GraphNode) => boolean = () => true): Set<GraphNode> {
    const reached = new Set<GraphNode>();
    const add = (value: Value): void => void (isNode(value) && admits(value) && reached.add(value));
    const addSlot = (key: Value, value: Value): void => {
      add(key);
      add(value);
    };
    roots.forEach(add);
    for (const node of reached) {
      add(node.extras);
      forEachSlotEver(node, this.first, addSlot);
    }
    return reached;
  }
}

function rootsOf({ payload, outcome, getters = [], changes }: Entry): Value[] {
  const watched = getters.flatMap(({ before, after }): Value[] => [before, after]);
  return [payload, outcome?.value, ...watched, ...changes.map(({ node }) => node)];
}

/** The payload, or its members if it is of one of these kinds. */
function argumentsOf({ payload, number }: Entry, ...kinds: string[]): Value[] {
  const value = unwrap(payload, number - 1);
  return isNode(value) && kinds.includes(value.kind) ? contentAt(value, number - 1).values.slice(0, 100) : [value];
}
