import type { Entry, Outcome, Unrecorded } from '../history/entry';
import { ABSENT, type NodeKind, type Value } from '../graph/graph';

/**
 * The JSON form of a history, for messages and files alike. Strings, finite numbers, booleans and null stand for
 * themselves. All else is an array of one item, which no string or object of an app can be taken for: a node's id,
 * a BigInt's digits, or the negative code of one of `SPECIAL_VALUES`.
 */
export type WireValue = string | number | boolean | null | [number | string];

/** Coded as -1, -2 and so on. */
export const SPECIAL_VALUES: readonly Value[] = [undefined, ABSENT, NaN, Infinity, -Infinity, -0];

export type WireChange =
  | [node: number, position: number, unnoticed: 0 | 1, before: WireValue, after: WireValue]
  | [
      node: number,
      position: number,
      unnoticed: 0 | 1,
      removed: WireValue[],
      added: WireValue[],
      removedKeys: WireValue[],
      addedKeys: WireValue[],
    ];

export type WireOutcome = [status: Outcome['status'], duration: number, value: WireValue, at: number];

export interface WireEntry extends Omit<Entry, 'changes' | 'payload' | 'outcome' | 'stack' | 'getters'> {
  changes?: WireChange[];
  payload?: WireValue;
  outcome?: WireOutcome;
  /** An index into the update's `stacks`. */
  stack?: number;
  getters?: [name: string, before: WireValue, after: WireValue][];
}

export type WireShape = [kind: Exclude<NodeKind, 'pending'>, label: string, keys: WireValue[]];

/** Nodes with their content just after the last entry sent. A node that is known already stays as it is. */
export interface NodesUpdate {
  type: 'nodes';
  shapes: WireShape[];
  nodes: [id: number, shape: number, ...values: WireValue[]][];
  /** The last node is too large for one update, and goes on as the first of the next. */
  unfinished?: boolean;
}

export interface EntriesUpdate {
  type: 'entries';
  entries: WireEntry[];
  stacks: string[];
}

/** A history travels as a stream of updates: entries first, and then the nodes that they mention. */
export type Update =
  | EntriesUpdate
  | NodesUpdate
  | { type: 'extras'; owner: number; extras: number }
  | { type: 'outcome'; entry: number; outcome: WireOutcome }
  /** Changes that an entry turns out to have made, and what is still unrecorded of it. */
  | { type: 'amend'; entry: number; changes: WireChange[]; unrecorded?: Unrecorded }
  /** What a node has held at a position all along. With a key, it is a new last slot. */
  | { type: 'slot'; node: number; position: number; key?: WireValue; value: WireValue }
  | { type: 'fold'; first: number }
  /** Whatever the kept entries do not reach may be dropped: it will be sent again if it is needed. */
  | { type: 'sweep' };

/** One value with all that it reaches, and no history. */
export interface Snapshot {
  value: WireValue;
  updates: Update[];
}
