import { alignItems } from '../model/diff/align';
import { ABSENT, GraphNode, isKeyed, isLeaf, isNode, ownExtras, type Value } from '../model/graph/graph';
import { keyOfSlot, toPath, valueAt, type Path, type PathLink } from '../model/graph/path';
import { holdsFiles } from '../model/graph/platform-classes';
import { contentAt, unwrap } from '../model/graph/versions';
import { printPath } from '../model/literal/print';
import { privateSlots } from './private-state';
import type { LoadTarget } from './state-parts';
import { byReference, hasMembers, madeNode } from './writes';

interface Planned {
  source: GraphNode;
  /** The app's object at the same place. */
  partner: GraphNode | undefined;
  made: GraphNode;
  path: PathLink | undefined;
}

/**
 * Lays a loaded state over the live one. Where the app has a like object in the same place, that object gets the new
 * content, so identity, classes and private fields last. The result is an operand for an edit in place.
 */
export class LoadPlan {
  readonly value: Value;
  /** Masked values and summaries for which the app has nothing of its own. */
  readonly missing: { path: string; leaf: GraphNode }[] = [];
  /** The paths of private reactive objects that cannot take the loaded value. */
  readonly misfits: string[] = [];
  private readonly planned = new Map<GraphNode, Planned>();
  /** The app's objects that get new content. One cannot stand for two. */
  private readonly taken = new Set<GraphNode>();
  /** Components go on reading a module, so a module's state stays even if the loaded state lacks it. */
  private readonly moduleStates: Set<Value>;

  /** `state` has no history, and is to be the value at `path`. */
  constructor(
    state: Value,
    private readonly target: LoadTarget,
    path: Path,
  ) {
    const { recording, at, modules } = target;
    this.moduleStates = new Set(modules.map(({ path }): Value => valueAt(recording.root, path, at)).filter(isNode));
    const link = path.reduce<PathLink | undefined>((parent, key) => ({ parent, key }), undefined);
    this.value = this.place(state, valueAt(recording.root, path, at), link);
    // A Map's iterator also visits what is added meanwhile.
    for (const planned of this.planned.values()) if (!isLeaf(planned.made.kind)) this.fill(planned);
  }

  /** The paths of the objects that pass a test. */
  pathsOf(test: (made: GraphNode) => boolean): { path: string; label: string }[] {
    return [...this.planned.values()]
      .filter(({ made }) => test(made))
      .map(({ made, path }) => ({ path: printPath(toPath(path), 0), label: made.label }));
  }

  private place(wrapped: Value, liveSlot: Value, path: PathLink | undefined): Value {
    const source: Value = unwrap(wrapped, 0);
    const live: Value = unwrap(liveSlot, this.target.at);
    if (this.moduleStates.has(live) && !(isNode(source) && hasMembers(source))) return byReference(live);
    if (!isNode(source)) return source;
    const isLostFile = holdsFiles(source, source) && !(isNode(live) && live.label === source.label);
    if (source.kind === 'masked' || source.kind === 'opaque' || isLostFile) {
      const fits = source.kind === 'masked' ? live !== ABSENT : isNode(live) && live.kind === 'opaque';
      if (!fits) this.missing.push({ path: printPath(toPath(path), 0), leaf: source });
      return live === ABSENT ? undefined : byReference(live);
    }
    let planned = this.planned.get(source);
    if (!planned) {
      const partner = isNode(live) && live.kind === source.kind ? live : undefined;
      this.planned.set(source, (planned = { source, partner, made: this.make(source, partner), path }));
    }
    return planned.made;
  }

  private make(source: GraphNode, partner: GraphNode | undefined): GraphNode {
    // Plain JSON has no class names, so a nameless object takes the class of the app's object in the same place.
    const label = source.label || (partner?.label ?? '');
    if (!partner || partner.label !== label) return madeNode(source.kind, label);
    if (source.kind === 'symbol') return byReference(partner) as GraphNode;
    const canRefill = hasMembers(partner) && partner.kind !== 'error' && !ownExtras(source) === !ownExtras(partner);
    if (!canRefill || this.taken.has(partner)) return madeNode(source.kind, label);
    this.taken.add(partner);
    return new GraphNode(partner.id, partner.kind, label);
  }

  private fill({ source, partner, made, path }: Planned): void {
    const { at } = this.target;
    const { keys: liveKeys, values: liveValues } = partner ? contentAt(partner, at) : { keys: [], values: [] };
    const positions = isKeyed(source.kind) ? matchKeys(source.keys, liveKeys) : matchItems(source, liveValues, at);
    const slots = (list: readonly Value[], live: readonly Value[]): Value[] =>
      list.map((value, index) => {
        const own = positions[index] < 0 ? ABSENT : live[positions[index]];
        return this.place(value, own, { parent: path, key: keyOfSlot(source, source.keys, index) });
      });
    const [keys, values] = [slots(source.keys, liveKeys), slots(source.values, liveValues)];
    const matched = new Set(positions);
    liveKeys.forEach((key, position) => {
      const slot: Value = liveValues[position];
      // A setup store would go on using a ref that had left its state.
      const isBound = this.moduleStates.has(partner) && isNode(slot) && slot.kind === 'ref';
      if (matched.has(position) || !(isBound || this.moduleStates.has(unwrap(slot, at)))) return;
      keys.push(key);
      values.push(byReference(unwrap(slot, at)));
    });
    Object.assign(made, { keys, values });
    if (ownExtras(source)) {
      const own = made.id === partner?.id ? partner.extras : ABSENT;
      made.extras = this.place(source.extras, own, path) as GraphNode;
    } else if (source.extras && (!path || this.moduleStates.has(partner)))
      made.extras = this.placePrivate(source, partner, path);
  }

  /**
   * Lists the store's private refs and reactive objects with their new contents. As the extras of an object, the list
   * is sent with the operand and becomes no part of the app's state.
   */
  private placePrivate(source: GraphNode, partner: Value, parent: PathLink | undefined): GraphNode {
    const live = privateSlots(partner, this.target.at);
    const refilled: Value[] = [];
    for (const [name, { key, value }] of privateSlots(source, 0)) {
      const [own, path] = [live.get(name), { parent, key }];
      if (!own) continue;
      const placed = this.place(value, own.value, path);
      if (own.ref) refilled.push(new GraphNode(own.ref.id, 'ref', '', undefined, [placed]));
      else if (isNode(placed) && isNode(own.value) && placed.id === own.value.id) refilled.push(placed);
      else this.misfits.push(printPath(toPath(path), 0));
    }
    return Object.assign(madeNode('object'), { keys: refilled.map((_, index) => String(index)), values: refilled });
  }
}

/** The position of each key among the live keys, or -1. Symbols are matched by their description. */
function matchKeys(keys: readonly Value[], live: readonly Value[]): number[] {
  const plain = new Map<Value, number>(live.map((key, position) => [key, position]));
  const symbols = new Map(
    live.flatMap((key, index) => (isNode(key) && key.kind === 'symbol' ? [[key.label, index]] : [])),
  );
  return keys.map((key) => (isNode(key) ? symbols.get(key.label) : plain.get(key)) ?? -1);
}

function matchItems({ values }: GraphNode, live: readonly Value[], at: number): number[] {
  const { head, tail, sources } = alignItems({ values: live, at }, { values, at: 0 }, true);
  return values.map((_, index) => {
    if (index < head) return index;
    return index < values.length - tail ? sources[index - head] : index + live.length - values.length;
  });
}
