import { ABSENT, FIRST_UNRECORDED_ID, forEachChild, GraphNode, isLeaf, type Value } from '../../model/graph/graph';
import { materialize } from '../../model/graph/materialize';
import { isPlatformName, recipeFor } from '../../model/graph/platform-classes';
import { meaningOf } from '../../model/value-classes/meaning';
import type { Operand } from '../../protocol/experiment-commands';
import type { ShadowNode } from '../nodes/node';
import { PlatformNode } from '../shadow/platform-node';
import type { WatchedStore } from '../travel/watched-store';
import { adoptClass, classKeysOf } from './library-values';
import { areCopies, readOperand } from './operand';
import { rebuildPlatform } from './platform-rebuild';

export interface BuildOptions {
  /** If given, a node with a recorded id stands for the app's own object, and this receives the node's new content. */
  rewrite?(node: ShadowNode, keys: Value[], values: Value[]): void;
  /** Gives the value to use for one of the app's own objects. By default, that is the raw object. */
  live?(node: ShadowNode): unknown;
}

const list = (values: readonly Value[]): GraphNode => new GraphNode(-1, 'array', '', [], [...values]);
const isRecorded = ({ id, kind }: GraphNode): boolean => id < FIRST_UNRECORDED_ID && !isLeaf(kind);

/** A key for a node's class. A minifier gives many classes one name, so the first keys of the object count too. */
function shapeOf({ kind, label, keys }: GraphNode): string {
  return `${label} ${kind} ${kind === 'object' ? keys.slice(0, 3).filter((key) => typeof key === 'string') : ''}`;
}

/** Whether an edit makes a new object: true for a date or decimal of a library, and for an immutable browser object. */
function isReplacedWhole(own: ShadowNode): boolean {
  if (!(own instanceof PlatformNode)) return meaningOf(own, 0) !== undefined;
  return own.platform.isFixed && recipeFor(own.platform.name, new Map(own.fields())) !== undefined;
}

/** Makes the app's values from the operands of one command. */
export class Builder {
  readonly unknownClasses = new Set<string>();
  private readonly found = new Map<number, ShadowNode>();
  /** An instance of each class of the app's, by its label and by `shapeOf`. */
  private readonly classes = new Map<string, ShadowNode>();
  /** The browser's data objects, by their label. */
  private readonly platformObjects = new Map<string, PlatformNode[]>();
  /** A date or decimal of each library, by `classKeysOf`. Minified classes share their labels. */
  private readonly libraryValues = new Map<string, ShadowNode>();
  private readonly rest: Iterator<ShadowNode, undefined>;

  /** `standIns` maps the id of a recorded object to the object that a replay has made in its place. */
  constructor(
    private readonly store: WatchedStore,
    private readonly standIns?: Map<number, ShadowNode>,
  ) {
    this.rest = store.nodes();
  }

  node(id: number): ShadowNode {
    const node = this.standIns?.get(id) ?? this.search(() => this.found.get(id));
    if (!node) throw new Error('That object is no longer in the history.');
    return node;
  }

  build(operand: Operand, { rewrite, live = (node) => node.raw }: BuildOptions = {}): unknown {
    const { root, nodes } = readOperand(operand);
    const [rewritten, frozen]: GraphNode[][] = [[], []];
    const renewed = rewrite && this.renew(nodes);
    for (const node of rewrite ? nodes.filter(isRecorded) : []) {
      // A frozen object takes no new content, so a frozen copy takes its place.
      if (Object.isFrozen(this.node(node.id).raw)) frozen.push(node);
      else if (!renewed?.has(node)) rewritten.push(Object.assign(node, { kind: 'opaque' }));
    }
    const finished = new Map<GraphNode, object>();
    const samples = new Map<GraphNode, ShadowNode | undefined>();
    for (const node of nodes) {
      const replaced = renewed?.has(node) && isRecorded(node) ? this.node(node.id) : undefined;
      const sample = adoptClass(node, (key) => this.search(() => this.libraryValues.get(key)), replaced);
      if (sample ?? replaced) samples.set(node, sample ?? replaced);
    }
    const make = (values: readonly Value[]): unknown[] =>
      materialize(list(values), 0, {
        finished,
        leaf: ({ id, kind, label }) => (kind === 'symbol' ? Symbol(label.slice(7, -1)) : live(this.node(id))),
        prototypeOf: (_, node) => this.prototypeOf(node, samples.get(node)),
      }) as unknown[];
    // A constructor needs finished arguments. An operand lists parents before children, so the walk goes backwards.
    for (const node of nodes.toReversed()) {
      const made = node.label && (node.kind === 'object' || node.kind === 'map') && this.platformObject(node, make);
      if (made) finished.set(node, made);
    }
    const parts = rewritten.flatMap((node) => [list(node.keys), list(node.values)]);
    const built = make([...parts, list(frozen), root]) as unknown[][];
    built[parts.length].forEach(Object.freeze);
    rewritten.forEach(({ id }, index) =>
      rewrite?.(this.node(id), this.values(built[2 * index]), this.values(built[2 * index + 1])),
    );
    return built.pop();
  }

