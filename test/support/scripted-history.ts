import { changesBetween } from '../../src/model/changes-between';
import { Encoder } from '../../src/model/encoder';
import { baseEntry, type Entry } from '../../src/model/entry';
import { ABSENT, GraphNode, NO_KEYS, type Content, type Value } from '../../src/model/graph';
import { Recording, type Library } from '../../src/model/recording';

/** Stands for one of Vue's refs. */
export class Ref<T> {
  constructor(public value: T) {}
}

type Details = Partial<Omit<Entry, 'payload' | 'outcome'>> & { payload?: unknown; result?: unknown; error?: unknown };

const START = Date.UTC(2026, 0, 2, 3, 4, 5);

/** Records writes to a plain object by comparing it in full, for specs that need a recording and no store. */
export class ScriptedHistory<State> {
  readonly recording: Recording;
  private readonly nodes = new Map<unknown, GraphNode>();
  private readonly sent = new Set<GraphNode>();
  private readonly encoder = new Encoder({
    claim: (node) => !this.sent.has(node) && Boolean(this.sent.add(node)),
    content: (node) => node,
  });

  constructor(
    readonly state: State,
    library: Library = 'vuex',
  ) {
    this.recording = new Recording(library, this.encoder.mention(this.valueOf(new Ref(state)) as GraphNode));
    this.send(baseEntry(0, START, 'Initial state'));
  }

  step(label: string, write: (state: State) => unknown, { result, error, ...details }: Details = {}): this {
    const number = this.recording.log.last + 1;
    const payload = 'payload' in details ? this.valueOf(details.payload) : ABSENT;
    write(this.state);
    const changes = [...this.nodes].flatMap(([data, node]) => {
      const content = this.contentOf(data);
      const found = changesBetween(node, node, content);
      Object.assign(node, content);
      return found;
    });
    const value = (error ?? result) === undefined ? ABSENT : this.valueOf(error ?? result);
    const outcome = { status: error ? ('failed' as const) : ('done' as const), duration: 0.5, value, at: number };
    this.send({ number, kind: 'mutation', label, time: START + number * 1000, outcome, ...details, payload, changes });
    return this;
  }

  private send(entry: Entry): void {
    for (const update of [this.encoder.entries([entry]), ...this.encoder.nodes()]) {
      this.recording.receive(JSON.parse(JSON.stringify(update)));
    }
  }

  private valueOf(data: unknown): Value {
    if (Object(data) !== data && typeof data !== 'symbol') return data as Value;
    let node = this.nodes.get(data);
    if (!node) {
      this.nodes.set(data, (node = new GraphNode(this.nodes.size, ...kindAndLabel(data as object))));
      Object.assign(node, this.contentOf(data));
    }
    return node;
  }

  private contentOf(data: unknown): Content {
    const all = (items: Iterable<unknown>): Value[] => Array.from(items, (item) => this.valueOf(item));
    const list = (items: Iterable<unknown>): Content => ({ keys: NO_KEYS, values: all(items) });
    if (typeof data !== 'object' || data === null) return list([]);
    if (data instanceof Ref) return list([data.value]);
    if (data instanceof Date) return list([data.getTime()]);
    if (data instanceof RegExp) return list([data.source, data.flags]);
    if (data instanceof Set) return list(data);
    if (data instanceof Map) return { keys: all(data.keys()), values: all(data.values()) };
    if (Array.isArray(data))
      return { keys: NO_KEYS, values: all(data).map((item, at) => (at in data ? item : ABSENT)) };
    const keys = Reflect.ownKeys(data).filter((key) => key !== 'stack' || !(data instanceof Error));
    return { keys: all(keys), values: all(keys.map((key) => Reflect.get(data, key))) };
  }
}

function kindAndLabel(data: object | symbol): [GraphNode['kind'], string] {
  if (typeof data === 'symbol') return ['symbol', String(data)];
  if (typeof data === 'function') return ['opaque', `ƒ ${data.name}()`];
  if (data instanceof Error) return ['error', data.name];
  const kinds = { ref: Ref, array: Array, map: Map, set: Set, date: Date, regexp: RegExp };
  const kind = Object.entries(kinds).find(([, type]) => data instanceof type)?.[0] as GraphNode['kind'] | undefined;
  const name = Object.getPrototypeOf(data)?.constructor.name ?? 'Object';
  return [kind ?? 'object', kind || name === 'Object' ? '' : name];
}
