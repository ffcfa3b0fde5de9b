import type { Move } from './align';
import { ABSENT, isKeyed, isLeaf, isNode, NO_KEYS, type Content, type GraphNode, type Value } from '../graph/graph';
import { meaningOf, printMeaning } from '../value-classes/meaning';
import { keyOfSlot, type Key, type PathLink } from '../graph/path';
import { pairSlots } from './slot-pairs';
import type { Touched } from './touched';
import { contentAt, unwrap } from '../graph/versions';

/** One row of a diff. */
export interface Difference {
  kind: 'changed' | 'added' | 'removed' | 'reordered';
  /** Positions count in the new list, except the last step of a removal, which counts in the old one. */
  path: DiffPath | undefined;
  before: Value;
  after: Value;
  /** The entries at which `before` and `after` are to be read. */
  from: number;
  to: number;
  /** Vue did not notice this write. */
  unnoticed: boolean;
  /** The class of the object whose slot this is. */
  holder?: string;
  /** For `reordered`. */
  moves?: Move[];
}

export interface DiffPath extends PathLink {
  readonly parent: DiffPath | undefined;
  /** A shared object is compared once, at its shortest path. These are the other places that hold it. */
  alsoAt?: PathLink[];
}

export interface DiffOptions {
  from: number;
  to: number;
  /** What was written between the two entries. Without it, everything is compared. */
  touched?: Touched;
  /** Past this many slots, an object that was replaced is one row, whatever differs inside. */
  effort?: number;
}

interface Pair {
  before: GraphNode;
  after: GraphNode;
  path: DiffPath | undefined;
  unnoticed: boolean;
  /** In the order of the slots. */
  found: (Difference | Pair)[];
}

/** Two rings of different lengths would otherwise pair each node with every other. */
const MAX_PARTNERS = 8;
/** Looking for more children than this one by one is slower than a scan. */
const FEW = 8;
const EMPTY: Content = { keys: NO_KEYS, values: [] };

/** Compares by value: an equal copy is no difference. */
export function diffValues(before: Value, after: Value, options: DiffOptions): Difference[] {
  return new Differ(options).run(before, after);
}

class Differ {
  private readonly queue: Pair[] = [];
  private readonly pairs = new Map<GraphNode, Map<GraphNode, Pair>>();
  private readonly partners = new Map<GraphNode, number>();
  private effort: number;

  constructor(private readonly options: DiffOptions) {
    this.effort = options.effort ?? Infinity;
  }

  run(before: Value, after: Value): Difference[] {
    const top: Pair['found'] = [];
    this.compare(top, undefined, before, after, false);
    // Breadth first finds the shortest paths; the rows are then read off depth first.
    for (const pair of this.queue) {
      this.expand(pair);
      if (pair.after.label) for (const item of pair.found) if (!('found' in item)) item.holder = pair.after.label;
    }
    const rows: Difference[] = [];
    for (let item = top.pop(); item; item = top.pop()) {
      if ('found' in item) for (const child of item.found.reverse()) top.push(child);
      else rows.push(item);
    }
    return rows;
  }

  private row(
    kind: Difference['kind'],
    path: DiffPath | undefined,
    before: Value,
    after: Value,
    unnoticed: boolean,
  ): Difference {
    const { from, to } = this.options;
    return { kind, path, before: unwrap(before, from), after: unwrap(after, to), from, to, unnoticed };
  }

  private isSame(before: Value, after: Value): boolean {
    return Object.is(before, after) && (!isNode(after) || this.options.touched?.leads.has(after) === false);
  }

  private compare(found: Pair['found'], path: DiffPath | undefined, old: Value, now: Value, unnoticed: boolean): void {
    const { from, to, touched } = this.options;
    const before = unwrap(old, from);
    const after = unwrap(now, to);
    if (this.isSame(before, after)) return;
    if (isNode(before) && isNode(after) && (before === after || this.canLookInside(before, after))) {
      if (!isLeaf(after.kind)) this.enqueue(found, { before, after, path, unnoticed, found: [] });
      return;
    }
    const kind = before === ABSENT ? 'added' : after === ABSENT ? 'removed' : 'changed';
    found.push(
      this.row(
        kind,
        path,
        before,
        after,
        unnoticed || (isNode(now) && now.kind === 'ref' && !!touched?.unnoticed.has(now)),
      ),
    );
  }

  private canLookInside(before: GraphNode, after: GraphNode): boolean {
    if (before.kind !== after.kind || before.label !== after.label || isLeaf(after.kind)) return false;
    if (this.pairs.get(after)?.has(before)) return true;
    if (Math.min(this.pairs.get(after)?.size ?? 0, this.partners.get(before) ?? 0) >= MAX_PARTNERS) return false;
    if (this.effort === Infinity) return true;
    this.effort -= contentAt(after, this.options.to).values.length + contentAt(before, this.options.from).values.length;
    return this.effort > 0;
  }

  private enqueue(found: Pair['found'], pair: Pair): void {
    let pairs = this.pairs.get(pair.after);
    if (!pairs) this.pairs.set(pair.after, (pairs = new Map()));
    const first = pairs.get(pair.before);
    if (first) {
      if (first.path && pair.path) (first.path.alsoAt ??= []).push(pair.path);
      return;
    }
    pairs.set(pair.before, pair);
    this.partners.set(pair.before, (this.partners.get(pair.before) ?? 0) + 1);
    this.queue.push(pair);
    found.push(pair);
  }

