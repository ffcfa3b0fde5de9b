import { isKeyed, isLeaf, isNode, type Value } from './graph';
import { contentAt, unwrap } from './versions';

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

const ID_KEYS = ['id', '_id', 'uuid', 'uid', 'key', 'sku', 'slug'];
const NO_TOKEN = Symbol('no token');
/** A Map takes -0 for 0. */
const NEGATIVE_ZERO = Symbol('-0');

type Tokenizer = (value: Value, at: number) => unknown;

const identityOf: Tokenizer = (value) => (Object.is(value, -0) ? NEGATIVE_ZERO : value);

const idOf: Tokenizer = (wrapped, at) => {
  const value = unwrap(wrapped, at);
  if (!isNode(value) || value.kind !== 'object') return NO_TOKEN;
  const { keys, values } = contentAt(value, at);
  for (const name of ID_KEYS) {
    const id = unwrap(values[keys.indexOf(name)], at);
    if (id !== undefined && id !== null && !isNode(id)) return id;
  }
  return NO_TOKEN;
};

/** Equal for equal copies. It looks only so far, which is safe: what it pairs is compared in full afterwards. */
function fingerprint(wrapped: Value, at: number, depth: number): string {
  const value = unwrap(wrapped, at);
  if (!isNode(value)) return String(value).slice(0, 200);
  if (isLeaf(value.kind) || depth === 0) return value.kind + value.label;
  const members = contentAt(value, at).values.slice(0, 12);
  return `${value.kind}(${members.map((member) => fingerprint(member, at, depth - 1)).join()})`;
}

const likenessOf: Tokenizer = (value, at) =>
  isNode(value) && idOf(value, at) === NO_TOKEN ? fingerprint(value, at, 3) : NO_TOKEN;

/** Whether two objects are different records, by their id-like keys. */
export function idsDiffer(one: Value, oneAt: number, other: Value, otherAt: number): boolean {
  return idOf(one, oneAt) !== idOf(other, otherAt);
}

/** Aligns the keys of two objects or Maps. */
export function alignKeys(before: Side, after: Side): Alignment {
  const aligner = new Aligner(before, after);
  aligner.match(identityOf);
  return aligner.finish(aligner.findMoves());
}

/** Aligns the items of two arrays or Sets: by identity, then by an id-like key, then by likeness, then by place. */
export function alignItems(before: Side, after: Side, isArray: boolean): Alignment {
  const aligner = new Aligner(before, after);
  for (const tokenizer of [identityOf, idOf, likenessOf]) aligner.match(tokenizer);
  const moves = aligner.findMoves();
  if (!isArray) return aligner.finish(moves);
  aligner.pairLeftovers(moves);
  const alignment = aligner.finish(moves);
  return aligner.byPlaceIfSimpler(alignment);
}

class Aligner {
  private head = 0;
  private tail = 0;
  private readonly sources: number[];
  /** Positions in the old list that have no partner yet. */
  private readonly free = new Set<number>();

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
    this.sources = new Array<number>(now.length - head - tail).fill(-1);
    for (let position = head; position < old.length - tail; position++) this.free.add(position);
  }

  match(tokenize: Tokenizer): void {
    const { before, after, sources, head, free } = this;
    if (free.size === 0) return;
    const tokens = sources.map((source, index) =>
      source < 0 ? tokenize(after.values[head + index], after.at) : NO_TOKEN,
    );
    const candidates = new Map<unknown, number[]>();
    for (const position of [...free].reverse()) {
      const token = tokenize(before.values[position], before.at);
      if (token === NO_TOKEN) continue;
      // Among equal items, one that stayed in its place is its own best partner.
      if (before.values.length === after.values.length && token === tokens[position - head])
        this.pair(position, position - head);
      else if (!candidates.get(token)?.push(position)) candidates.set(token, [position]);
    }
    tokens.forEach((token, index) => {
      const position = sources[index] < 0 ? candidates.get(token)?.pop() : undefined;
      if (position !== undefined) this.pair(position, index);
    });
  }

  /** Everything outside the longest increasing run of sources has moved. */
  findMoves(): Move[] {
    const { sources, head } = this;
    const ends: number[] = [];
    const previous = new Int32Array(sources.length);
    sources.forEach((source, index) => {
      if (source < 0) return;
      let [low, high] = [0, ends.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (sources[ends[middle]] < source) low = middle + 1;
        else high = middle;
      }
      previous[index] = low > 0 ? ends[low - 1] : -1;
      ends[low] = index;
    });
    const stays = new Uint8Array(sources.length);
    for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index]) stays[index] = 1;
    return sources.flatMap((from, index) => (from >= 0 && !stays[index] ? [{ from, to: head + index }] : []));
  }

  /** An item that came where another went is that item, changed, unless their ids say otherwise. */
  pairLeftovers(moves: Move[]): void {
    const moved = new Set(moves.map(({ from }) => from));
    let next = this.head;
    this.sources.forEach((source, index) => {
      if (source >= 0) {
        if (!moved.has(source)) next = source + 1;
        return;
      }
      while (moved.has(next)) next++;
      if (!this.free.has(next)) return;
      const ids = [
        idOf(this.before.values[next], this.before.at),
        idOf(this.after.values[this.head + index], this.after.at),
      ];
      if (ids.includes(NO_TOKEN)) this.pair(next++, index);
    });
  }

  /** In a list of repeating plain values, such as a board, a few cells that changed are no insertions or moves. */
  byPlaceIfSimpler(alignment: Alignment): Alignment {
    const { before, after, head, sources } = this;
    if (before.values.length !== after.values.length) return alignment;
    const differs = (from: number, to: number): boolean => !Object.is(before.values[from], after.values[to]);
    const isPlain = (value: Value): boolean => !isNode(value) || !isKeyed(value.kind);
    const places = sources.map((_, index) => head + index);
    const changed = places.filter((place) => differs(place, place));
    if (!changed.every((place) => isPlain(before.values[place]) && isPlain(after.values[place]))) return alignment;
    const edits = sources.filter((source, index) => source < 0 || differs(source, head + index)).length;
    const isOnlyReordered = edits === 0 && alignment.removed.length === 0;
    if (isOnlyReordered || edits + alignment.removed.length + alignment.moves.length < changed.length) return alignment;
    return { ...alignment, sources: places, removed: [], moves: [] };
  }

  finish(moves: Move[]): Alignment {
    return { head: this.head, tail: this.tail, sources: this.sources, removed: [...this.free], moves };
  }

  private pair(position: number, index: number): void {
    this.sources[index] = position;
    this.free.delete(position);
  }
}
