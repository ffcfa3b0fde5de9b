import { computed, type Ref } from 'vue';
import type { Difference } from '../../model/diff/diff';
import { allConsequences, diffEntry, diffStates } from '../../model/diff/entry-diff';
import type { Selection } from './selection';
import { trackArrivals, type Source } from './source';

/** The diff of the selected entry or range. A new entry makes it run again only if the selected entry is its cause. */
export function selectedChanges(picked: () => Source | undefined, selection: Selection): Readonly<Ref<Difference[]>> {
  const consequenceCount = computed(() => {
    const [source, { entry }] = [picked(), selection];
    if (!source || (entry?.kind !== 'action' && entry?.kind !== 'event')) return 0;
    void source.last;
    return allConsequences(source.recording, entry).length;
  });
  return computed(() => {
    const [source, { entry, range }] = [picked(), selection];
    if (!source || !entry || entry.kind === 'base') return [];
    trackArrivals(source);
    const { recording } = source;
    if (range) return diffStates(recording, Math.max(range.first - 1, recording.log.first), range.last);
    void consequenceCount.value;
    return diffEntry(recording, entry);
  });
}