  private expand(pair: Pair): void {
    const { from, to, touched } = this.options;
    const { before, after } = pair;
    if (this.comparesAsValue(pair)) return;
    if (after.kind === 'date' || after.kind === 'regexp') {
      const [old, now] = [contentAt(before, from).values, contentAt(after, to).values];
      if (now.some((value, index) => !Object.is(value, old[index]))) {
        pair.found.push(
          this.row('changed', pair.path, before, after, pair.unnoticed || !!touched?.unnoticed.has(after)),
        );
      }
    } else if (before === after && touched && !touched.written.has(after)) this.followLeads(pair);
    else if (after.kind !== 'ref') this.compareSlots(pair, before, after);
    if (before.extras || after.extras) this.compareSlots(pair, before.extras, after.extras);
  }

  /** A date or decimal of a well-known class is one row, or none if only its caches differ. False: look at its fields. */
  private comparesAsValue({ before, after, path, found, unnoticed }: Pair): boolean {
    const { from, to, touched } = this.options;
    const [old, now] = [meaningOf(before, from), meaningOf(after, to)];
    if (!(old && now) && (before === after || !(old || now))) return false;
    if (old && now && printMeaning(old) === printMeaning(now)) return old.derived === now.derived;
    const isUnseen = (part: Value): boolean => isNode(part) && !!touched?.unnoticed.has(part);
    const isUnseenInside = before === after && (isUnseen(after) || contentAt(after, to).values.some(isUnseen));
    found.push(this.row('changed', path, before, after, unnoticed || isUnseenInside));
    return true;
  }

  /** The node itself is as it was, so only the children that lead to a write need a look. */
  private followLeads(pair: Pair): void {
    const node = pair.after;
    const { keys, values } = contentAt(node, this.options.to);
    const visit = (among: readonly Value[], keyAt: (position: number) => Key): void => {
      for (const position of this.positionsOfLeads(node, among)) {
        this.compare(pair.found, { parent: pair.path, key: keyAt(position) }, among[position], among[position], false);
      }
    };
    if (node.kind === 'map') visit(keys, (keyAt) => ({ keyAt }));
    visit(values, (position) => keyOfSlot(node, keys, position));
  }

  /** Where, among a node's keys or values, something may have changed inside. */
  private positionsOfLeads(node: GraphNode, among: readonly Value[]): number[] {
    const { touched } = this.options;
    const leads = touched && (touched.leads.get(node) ?? []);
    const positions: number[] = [];
    if (!leads || leads.length > FEW) {
      among.forEach((value, position) => this.isSame(value, value) || positions.push(position));
      return positions;
    }
    for (const lead of leads) {
      for (let position = -1; (position = among.indexOf(lead, position + 1)) >= 0;) positions.push(position);
    }
    return positions.sort((a, b) => a - b);
  }

  private compareSlots(pair: Pair, before: GraphNode | undefined, after: GraphNode | undefined): void {
    const { from, to, touched } = this.options;
    const { found, path: parent } = pair;
    const node = (after ?? before) as GraphNode;
    const [old, now] = [before ? contentAt(before, from) : EMPTY, after ? contentAt(after, to) : EMPTY];
    const { pairs, moves, hasEndHoles } = pairSlots(
      node.kind,
      { content: old, at: from },
      { content: now, at: to },
      () => this.suspects(node, old, now),
    );
    const unseen = touched?.unnoticed.get(node);
    const isUnnoticed = (value: Value): boolean => pair.unnoticed || !!unseen?.has(value);

    if (moves.length > 0) {
      const unnoticed = moves.some((move) => isUnnoticed(now.values[move.to]));
      found.push({ ...this.row('reordered', parent, before, after, unnoticed), moves });
    }
    if (hasEndHoles) {
      const path = { parent, key: 'length' };
      found.push(this.row('changed', path, old.values.length, now.values.length, isUnnoticed(ABSENT)));
    }
    for (const [source, position] of pairs) {
      // Private state has its slot before it has a value.
      const isEmpty =
        (source < 0 || old.values[source] === ABSENT) && (position < 0 || now.values[position] === ABSENT);
      if (isEmpty && node.kind === 'object') continue;
      if (position < 0) {
        const path = { parent, key: keyOfSlot(node, old.keys, source) };
        found.push(this.row('removed', path, old.values[source], ABSENT, isUnnoticed(old.values[source])));
        continue;
      }
      const value = now.values[position];
      if (node.kind === 'map' && source >= 0 && isNode(now.keys[position])) {
        this.compare(found, { parent, key: { keyAt: position } }, old.keys[source], now.keys[position], false);
      }
      if (source >= 0 && this.isSame(old.values[source], value)) continue;
      const path = { parent, key: keyOfSlot(node, now.keys, position) };
      if (source < 0) found.push(this.row('added', path, ABSENT, value, isUnnoticed(value)));
      else if (node.kind === 'array' && (old.values[source] === ABSENT || value === ABSENT)) {
        // A hole that fills or opens shifts nothing, so it is neither an insertion nor a removal.
        found.push(this.row('changed', path, old.values[source], value, isUnnoticed(value)));
      } else this.compare(found, path, old.values[source], value, isUnnoticed(value));
    }
  }

  /** The positions that can differ although a slot was kept: equal keys say nothing of values, nor items of insides. */
  private suspects(node: GraphNode, old: Content, now: Content): number[] {
    if (!isKeyed(node.kind)) return this.positionsOfLeads(node, now.values);
    const positions = new Set([now.values, now.keys].flatMap((among) => this.positionsOfLeads(node, among)));
    const growth = now.values.length - old.values.length;
    for (let position = 0; position < now.values.length; position++) {
      const source = Object.is(old.keys[position], now.keys[position]) ? position : position - growth;
      if (!Object.is(old.values[source], now.values[position])) positions.add(position);
    }
    return [...positions].sort((a, b) => a - b);
  }
}
