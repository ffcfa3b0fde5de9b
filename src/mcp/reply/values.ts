import type { ShowValue } from '../../formats/entry-text';
import type { Value } from '../../model/graph/graph';
import { print, type OutlineBounds } from '../../model/literal/print';
import { startOf } from '../../model/literal/text';
import { clip, sizeOf } from './reply';

/** From the whole value down to a count. Long lists and strings give way first, since an object's keys say more. */
const OUTLINES: OutlineBounds[] = [
  { depth: Infinity, items: Infinity, keys: Infinity, characters: Infinity },
  { depth: 8, items: 50, keys: 100, characters: 1000 },
  { depth: 6, items: 10, keys: 50, characters: 200 },
  { depth: 4, items: 3, keys: 30, characters: 80 },
  { depth: 3, items: 2, keys: 20, characters: 60 },
  { depth: 2, items: 1, keys: 20, characters: 40 },
  { depth: 1, items: 3, keys: 30, characters: 40 },
  { depth: 1, items: 3, keys: 3, characters: 20 },
  { depth: 0, items: 0, keys: 0, characters: 30 },
];

/** The characters that are shown before the first difference of two strings. */
const LEAD = 10;

/** As much of a value as fits into `room` characters, with at most `depth` levels. `…` marks what is left out. */
export function fitValue(value: Value, at: number, room: number, depth = Infinity): string {
  let text = '';
  for (const bounds of OUTLINES) {
    text = print(value, at, { limit: room + 1, outline: { ...bounds, depth: Math.min(bounds.depth, depth) } });
    if (sizeOf(text) <= room) return text;
  }
  return clip(text, room);
}

/** Whether printed values have a `…` of Storescope's, and not only one inside a string of the app's. */
export function isCut(printed: string): boolean {
  return printed.replace(/"(?:[^"\\\n]|\\.)*"/g, '').includes('…');
}

/** How much of two long strings to skip, so that their first difference shows within `room`. */
export function sharedStart(before: Value, after: Value, room: number): number {
  if (typeof before !== 'string' || typeof after !== 'string') return 0;
  if ([before, after].every((text) => sizeOf(JSON.stringify(text)) <= room)) return 0;
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  return same > 2 * LEAD ? startOf(before, same - LEAD).length : 0;
}

export function showFrom(start: number, room: number): ShowValue {
  return (text, at) => `…${fitValue((text as string).slice(start), at, room)}`;
}

export function showWithin(room: number): ShowValue {
  return (value, at) => fitValue(value, at, room);
}
