import type { Entry } from '../history/entry';
import type { Recording } from '../recording';
import { diffValues, type Difference } from './diff';
import { Touched } from './touched';

/** Enough to name the field that a typical write changed, and cheap enough for every row in view. */
const GLANCE_EFFORT = 400;

/** What differs between the states just after two entries. */
export function diffStates(recording: Recording, from: number, to: number, effort?: number): Difference[] {
  const touched = new Touched(recording, from, to);
  return diffValues(recording.root, recording.root, { from, to, touched, effort });
}

/** Whether an entry has no writes of its own, as an event has none, and so shows those of the entries that it caused. */
export function showsConsequences({ traits }: Recording, { kind }: Entry): boolean {
  return kind === 'event' || (kind === 'action' && !traits.actionsOwnWrites);
}

/** The differences that the Diff tab shows for an entry. */
export function diffEntry(recording: Recording, entry: Entry): Difference[] {
  const writers = showsConsequences(recording, entry)
    ? allConsequences(recording, entry).filter(({ changes }) => changes.length > 0)
    : [entry];
  // Writers are diffed together, unless another entry changed the state between them.
  const runs: { from: number; to: number }[] = [];
  for (const { number } of writers) {
    const run = runs.at(-1);
    let from = number - 1;
    while (run && from > run.to && recording.log.get(from)?.changes.length === 0) from--;
    if (run?.to === from) run.to = number;
    else runs.push({ from: number - 1, to: number });
  }
  return runs.flatMap(({ from, to }) => diffStates(recording, from, to));
}

/** An entry's own changes at a glance: a large object that was replaced is one row, even if it is an equal copy. */
export function glanceAtEntry(recording: Recording, entry: Entry): Difference[] {
  return entry.changes.length > 0 ? diffStates(recording, entry.number - 1, entry.number, GLANCE_EFFORT) : [];
}

/** The entries that this one caused, directly or not, in log order. */
export function allConsequences(recording: Recording, entry: Entry): Entry[] {
  const consequences = [...recording.consequencesOf(entry.number)];
  for (const consequence of consequences)
    for (const next of recording.consequencesOf(consequence.number)) consequences.push(next);
  return consequences.sort((a, b) => a.number - b.number);
}
