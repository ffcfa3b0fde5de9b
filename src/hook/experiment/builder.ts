import { ABSENT, FIRST_MADE_ID, GraphNode, isLeaf, type Value } from '../../model/graph';
import { materialize } from '../../model/materialize';
import { SPECIAL_VALUES, type WireValue } from '../../model/wire';
import type { Operand } from '../../protocol/experiment-commands';
import type { ShadowNode } from '../shadow/node';
import type { WatchedStore } from '../watched-store';

export interface BuildOptions {
  /** With it, a node that has a recorded id is that object, and its content goes here. */
  rewrite?(node: ShadowNode, keys: Value[], values: Value[]): void;
  /** The form in which one of the app's own objects is handed back. */
  live?(node: ShadowNode): unknown;
}

/** Makes the app's values from the operands of one command. */
export class Builder {
  readonly unknownClasses = new Set<string>();
  private readonly found = new Map<number, ShadowNode>();
  private readonly classes = new Map<string, ShadowNode>();
  private readonly rest: Iterator<ShadowNode, undefined>;

  /** `standIns` are objects that a replay has made in place of recorded ones, by the ids of those. */
  constructor(
    private readonly store: WatchedStore,
    private readonly standIns?: Map<number, ShadowNode>,
  ) {
    this.rest = store.nodes();
  }

  node(id: number): ShadowNode {
    const node = this.standIns?.get(id) ?? this.search(this.found, id);
    if (!node) throw new Error('That object is no longer in the history.');
    return node;
  }

  build({ value, updates }: Operand, { rewrite, live = (node) => node.raw }: BuildOptions = {}): unknown {
    // The panel made the operand, so it needs none of the decoder's checks, nor its weight.
    const nodes = new Map<number, GraphNode>();
    const nodeOf = (id: number): GraphNode => nodes.get(id) ?? nodes.set(id, new GraphNode(id, 'pending')).get(id)!;
    const read = (wire: WireValue): Value => {
      if (!Array.isArray(wire)) return wire;
      const [code] = wire;
      return typeof code === 'string' ? BigInt(code) : code < 0 ? SPECIAL_VALUES[-1 - code] : nodeOf(code);
    };
    const list = (values: readonly Value[]): GraphNode => new GraphNode(-1, 'array', '', [], [...values]);
    const [rewritten, frozen]: GraphNode[][] = [[], []];
    for (const update of updates) {
      if (update.type === 'extras') nodeOf(update.owner).extras = nodeOf(update.extras);
      if (update.type !== 'nodes') continue;
      for (const [id, shape, ...values] of update.nodes) {
        const [kind, label, keys] = update.shapes[shape];
        const node = Object.assign(nodeOf(id), { kind, label, keys: keys.map(read), values: values.map(read) });
        if (!rewrite || id >= FIRST_MADE_ID || isLeaf(kind)) continue;
        // A frozen object takes no new content, so a frozen copy takes its place.
        if (Object.isFrozen(this.node(id).raw)) frozen.push(node);
        else rewritten.push(Object.assign(node, { kind: 'opaque' }));
      }
    }
    const parts = rewritten.flatMap((node) => [list(node.keys), list(node.values)]);
    const built = materialize(list([...parts, list(frozen), read(value)]), 0, {
      leaf: ({ id, kind, label }) => (kind === 'symbol' ? Symbol(label.slice(7, -1)) : live(this.node(id))),
      prototypeOf: (label) => this.prototypeOf(label),
    }) as unknown[][];
    built[parts.length].forEach(Object.freeze);
    rewritten.forEach(({ id }, at) =>
      rewrite?.(this.node(id), this.values(built[2 * at]), this.values(built[2 * at + 1])),
    );
    return built.pop();
  }

  /** Live items as values of the store's graph. */
  values(items: unknown[]): Value[] {
    const { reader, objectLimit } = this.store.shadow;
    reader.room = objectLimit;
    return Array.from(items, (item, at) => (at in items ? reader.value(item) : ABSENT));
  }

  private prototypeOf(label: string): object | undefined {
    const instance = this.search(this.classes, label);
    if (!instance) this.unknownClasses.add(label);
    return instance && Object.getPrototypeOf(instance.raw);
  }

  /** Walks the store only as far as it has to, and only once. */
  private search<Key>(table: Map<Key, ShadowNode>, key: Key): ShadowNode | undefined {
    for (let node; !table.has(key) && (node = this.rest.next().value);) {
      this.found.set(node.id, node);
      if (!isLeaf(node.kind) && !this.classes.has(node.label)) this.classes.set(node.label, node);
    }
    return table.get(key);
  }
}
