import { diffStates, glanceAtEntry } from '../diff/entry-diff';
import { isNode } from '../graph/graph';
import { hasRender } from '../history/effects';
import type { Entry } from '../history/entry';
import type { Recording } from '../recording';

export const NEEDLESS_TEXT =
  'It re-rendered components although its diff is empty, as when a list is replaced by an equal copy.';

/** By an entry's list of changes, which is replaced when the page corrects the entry. */
const emptyDiffs = new WeakMap<Entry['changes'], boolean>();

/** Whether the entry's own writes re-rendered components, and yet left the state equal to what it was. */
export function isNeedless(recording: Recording, entry: Entry): boolean {
  const { kind, changes, unrecorded, effects } = entry;
  // An entry that is `unrecorded` has changed something that no diff shows, and so has one that swaps a module's code.
  if (unrecorded || kind === 'module' || !hasRender(effects)) return false;
  // Without changes, the entry has either put a value back as it was, or written only outside the state.
  if (changes.length === 0) return (effects?.places.length ?? 0) > 0;
  if (!emptyDiffs.has(changes) && recording.pendingNodes === 0) emptyDiffs.set(changes, hasEmptyDiff(recording, entry));
  return emptyDiffs.get(changes) ?? false;
}

function hasEmptyDiff(recording: Recording, entry: Entry): boolean {
  const rows = glanceAtEntry(recording, entry);
  // A glance gives up on a large object, and lists it as changed.
  const mayBeCopies = rows.every(({ kind, before, after }) => kind === 'changed' && isNode(before) && isNode(after));
  return rows.length === 0 || (mayBeCopies && diffStates(recording, entry.number - 1, entry.number).length === 0);
}
