import * as z from 'zod';
import { firstIndex } from '../../analysis/first-index';
import type { Entry } from '../../model/history/entry';
import { Refusal } from '../reply/reply';
import type { Store } from '../stores/store';
import { wholeNumber } from './tool';

/** More would not fit into a reply. */
const MAX_LIMIT = 500;

const ORDERS = ['oldest', 'newest'] as const;
type Order = (typeof ORDERS)[number];

export const cursorArgument = z.string().optional().describe('From the previous reply, to get what it left out.');

export function pagingArguments(
  limit: number,
  order: Order,
): { limit: z.ZodDefault<z.ZodType<number>>; cursor: typeof cursorArgument; order: z.ZodType<Order> } {
  return {
    limit: wholeNumber(1).default(limit).describe(`The most entries to give. By default, ${limit}.`),
    cursor: cursorArgument,
    order: z.enum(ORDERS).default(order).describe('Which entries come first.'),
  };
}

/** Says how to go on with `list` from `position`. */
export function goOn({ history }: Store, list: string, position: number): string {
  return `Call again with the same arguments and cursor: "${history}-${list}-${position}"`;
}

export function readCursor<List extends string>(store: Store, cursor: string, lists: readonly List[]): [List, number] {
  const [, history, name, position] = /^(\d+)-(\w+)-(\d+)$/.exec(cursor) ?? [];
  const list = lists.find((each) => each === name);
  if (!list) throw new Refusal('This cursor is not from a reply of this tool. Leave it out to start at the beginning.');
  if (Number(history) === store.history) return [list, Number(position)];
  throw new Refusal('This cursor is from another store, or from before a reload. Leave it out to start again.');
}

export interface Page {
  entries: Entry[];
  order: Order;
  /** The closing line, if entries are left after the first `shown`. */
  rest(shown: number): string | undefined;
}

/** A cursor holds an entry's number, so it stays right while entries are added or folded away. */
export function pageOf(store: Store, all: Entry[], asked: { limit: number; order: Order; cursor?: string }): Page {
  const [order, last] = asked.cursor ? readCursor(store, asked.cursor, ORDERS) : [asked.order];
  const limit = Math.min(asked.limit, MAX_LIMIT);
  const isBackwards = order === 'newest';
  const start = isBackwards ? 0 : firstIndex(all, ({ number }) => number > (last ?? -1));
  const end = isBackwards ? firstIndex(all, ({ number }) => number >= (last ?? Infinity)) : all.length;
  const entries = isBackwards ? all.slice(Math.max(end - limit, 0), end).reverse() : all.slice(start, start + limit);
  return {
    entries,
    order,
    rest(shown) {
      const left = end - start - shown;
      if (left === 0) return undefined;
      return `Left out: ${left} ${isBackwards ? 'older' : 'newer'}. ${goOn(store, order, entries[shown - 1].number)}`;
    },
  };
}
