import { assignment, splice, type Change } from './change';
import { isKeyed, NO_KEYS, type Content, type GraphNode } from './graph';

/**
 * Applying a splice shifts all later slots. After this many splices, one last splice covers the remaining differences.
 */
const MAX_SPLICES = 32;

/**
 * The changes that turn `before` into `after`, to be applied in order. Both may be a part of the node's slots that
 * starts at `offset`. The list is always correct and, for the usual edits, short. It is meant for the history: the diff
 * that people read comes from `diffValues`.
 */
export function changesBetween(node: GraphNode, before: Content, after: Content, offset = 0): Change[] {
  const keyed = isKeyed(node.kind);
  const [old, now] = keyed ? [before.keys, after.keys] : [before.values, after.values];
  const changes: Change[] = [];
  const assignIfChanged = (from: number, to: number): void => {
    if (Object.is(before.values[from], after.values[to])) return;
    changes.push(assignment(node, offset + to, before.values[from], after.values[to]));
  };

  let tail = 0;
  const shorter = Math.min(old.length, now.length);
  let head = 0;
  while (head < shorter && Object.is(old[head], now[head])) assignIfChanged(head, head++);
  while (tail < shorter - head && Object.is(old[old.length - 1 - tail], now[now.length - 1 - tail])) tail++;
  const [oldEnd, nowEnd] = [old.length - tail, now.length - tail];
  const isMatch = (from: number, to: number): boolean => from < oldEnd && to < nowEnd && Object.is(old[from], now[to]);

  let [from, to, splices] = [head, head, 0];
  while (from < oldEnd || to < nowEnd) {
    if (isMatch(from, to)) {
      assignIfChanged(from++, to++);
      continue;
    }
    let [removed, added] = [oldEnd - from, nowEnd - to];
    // Look ahead for the nearest place where the two lists agree again.
    for (let gap = 1; splices < MAX_SPLICES && gap < Math.max(removed, added); gap++) {
      if (isMatch(from + gap, to + gap)) [removed, added] = [gap, gap];
      else if (isMatch(from + gap, to)) [removed, added] = [gap, 0];
      else if (isMatch(from, to + gap)) [removed, added] = [0, gap];
    }
    if (!keyed && removed === 1 && added === 1) assignIfChanged(from, to);
    else {
      if (keyed || removed !== added) splices++;
      changes.push(
        splice(
          node,
          offset + to,
          before.values.slice(from, from + removed),
          after.values.slice(to, to + added),
          keyed ? old.slice(from, from + removed) : NO_KEYS,
          keyed ? now.slice(to, to + added) : NO_KEYS,
        ),
      );
    }
    from += removed;
    to += added;
  }
  while (keyed && from < old.length) assignIfChanged(from++, to++);
  return changes;
}
