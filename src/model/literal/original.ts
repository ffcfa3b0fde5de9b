import { alignItems } from '../diff/align';
import { forEachChild, GraphNode, isLeaf, isNode, type NodeKind, type Value } from '../graph/graph';
import { LiteralError } from './scanner';
import { meaningOf, printMeaning, printSettings, spellingOf } from '../value-classes/meaning';
import { print } from './print';
import { contentAt, unwrap } from '../graph/versions';

/** The recorded value that a typed text began as. */
export interface Source {
  value: Value;
  at: number;
  /** The text is an edit of the app's own objects, so those that it leaves unchanged keep their identity. */
  live?: boolean;
  /** Otherwise, the objects that keep it all the same. */
  keeps?(node: GraphNode): boolean;
}

const CIRCULAR = '[Circular]';
const AFTER_A_VALUE = /\s*(?:[,\])}]|$)/y;

/**
 * Joins typed text to the value that it was printed from. The result names a recorded node by its id: an `opaque`
 * node is that object as it is, and a node of another kind is that object with new content.
 */
export class Original {
  private readonly leaves = new Map<string, GraphNode[]>();
  private readonly kinds = new Map<string, NodeKind>();
  private readonly summaries: string[];
  /** Dates and decimals: one for each spelling, and one for each class with its settings. */
  private readonly spelled = new Map<string, GraphNode>();
  private readonly samples = new Map<string, GraphNode>();
  /** Typed summaries, with their place in the text. */
  private readonly standIns = new Map<GraphNode, number>();
  /** For a typed node, the recorded one in its place. Parents come first. */
  private readonly partners = new Map<GraphNode, GraphNode>();

  constructor(private readonly source: Source) {
    const nodes = new Set(isNode(source.value) ? [source.value] : []);
    for (const node of nodes) {
      const meaning = meaningOf(node, source.at);
      if (meaning) this.spelled.set(printMeaning(meaning), node);
      if (meaning?.changesFor) this.samples.set(meaning.name + printSettings(meaning), node);
      if (isLeaf(node.kind)) {
        if (!this.leaves.get(node.label)?.push(node)) this.leaves.set(node.label, [node]);
      } else if (node.label && node.kind !== 'object' && node.kind !== 'array') this.kinds.set(node.label, node.kind);
      forEachChild(node, contentAt(node, source.at), (child) => nodes.add(child));
    }
    this.summaries = [...this.leaves.keys(), CIRCULAR].filter(Boolean).sort((a, b) => b.length - a.length);
  }

  /** What `new Name(…)` makes, for a subclass that the value holds. */
  kindOf(name: string): NodeKind | undefined {
    return this.kinds.get(name);
  }

