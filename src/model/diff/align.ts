import { isKeyed, isNode, type Value } from '../graph/graph';
import { fingerprint, idOf, traitsOf } from './likeness';
import { spellingOf } from '../value-classes/meaning';
import { FIXED_CLASSES } from '../graph/platform-classes';
import { forEachCommon, longestIncreasing } from './subsequence';

export interface Move {
  from: number;
  to: number;
}

/** How two lists correspond. The first `head` and the last `tail` slots are the same in both. */
export interface Alignment {
  head: number;
  tail: number;
  /** For each slot of the new list between head and tail: its position in the old list, or -1. */
  sources: number[];
  /** Positions in the old list. */
  removed: number[];
  /** The fewest kept slots whose moving explains the new order. */
  moves: Move[];
}

export interface Side {
  values: readonly Value[];
  at: number;
}

const NO_TOKEN = Symbol('no token');
/** A Map takes -0 for 0. */
const NEGATIVE_ZERO = Symbol('-0');
const NONE = -1;

type Tokenizer = (value: Value, at: number) => unknown;

const byIdentity: Tokenizer = (value) => (Object.is(value, -0) ? NEGATIVE_ZERO : value);
const byId: Tokenizer = (value, at) => idOf(value, at)?.equals ?? NO_TOKEN;
const byLikeness: Tokenizer = (value, at) => (isNode(value) ? fingerprint(value, at) : NO_TOKEN);

/** Whether two objects are different things: records with other ids, or values whose fields cannot be merged. */
export function idsDiffer(one: Value, oneAt: number, other: Value, otherAt: number): boolean {
  const isIndivisible = isNode(one) && (FIXED_CLASSES.includes(one.label) || spellingOf(one, oneAt) !== undefined);
  return (isIndivisible && one !== other) || byId(one, oneAt) !== byId(other, otherAt);
}

/** Aligns the keys of two objects. */
export function alignKeys(before: Side, after: Side): Alignment {
  const aligner = new Aligner(before, after);
  aligner.group(byIdentity);
  aligner.pairWithinGroups();
  return aligner.finish(aligner.findMoves());
}

/**
 * Aligns the items of two arrays or Sets, or the keys of two Maps: by identity, then by an id-like key, then as equal
 * copies. In arrays, what is left goes by the fields that records share, and then by place.
 */
export function alignItems(before: Side, after: Side, isArray: boolean): Alignment {
  const aligner = new Aligner(before, after);
  aligner.group(byIdentity, { namesRecords: true });
  aligner.group(byId, { onlyUnique: true });
  aligner.group(byLikeness);
  aligner.pairWithinGroups();
  if (!isArray) return aligner.finish(aligner.findMoves());
  aligner.pairSimilarRecords();
  const moves = aligner.findMoves();
  aligner.pairLeftovers(moves);
  return aligner.byPlaceIfSimpler(aligner.finish(moves));
}

/** Works on the slots between head and tail. An index counts from the head, and a position from the list's start. */
class Aligner {
  private readonly head: number;
  private readonly tail: number;
  private readonly old: readonly Value[];
  private readonly now: readonly Value[];
  /** Slots of one group can stand for each other. Each group has slots on both sides. */
  private readonly oldGroups: number[];
  private readonly nowGroups: number[];
  private groupCount = 0;
  /** For each new slot, the index of its old one. */
  private readonly sources: number[];
  private readonly isTaken: Uint8Array;
  /** Old records that are known again in the new list, and so are never compared with another by place. */
  private readonly recognised = new Set<Value>();

  constructor(
    private readonly before: Side,
    private readonly after: Side,
  ) {
    const [old, now] = [before.values, after.values];
    const shorter = Math.min(old.length, now.length);
    let [head, tail] = [old === now ? shorter : 0, 0];
    while (head < shorter && Object.is(old[head], now[head])) head++;
    while (tail < shorter - head && Object.is(old[old.length - 1 - tail], now[now.length - 1 - tail])) tail++;
    [this.head, this.tail] = [head, tail];
    [this.old, this.now] = [old.slice(head, old.length - tail), now.slice(head, now.length - tail)];
    this.oldGroups = this.old.map(() => NONE);
    this.nowGroups = this.now.map(() => NONE);
    this.sources = this.now.map(() => NONE);
    this.isTaken = new Uint8Array(this.old.length);
  }

  /** Groups the slots that have no group yet. An id that repeats tells nothing, hence `onlyUnique`. */
  group(tokenize: Tokenizer, { onlyUnique = false, namesRecords = false } = {}): void {
    if (!this.oldGroups.includes(NONE) || !this.nowGroups.includes(NONE)) return;
    const tallies = new Map<unknown, { old: number; now: number; group: number }>();
    const tally = (side: 'old' | 'now', groups: number[], at: number) =>
      this[side].map((value, index) => {
        const token = groups[index] === NONE ? tokenize(value, at) : NO_TOKEN;
        if (token === NO_TOKEN) return undefined;
        let found = tallies.get(token);
        if (!found && side === 'old') tallies.set(token, (found = { old: 0, now: 0, group: this.groupCount++ }));
        if (found) found[side]++;
        return found;
      });
    const [old, now] = [tally('old', this.oldGroups, this.before.at), tally('now', this.nowGroups, this.after.at)];
    for (const [found, groups] of [[old, this.oldGroups] as const, [now, this.nowGroups] as const]) {
      found.forEach((entry, index) => {
        if (!entry?.now || (onlyUnique && entry.old + entry.now > 2)) return;
        groups[index] = entry.group;
        if (namesRecords && found === old && isRecord(this.old[index])) this.recognised.add(this.old[index]);
      });
    }
  }

