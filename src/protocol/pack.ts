import { isNode, type Value } from '../model/graph/graph';
import type { Encoder } from '../model/wire/encoder';
import type { NodesUpdate, Update, WireValue } from '../model/wire/wire';

/**
 * A `nodes` update on its way to a client. Thousands of small arrays and quoted strings are slow to turn into JSON,
 * which happens twice on the page's thread; one list of numbers and one string are quick.
 *
 * A node is three `codes` (its id less the last node's, its shape, its number of slots) and then one for each slot.
 */
export interface PackedNodes extends Omit<NodesUpdate, 'type' | 'nodes'> {
  type: 'packed';
  codes: number[];
  text: string;
  rest: WireValue[];
}

// A slot's code is four times a number, plus what that number is:
/** The length of a string, which is the next part of `text`. */
export const TEXT = 0;
/** A node's id, less the last one mentioned. */
export const NODE = 1;
export const INTEGER = 2;
/** An index into `CONSTANTS`, or -1 for the next of `rest`. */
export const OTHER = 3;
export const CONSTANTS: readonly WireValue[] = [false, true, null];

const fits = (number: number): boolean => (number << 2) >> 2 === number;

/** Used for each message anew, since an array that grows leaves several times its size in garbage. */
const scratch: number[] = [];
const MAX_KEPT_CODES = 50_000;

/** Takes the encoder's queued nodes as `Encoder#nodes` does, and packs them without making their rows. */
export function packNodes(encoder: Encoder, budget: number): (PackedNodes | Update)[] {
  const texts: string[] = [];
  const rest: WireValue[] = [];
  let [count, lastId, lastMentioned] = [0, 0, 0];

  function codeOf(value: Value): number {
    if (typeof value === 'string') {
      texts.push(value);
      return 4 * value.length + TEXT;
    }
    if (typeof value === 'number' && fits(value) && !Object.is(value, -0)) return 4 * value + INTEGER;
    if (isNode(value) && fits(value.id - lastMentioned)) {
      const step = encoder.mention(value) - lastMentioned;
      lastMentioned = value.id;
      return 4 * step + NODE;
    }
    const constant = CONSTANTS.indexOf(value as WireValue);
    if (constant < 0) rest.push(encoder.valueWithoutCounting(value));
    return 4 * constant + OTHER;
  }

  const { shapes, extras, unfinished } = encoder.writeNodes(budget, (id, shape, values, from, to) => {
    scratch[count++] = id - lastId;
    scratch[count++] = shape;
    scratch[count++] = to - from;
    lastId = id;
    for (let index = from; index < to; index++) scratch[count++] = codeOf(values[index]);
  });
  const codes = scratch.slice(0, count);
  if (count > MAX_KEPT_CODES) scratch.length = 0;
  return [
    { type: 'packed', shapes, codes, text: texts.join(''), rest, unfinished: unfinished || undefined },
    ...extras,
  ];
}
