import { assignment, splice, type Change } from './change';
import { isKeyed, NO_KEYS, type Content, type GraphNode } from './graph';

/** Each splice moves the slots behind it, so past this many the rest becomes one. */
const MAX_SPLICES = 32;

/**
 * The changes that turn `before` into `after`, to be applied in order. Both may be a window of the node's slots that
 * starts at `offset`. The result is always right, and small for the usual edits; the diff that people read is made
 * elsewhere.
 */
export function changesBetween(node: GraphNode, before: Content, after: Content, offset = 0): Change[] {
  const keyed = isKeyed(node.kind);
  const [old, now] = keyed ? [before.keys, after.keys] : [before.values, after.values];
  const changes: Change[] = [];
  const keep = (from: number, to: number): void => {
    if (Object.is(before.values[from], after.values[to])) return;
    changes.push(assignment(node, offset + to, before.values[from], after.values[to]));
  };

  let tail = 0;
  const shorter = Math.min(old.length, now.length);
  let head = 0;
  while (head < shorter && Object.is(old[head], now[head])) keep(head, head++);
  while (tail < shorter - head && Object.is(old[old.length - 1 - tail], now[now.length - 1 - tail])) tail++;
  const [oldEnd, nowEnd] = [old.length - tail, now.length - tail];
  const meet = (from: number, to: number): boolean => from < oldEnd && to < nowEnd && Object.is(old[from], now[to]);

  let [from, to, splices] = [head, head, 0];
  while (from < oldEnd || to < nowEnd) {
    if (meet(from, to)) {
      keep(from++, to++);
      continue;
    }
    let [removed, added] = [oldEnd - from, nowEnd - to];
    for (let gap = 1; splices < MAX_SPLICES && gap < Math.max(removed, added); gap++) {
      if (meet(from + gap, to + gap)) [removed, added] = [gap, gap];
      else if (meet(from + gap, to)) [removed, added] = [gap, 0];
      else if (meet(from, to + gap)) [removed, added] = [0, gap];
    }
    if (!keyed && removed === 1 && added === 1) keep(from, to);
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
  while (keyed && from < old.length) keep(from++, to++);
  return changes;
}
