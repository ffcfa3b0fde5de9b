import type { NodesUpdate, WireValue } from '../model/wire';

/**
 * A `nodes` update on its way to the panel. Thousands of small arrays and quoted strings are slow to turn into JSON,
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

export function pack({ shapes, nodes, unfinished }: NodesUpdate): PackedNodes {
  const codes: number[] = [];
  const texts: string[] = [];
  const rest: WireValue[] = [];
  let [lastId, lastMentioned] = [0, 0];
  for (const row of nodes) {
    codes.push(row[0] - lastId, row[1], row.length - 2);
    lastId = row[0];
    for (let index = 2; index < row.length; index++) {
      const value = row[index];
      const id = Array.isArray(value) ? value[0] : undefined;
      if (typeof value === 'string') {
        codes.push(4 * value.length + TEXT);
        texts.push(value);
      } else if (typeof value === 'number' && fits(value)) codes.push(4 * value + INTEGER);
      else if (typeof id === 'number' && id >= 0 && fits(id - lastMentioned)) {
        codes.push(4 * (id - lastMentioned) + NODE);
        lastMentioned = id;
      } else {
        const constant = CONSTANTS.indexOf(value);
        codes.push(4 * constant + OTHER);
        if (constant < 0) rest.push(value);
      }
    }
  }
  return { type: 'packed', shapes, codes, text: texts.join(''), rest, unfinished };
}