  pairWithinGroups(): void {
    const { oldGroups, nowGroups, sources } = this;
    const [old, now] = [groupedIndexes(oldGroups), groupedIndexes(nowGroups)];
    const [oldOrder, nowOrder] = [old.map((index) => oldGroups[index]), now.map((index) => nowGroups[index])];
    const distinct = new Set(oldOrder).size;
    // Among equal items, the partners that keep the order are the right ones.
    if (distinct < Math.max(old.length, now.length)) {
      forEachCommon(oldOrder, nowOrder, (from, to) => this.pair(old[from], now[to]));
    }
    const nextFree = new Int32Array(oldGroups.length);
    const firstFree = new Int32Array(this.groupCount).fill(NONE);
    for (const index of old.reverse()) {
      if (this.isTaken[index]) continue;
      nextFree[index] = firstFree[oldGroups[index]];
      firstFree[oldGroups[index]] = index;
    }
    for (const index of now) {
      const source = firstFree[nowGroups[index]];
      if (sources[index] !== NONE || source === NONE) continue;
      firstFree[nowGroups[index]] = nextFree[source];
      this.pair(source, index);
    }
  }

  /** A record without an id is known by a field that no other has, if at least half of its fields are as they were. */
  pairSimilarRecords(): void {
    const { old, now, sources, before, after } = this;
    if (old.length + now.length < 3 || !sources.includes(NONE)) return;
    const traits = (value: Value, at: number): string[] => (idOf(value, at) ? [] : traitsOf(value, at));
    const oldTraits = old.map((value, index) => (this.isTaken[index] ? [] : traits(value, before.at)));
    const owners = new Map<string, number>();
    oldTraits.forEach((list, index) => list.forEach((trait) => owners.set(trait, owners.has(trait) ? NONE : index)));
    if (owners.size === 0) return;

    const claims = now.flatMap((value, index) => {
      const own = sources[index] === NONE ? traits(value, after.at) : [];
      const shared = (source: number): number => own.filter((trait) => oldTraits[source]?.includes(trait)).length;
      // The one in the same place comes first, to win a tie.
      const candidates = [index, ...new Set(own.map((trait) => owners.get(trait) ?? NONE))];
      const source = candidates.reduce((best, other) => (shared(other) > shared(best) ? other : best));
      const evidence = own.filter((trait) => owners.get(trait) === source);
      const score = shared(source) / own.length;
      return evidence.length > 0 && score >= 0.5 ? [{ source, index, score, evidence }] : [];
    });
    for (const { source, index, evidence } of claims.sort((a, b) => b.score - a.score)) {
      if (this.isTaken[source]) continue;
      this.pair(source, index);
      // A number can be equal by chance; a text is as good as a name.
      if (evidence.some((trait) => trait.startsWith('"'))) this.recognised.add(old[source]);
    }
  }

  /** Everything outside the longest increasing run of sources has moved. */
  findMoves(): Move[] {
    const { sources, head } = this;
    const stays = longestIncreasing(sources);
    const moves: Move[] = [];
    sources.forEach((from, to) => from !== NONE && !stays[to] && moves.push({ from: head + from, to: head + to }));
    return moves;
  }

  /** An item that came where another went is that item, changed, unless their ids say otherwise. */
  pairLeftovers(moves: Move[]): void {
    const moved = new Set(moves.map(({ from }) => from - this.head));
    let next = 0;
    this.sources.forEach((source, index) => {
      if (source !== NONE) {
        if (!moved.has(source)) next = source + 1;
        return;
      }
      while (moved.has(next)) next++;
      if (this.isTaken[next] !== 0) return;
      const [oldId, nowId] = [byId(this.old[next], this.before.at), byId(this.now[index], this.after.at)];
      if (oldId === NO_TOKEN || nowId === NO_TOKEN || oldId === nowId) this.pair(next++, index);
    });
  }

  /** In a list of repeating values, such as a board, a few cells that changed are no insertions or moves. */
  byPlaceIfSimpler(alignment: Alignment): Alignment {
    const { old, now, sources, oldGroups, nowGroups, head } = this;
    if (old.length !== now.length || sources.every((source, index) => source === index)) return alignment;
    const differs = (from: number, to: number): boolean => nowGroups[to] === NONE || oldGroups[from] !== nowGroups[to];
    const changed = [...now.keys()].filter((index) => differs(index, index));
    const isOtherRecord = (index: number): boolean =>
      sources[index] !== index &&
      (this.recognised.has(old[index]) || byId(old[index], this.before.at) !== byId(now[index], this.after.at));
    if (changed.some(isOtherRecord)) return alignment;
    const edits = sources.filter((source, index) => source === NONE || differs(source, index)).length;
    if (edits === 0 || edits + alignment.removed.length + alignment.moves.length < changed.length) return alignment;
    return { ...alignment, sources: now.map((_, index) => head + index), removed: [], moves: [] };
  }

  finish(moves: Move[]): Alignment {
    const { head, tail } = this;
    const removed: number[] = [];
    this.isTaken.forEach((isTaken, index) => isTaken || removed.push(head + index));
    return {
      head,
      tail,
      sources: this.sources.map((source) => (source === NONE ? NONE : head + source)),
      removed,
      moves,
    };
  }

  private pair(source: number, index: number): void {
    this.sources[index] = source;
    this.isTaken[source] = 1;
  }
}

function isRecord(value: Value): boolean {
  return isNode(value) && isKeyed(value.kind);
}

function groupedIndexes(groups: readonly number[]): number[] {
  return [...groups.keys()].filter((index) => groups[index] !== NONE);
}