  /** Live items as values of the store's graph. */
  values(items: unknown[]): Value[] {
    const { reader } = this.store.shadow;
    reader.resetRoom(0);
    return Array.from(items, (item, index) => (index in items ? reader.value(item) : ABSENT));
  }

  /**
   * The nodes for which new objects must be made. An unchanged part of such a node becomes a reference to the app's.
   */
  private renew(nodes: GraphNode[]): Set<GraphNode> {
    const renewed = new Set(
      nodes.filter((node) => (isRecorded(node) ? isReplacedWhole(this.node(node.id)) : meaningOf(node, 0))),
    );
    // A Set's iterator also visits what is added meanwhile.
    for (const node of renewed) {
      if (isRecorded(node) && areCopies([node], [this.node(node.id)])) node.kind = 'opaque';
      else forEachChild(node, node, (child) => isRecorded(child) && renewed.add(child));
    }
    return renewed;
  }

  /**
   * For a node that was recorded from a browser object: a new object if a script can make one, or else the app's own.
   */
  private platformObject(node: GraphNode, make: (values: readonly Value[]) => unknown[]): object | undefined {
    const { label, keys, values } = node;
    const isShared = isPlatformName(label);
    const found = this.search(
      () => this.platformObjects.get(label) ?? (isShared ? undefined : this.classes.get(label)),
    );
    const sample = Array.isArray(found) ? found[0] : undefined;
    // The app may have a class of its own with the name of one of the browser's.
    if (!sample && (!isShared || this.classes.has(label))) return undefined;
    const name = sample?.platform.name ?? label;
    if (node.kind === 'map' || recipeFor(name, new Map(keys.map((key) => [key, key])))) {
      const [names, contents] = make([list(keys), list(values)]) as unknown[][];
      const made = rebuildPlatform(name, node.kind, new Map(names.map((key, index) => [key, contents[index]])));
      return made && sample ? Object.setPrototypeOf(made, Object.getPrototypeOf(sample.raw)) : made;
    }
    this.search(() => undefined);
    return this.platformObjects.get(label)?.findLast((own) => {
      const count = own.fields().length;
      return (
        areCopies(keys.slice(0, count), own.keys.slice(0, count)) &&
        areCopies(values.slice(0, count), own.values.slice(0, count))
      );
    })?.raw;
  }

  private prototypeOf(node: GraphNode, sample: ShadowNode | undefined): object | undefined {
    const { label } = node;
    // The browser's prototypes work only on the browser's objects.
    const instance =
      sample && !(sample instanceof PlatformNode)
        ? sample
        : (this.search(() => this.classes.get(shapeOf(node))) ?? this.classes.get(label));
    if (!instance) this.unknownClasses.add(label);
    return instance && Object.getPrototypeOf(instance.raw);
  }

  /** Indexes the store's nodes until `look` finds something. The next search goes on from there. */
  private search<Found>(look: () => Found | undefined): Found | undefined {
    for (let node; !look() && (node = this.rest.next().value);) {
      const { id, kind, label } = node;
      this.found.set(id, node);
      for (const key of classKeysOf(node)) this.libraryValues.set(key, node);
      if (node instanceof PlatformNode) {
        if (!this.platformObjects.get(label)?.push(node)) this.platformObjects.set(label, [node]);
      } else if (label && !isLeaf(kind)) {
        for (const key of [label, shapeOf(node)]) if (!this.classes.has(key)) this.classes.set(key, node);
      }
    }
    return look();
  }
}
