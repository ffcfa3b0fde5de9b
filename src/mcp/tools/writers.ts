import type { PathStep } from '../../model/filter/path-pattern';
import { PathWatch } from '../../model/filter/path-watch';
import { isNode } from '../../model/graph/graph';
import type { Entry } from '../../model/history/entry';
import type { Recording } from '../../model/recording';
import { listOf, Refusal } from '../reply/reply';
import type { Store } from '../stores/store';
import { follow, whatIsThere, type Reached } from './paths';

export interface Writers {
  /** The path, or its part up to a masked value. */
  steps: PathStep[];
  entries: Entry[];
  isMasked: boolean;
}

/**
 * The entries that changed the value at a path. It refuses a path that the state has never had, since an empty list
 * would read as "nothing changed it".
 */
export function writersOf(recording: Recording, steps: PathStep[]): Writers {
  const { root, log } = recording;
  const now = follow(root, steps, log.last);
  const entries = now.end === 'masked' ? [] : changing(recording, steps);
  if (now.end === 'found' || entries.length > 0) return { steps, entries, isMasked: false };
  const masked = now.end === 'masked' ? now : maskedEarlier(recording, steps, now);
  if (!masked) throw new Refusal('The state has nothing at that path, at any entry.', whatIsThere(now, log.last));
  return { steps: masked.steps, entries: changing(recording, masked.steps), isMasked: true };
}

function changing(recording: Recording, steps: PathStep[]): Entry[] {
  const watch = new PathWatch(recording, steps);
  return recording.log.entries.filter((entry) => watch.isChangedBy(entry));
}

/** The path may lead into a secret that has left the state, as after a sign-out. */
function maskedEarlier(recording: Recording, steps: PathStep[], now: Reached): Reached | undefined {
  for (const { number } of changing(recording, steps.slice(0, now.steps.length + Number(isNode(now.value))))) {
    const before = follow(recording.root, steps, number - 1);
    if (before.end === 'masked') return before;
  }
  return undefined;
}

/** For a reply about a path that leads to a masked value. */
export function maskedPathNote(store: Store): string {
  const inside = store.recording.log.entries.filter((entry) => store.hasMaskedWrites(entry));
  const numbers = inside.slice(-20).map(({ number }) => `#${number}`);
  const suspects = `These entries wrote inside some masked value: ${listOf(numbers.reverse(), { total: inside.length })}.`;
  const note = 'The path leads to a masked value, so only the writes that replaced that value whole can be listed.';
  return inside.length > 0 ? `${note} ${suspects}` : note;
}
