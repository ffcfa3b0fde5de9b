// A user edits a value as printed text, and printing loses information: which object is which, what a function is, and
// where `[Circular]` points. This file gets that back by pairing the nodes parsed from the edited text with the
// recorded nodes that were printed.
import { alignItems } from '../diff/align';
import { forEachChild, GraphNode, isLeaf, isNode, type NodeKind, type Value } from '../graph/graph';
import { contentAt, unwrap } from '../graph/versions';
import { meaningOf, printMeaning, printSettings, printedMeaningOf } from '../value-classes/meaning';
import { print } from './print';
import { LiteralError } from './scanner';

/** The recorded value that was printed for the user to edit. */
export interface EditedValue {
  value: Value;
  at: number;
  /** The text edits the app's own objects, so every object that the edit leaves unchanged keeps its identity. */
  live?: boolean;
  /** Without `live`: whether this object keeps its identity if it is unchanged. Other objects become copies. */
  keeps?(node: GraphNode): boolean;
}

const CIRCULAR = '[Circular]';
const AFTER_A_VALUE = /\s*(?:[,\])}]|$)/y;

/** Indexes a recorded value for the parser, and then links the parsed value back to it. */
export class EditOrigin {
  /** The recorded nodes that print only as a label, by that label. */
  private readonly leaves = new Map<string, GraphNode[]>();
  private readonly kinds = new Map<string, NodeKind>();
  /** The labels of `leaves`, and `[Circular]`. The longest comes first, so that no label is taken for its prefix. */
  private readonly leafLabels: string[];
  /** The recorded dates and decimals, by their printed form. */
  private readonly byPrintedValue = new Map<string, GraphNode>();
  /** One recorded date or decimal for each combination of class and settings. */
  private readonly samples = new Map<string, GraphNode>();
  /** The parsed nodes that only stand for a recorded node, each with its offset in the text. */
  private readonly standIns = new Map<GraphNode, number>();
  /** For each parsed node, the recorded node that was printed in its place. Parents come before their children. */
  private readonly partners = new Map<GraphNode, GraphNode>();

  constructor(private readonly source: EditedValue) {
    const nodes = new Set(isNode(source.value) ? [source.value] : []);
    for (const node of nodes) {
      const meaning = meaningOf(node, source.at);
      if (meaning) this.byPrintedValue.set(printMeaning(meaning), node);
      if (meaning?.fieldsFor) this.samples.set(meaning.name + printSettings(meaning), node);
      if (isLeaf(node.kind)) {
        if (!this.leaves.get(node.label)?.push(node)) this.leaves.set(node.label, [node]);
      } else if (node.label && node.kind !== 'object' && node.kind !== 'array') this.kinds.set(node.label, node.kind);
      forEachChild(node, contentAt(node, source.at), (child) => nodes.add(child));
    }
    this.leafLabels = [...this.leaves.keys(), CIRCULAR].filter(Boolean).sort((a, b) => b.length - a.length);
  }

  /** The kind of node that `new Name(…)` makes, if the recorded value holds a subclass of that name. */
  kindOf(name: string): NodeKind | undefined {
    return this.kinds.get(name);
  }

  /** The recorded date or decimal that prints as `spelling`, unless the app's object may have changed since. */
  valuePrintedAs(spelling: string): GraphNode | undefined {
    const { live, keeps } = this.source;
    const node = this.byPrintedValue.get(spelling);
    // Objects of moment are mutable, so the app may have changed the object that a payload held.
    const mayHaveChanged = node && !live && !keeps?.(node) && /^moment\("\d/.test(spelling);
    return mayHaveChanged ? undefined : node;
  }

  /** A recorded date or decimal to use as the template for a new one, and the entry at which to read it. */
  sampleOf(name: string, settings: string): { node: GraphNode; at: number } | undefined {
    const node = this.samples.get(name + settings);
    return node && { node, at: this.source.at };
  }

  /** The label of a recorded leaf, or `[Circular]`, if the text has it as a whole value at offset `start`. */
  leafLabelAt(text: string, start: number): string | undefined {
    return this.leafLabels.find((summary) => {
      AFTER_A_VALUE.lastIndex = start + summary.length;
      return text.startsWith(summary, start) && AFTER_A_VALUE.test(text);
    });
  }

  /** Notes that a parsed node only stands for a recorded node, which `rejoin` then finds. */
  standIn(node: GraphNode, start: number): GraphNode {
    this.standIns.set(node, start);
    return node;
  }

  /**
   * Links a parsed value to the recorded one. The result refers to a recorded object by its id: an `opaque` node means
   * the object as it is, and a node of any other kind means the object with new content.
   */
  linkToRecorded(typed: Value): Value {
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
      this.partners.get(standIn) ?? (candidates?.length === 1 ? candidates[0] : this.byPrintedValue.get(standIn.label));
    if (recorded) return recorded;
    const start = this.standIns.get(standIn) ?? 0;
    const message = `It is not clear which ${standIn.label} this is. Leave it where it was, or remove it.`;
    throw new LiteralError(message, start, start + standIn.label.length);
  }

  private pair(typed: Value, wrapped: Value): void {
    const recorded = unwrap(wrapped, this.source.at);
    if (!isNode(typed) || !isNode(recorded)) return;
    const fits = this.standIns.has(typed)
      ? typed.label ===
        (isLeaf(recorded.kind) ? recorded.label : (printedMeaningOf(recorded, this.source.at) ?? CIRCULAR))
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

  /**
   * Maps each paired node to its replacement: a reference to the recorded object, an edit of that object, or itself.
   */
  private keepIdentities(): Map<GraphNode, GraphNode> {
    const { live, keeps } = this.source;
    const unchanged = new Set<GraphNode>();
    for (const [typed, recorded] of [...this.partners].reverse()) {
      if (this.standIns.has(typed) || this.isCopy(typed, recorded, unchanged)) unchanged.add(typed);
    }
    // Instances and cycles are edited in place: a copy would lack the private fields, or would break the cycle.
    const hasCycle = [...this.standIns.keys()].some(({ label }) => label === CIRCULAR);
    const editedInPlace = new Map<GraphNode, GraphNode>();
    for (const [typed, recorded] of this.partners) {
      if (!live || unchanged.has(typed) || !(hasCycle || (typed.kind === 'object' && typed.label))) continue;
      editedInPlace.set(recorded, new GraphNode(recorded.id, typed.kind, typed.label, typed.keys, typed.values));
    }
    const replacements = new Map<GraphNode, GraphNode>();
    for (const [typed, recorded] of this.partners) {
      const isKept = unchanged.has(typed) && (live || keeps?.(recorded));
      replacements.set(typed, editedInPlace.get(recorded) ?? (isKept ? reference(recorded) : typed));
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

/** A node that refers to a recorded object by its id, and leaves the object as it is. */
export function reference({ id, label }: GraphNode): GraphNode {
  return new GraphNode(id, 'opaque', label);
}
