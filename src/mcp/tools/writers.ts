import type { PathStep } from '../../model/filter/path-pattern';
import { PathWatch } from '../../model/filter/path-watch';
import { isNode } from '../../model/graph/graph';
import type { Entry } from '../../model/history/entry';
import type { Recording } from '../../model/recording';
import { listOf, Refusal } from '../reply/reply';
import type { Store } from '../stores/store';
import { follow, whatIsThere, type Reached } from './paths';

const NO_GETTERS = 'For a getter or a computed value, ask for the state that it reads.';

export interface Writers {
  /** The path, or its part up to a masked value. */
  steps: PathStep[];
  entries: Entry[];
  isMasked: boolean;
  note: string | undefined;
}

/**
 * The entries that changed the value at a path. It refuses a path that the state has never had, since an empty list
 * would read as "nothing changed it".
 */
export function writersOf(store: Store, steps: PathStep[]): Writers {
  const { recording, latest } = store;
  const now = follow(recording.root, steps, latest);
  const entries = now.end === 'masked' ? [] : changing(recording, steps);
  if (now.end === 'found' || entries.length > 0)
    return { steps, entries, isMasked: false, note: maskingNote(store, now) };
  const masked = now.end === 'masked' ? now : maskedEarlier(recording, steps, now);
  if (!masked)
    throw new Refusal('The state has nothing at that path, at any entry.', whatIsThere(now, latest), NO_GETTERS);
  return {
    steps: masked.steps,
    entries: changing(recording, masked.steps),
    isMasked: true,
    note: maskingNote(store, masked),
  };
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

/** Writes inside a masked value are in no diff, so a list of the writers of a path may lack them. */
export function maskingNote(store: Store, { end, value }: Reached): string | undefined {
  if (end === 'found' && !isNode(value)) return undefined;
  const inside = store.recording.log.entries.filter((entry) => store.hasMaskedWrites(entry));
  const numbers = inside.slice(-20).map(({ number }) => `#${number}`);
  const sentences = [
    end === 'masked' &&
      'The path leads to a masked value, so only the writes that replaced that value whole can be listed.',
    end !== 'masked' && inside.length > 0 && 'Writes inside a masked value below the path cannot be listed.',
    inside.length > 0 &&
      `These entries wrote inside some masked value: ${listOf(numbers.reverse(), { total: inside.length })}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}
