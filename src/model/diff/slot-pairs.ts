import { ABSENT, isKeyed, type Content, type NodeKind } from '../graph/graph';
import { alignItems, alignKeys, type Move } from './align';

/**
 * A slot's position in the old content and in the new. The first is -1 for an added slot, the second for a removed
 * slot.
 */
export type SlotPair = readonly [source: number, position: number];

export interface SlotPairs {
  /** In the order of the diff's rows: a removed slot is listed where it used to be. */
  pairs: SlotPair[];
  moves: Move[];
  /**
   * Holes were added or removed at the end of an array. `pairs` omits them, or `list[1000] = 1` would be 1,000 rows.
   */
  hasEndHoles: boolean;
}

interface ContentAtEntry {
  content: Content;
  at: number;
}

/**
 * Pairs the slots to compare between two versions of a node. The equal keys or items at the start and the end can be
 * very many, so they are included only if `positionsThatMayDiffer` lists them, which it must do in ascending order.
 */
export function pairSlots(
  kind: NodeKind,
  before: ContentAtEntry,
  after: ContentAtEntry,
  positionsThatMayDiffer: () => number[],
): SlotPairs {
  const [old, now] = [before, after].map(({ content, at }) => ({
    values: isKeyed(kind) ? content.keys : content.values,
    at,
  }));
  const { head, tail, sources, removed, moves } =
    kind === 'object' || kind === 'error' ? alignKeys(old, now) : alignItems(old, now, kind === 'array');
  const growth = now.values.length - old.values.length;
  const inHeadOrTail = head + tail > 0 ? positionsThatMayDiffer() : [];

  const pairs: SlotPair[] = inHeadOrTail.filter((position) => position < head).map((position) => [position, position]);
  let next = 0;
  const removeBelow = (bound: number): void => {
    while (removed[next] < bound) pairs.push([removed[next++], -1]);
  };
  sources.forEach((source, index) => {
    removeBelow(source < 0 ? head + index + 1 : source);
    pairs.push([source, head + index]);
  });
  removeBelow(Infinity);
  for (const position of inHeadOrTail) if (position >= head + sources.length) pairs.push([position - growth, position]);

  if (kind !== 'array' || tail > 0 || growth === 0) return { pairs, moves, hasEndHoles: false };
  const lastSource = sources.reduce((last, source) => Math.max(last, source), -1);
  const lastKept = head + sources.findLastIndex((source) => source >= 0);
  const shown = pairs.filter(([source, position]) => {
    if (source < 0) return position < lastKept || now.values[position] !== ABSENT;
    return position >= 0 || source < lastSource || old.values[source] !== ABSENT;
  });
  return { pairs: shown, moves, hasEndHoles: shown.length < pairs.length };
}