  /** The recorded date or decimal that is printed so, if the app's object still stands for that. */
  valueSpelled(spelling: string): GraphNode | undefined {
    const { live, keeps } = this.source;
    const node = this.spelled.get(spelling);
    // A moment changes in place, so one in a payload is made anew.
    const isMadeAnew = node && !live && !keeps?.(node) && /^moment\("\d/.test(spelling);
    return isMadeAnew ? undefined : node;
  }

  /** A recorded date or decimal on which to model another, and the entry at which to read it. */
  sampleOf(name: string, settings: string): { node: GraphNode; at: number } | undefined {
    const node = this.samples.get(name + settings);
    return node && { node, at: this.source.at };
  }

  summaryAt(text: string, start: number): string | undefined {
    return this.summaries.find((summary) => {
      AFTER_A_VALUE.lastIndex = start + summary.length;
      return text.startsWith(summary, start) && AFTER_A_VALUE.test(text);
    });
  }

  standIn(node: GraphNode, start: number): GraphNode {
    this.standIns.set(node, start);
    return node;
  }

  rejoin(typed: Value): Value {
    if (!isNode(typed)) return typed;
    this.pair(typed, this.source.value);
    for (const [node, recorded] of this.partners) this.pairChildren(node, recorded);
    const replacements = this.keepIdentities();
    const typedFor = new Map([...this.partners].filter(([node]) => !this.standIns.has(node)).map(([a, b]) => [b, a]));
    const replace = (value: Value): Value => {
      if (!isNode(value)) return value;
      if (!this.standIns.has(value)) return replacements.get(value) ?? value;
      const recorded = this.recordedFor(value);
      return value.label === CIRCULAR ? replace(typedFor.get(recorded)) : reference(recorded);
    };
    const result = replace(typed);
    const nodes = new Set(isNode(result) ? [result] : []);
    for (const node of nodes) {
      [node.keys, node.values] = [node.keys.map(replace), node.values.map(replace)];
      forEachChild(node, node, (child) => nodes.add(child));
    }
    return result;
  }

  private recordedFor(standIn: GraphNode): GraphNode {
    const candidates = this.leaves.get(standIn.label);
    const recorded =
      this.partners.get(standIn) ?? (candidates?.length === 1 ? candidates[0] : this.spelled.get(standIn.label));
    if (recorded) return recorded;
    const start = this.standIns.get(standIn) ?? 0;
    const message = `It is not clear which ${standIn.label} this is. Leave it where it was, or remove it.`;
    throw new LiteralError(message, start, start + standIn.label.length);
  }

  private pair(typed: Value, wrapped: Value): void {
    const recorded = unwrap(wrapped, this.source.at);
    if (!isNode(typed) || !isNode(recorded)) return;
    const fits = this.standIns.has(typed)
      ? typed.label === (isLeaf(recorded.kind) ? recorded.label : (spellingOf(recorded, this.source.at) ?? CIRCULAR))
      : typed.kind === recorded.kind && (typed.label === recorded.label || typed.kind === 'error');
    if (fits) this.partners.set(typed, recorded);
  }

  private pairChildren(typed: GraphNode, recorded: GraphNode): void {
    if (this.standIns.has(typed)) return;
    const { at } = this.source;
    const { keys, values } = contentAt(recorded, at);
    if (typed.kind === 'array' || typed.kind === 'set') {
      const { head, tail, sources } = alignItems({ values, at }, { values: typed.values, at }, true);
      for (let index = head; index < typed.values.length - tail; index++) {
        this.pair(typed.values[index], values[sources[index - head]]);
      }
      return;
    }
    const positions = new Map(keys.map((key, position) => [key, position]));
    typed.keys.forEach((key, index) => {
      const position = isNode(key) ? index : (positions.get(key) ?? -1);
      this.pair(key, keys[position]);
      this.pair(typed.values[index], values[position]);
    });
  }

  private keepIdentities(): Map<GraphNode, GraphNode> {
    const { live, keeps } = this.source;
    const unchanged = new Set<GraphNode>();
    for (const [typed, recorded] of [...this.partners].reverse()) {
      if (this.standIns.has(typed) || this.isCopy(typed, recorded, unchanged)) unchanged.add(typed);
    }
    // A copy of an instance would lack its private fields, and a copy of part of a ring would break the ring.
    const hasRing = [...this.standIns.keys()].some(({ label }) => label === CIRCULAR);
    const rewritten = new Map<GraphNode, GraphNode>();
    for (const [typed, recorded] of this.partners) {
      if (!live || unchanged.has(typed) || !(hasRing || (typed.kind === 'object' && typed.label))) continue;
      rewritten.set(recorded, new GraphNode(recorded.id, typed.kind, typed.label, typed.keys, typed.values));
    }
    const replacements = new Map<GraphNode, GraphNode>();
    for (const [typed, recorded] of this.partners) {
      const isKept = unchanged.has(typed) && (live || keeps?.(recorded));
      replacements.set(typed, rewritten.get(recorded) ?? (isKept ? reference(recorded) : typed));
    }
    return replacements;
  }

  private isCopy(typed: GraphNode, recorded: GraphNode, unchanged: Set<GraphNode>): boolean {
    const { at } = this.source;
    // An error prints only its message.
    if (typed.kind === 'error') return print(typed, at) === print(recorded, at);
    const same = (now: readonly Value[], old: readonly Value[]): boolean =>
      now.length === old.length &&
      now.every((value, index) => {
        const before = unwrap(old[index], at);
        return isNode(value) ? unchanged.has(value) && this.partners.get(value) === before : Object.is(value, before);
      });
    const { keys, values } = contentAt(recorded, at);
    return same(typed.keys, keys) && same(typed.values, values);
  }
}

/** Stands for a recorded object, as it is. */
export function reference({ id, label }: GraphNode): GraphNode {
  return new GraphNode(id, 'opaque', label);
}
