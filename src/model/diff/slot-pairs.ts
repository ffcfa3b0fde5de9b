import { alignItems, alignKeys, type Move } from './align';
import { ABSENT, isKeyed, type Content, type NodeKind } from '../graph/graph';

/** A slot's position in the old content and in the new. One of them is -1 for a slot that came or went. */
export type SlotPair = readonly [source: number, position: number];

export interface SlotPairs {
  /** In reading order: a removal comes where the slot was. */
  pairs: SlotPair[];
  moves: Move[];
  /** Holes that came or went at the end of an array are left out of `pairs`: `list[1000] = 1` is not 1,000 changes. */
  hasEndHoles: boolean;
}

interface Version {
  content: Content;
  at: number;
}

/**
 * The slots worth comparing between two versions of a node. Of the equal slots at both ends, which may be very many,
 * those are only the ones that `suspects` names, in ascending order.
 */
export function pairSlots(kind: NodeKind, before: Version, after: Version, suspects: () => number[]): SlotPairs {
  const [old, now] = [before, after].map(({ content, at }) => ({
    values: isKeyed(kind) ? content.keys : content.values,
    at,
  }));
  const { head, tail, sources, removed, moves } =
    kind === 'object' || kind === 'error' ? alignKeys(old, now) : alignItems(old, now, kind === 'array');
  const growth = now.values.length - old.values.length;
  const outer = head + tail > 0 ? suspects() : [];

  const pairs: SlotPair[] = outer.filter((position) => position < head).map((position) => [position, position]);
  let next = 0;
  const removeBelow = (bound: number): void => {
    while (removed[next] < bound) pairs.push([removed[next++], -1]);
  };
  sources.forEach((source, index) => {
    removeBelow(source < 0 ? head + index + 1 : source);
    pairs.push([source, head + index]);
  });
  removeBelow(Infinity);
  for (const position of outer) if (position >= head + sources.length) pairs.push([position - growth, position]);

  if (kind !== 'array' || tail > 0 || growth === 0) return { pairs, moves, hasEndHoles: false };
  const lastSource = sources.reduce((last, source) => Math.max(last, source), -1);
  const lastKept = head + sources.findLastIndex((source) => source >= 0);
  const shown = pairs.filter(([source, position]) => {
    if (source < 0) return position < lastKept || now.values[position] !== ABSENT;
    return position >= 0 || source < lastSource || old.values[source] !== ABSENT;
  });
  return { pairs: shown, moves, hasEndHoles: shown.length < pairs.length };
}
