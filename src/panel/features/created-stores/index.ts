import { computed } from 'vue';
import type { Entry } from '../../../model/history/entry';
import type { Folding } from '../../core/contribution';
import { timelineFilterOf } from '../../core/filtering/timeline-filter';
import type { Feature } from '../../core/panel';
import { perSource } from '../../core/per-source';
import { listNames, plural } from '../../ui/format';

/** A few such rows are no burden, and are easier to read as they are. */
const MIN_RUN = 6;

const isNew = ({ kind, note, outcome }: Entry): boolean =>
  kind === 'module' && (note === 'created' || note === 'registered') && outcome?.status !== 'failed';

/** The timeline of a small app needs no scan for runs. */
const hasManyModules = perSource((source) => computed(() => source.modules.length >= MIN_RUN));

/** Shows a run of stores or modules that were created one after another as one row that opens. */
export const createdStores: Feature = (panel) => {
  const { filter } = timelineFilterOf(panel);
  // Whatever a filter finds is an answer, so none of it is folded away.
  const isFiltering = computed(() => filter.value.terms.length > 0);
  return {
    fold(source): Folding | undefined {
      if (isFiltering.value || !hasManyModules(source).value) return undefined;
      const { log, traits } = source.recording;
      return {
        minimum: MIN_RUN,
        joins: (previous, entry) =>
          isNew(previous) &&
          isNew(entry) &&
          previous.route === entry.route &&
          previous.cause === entry.cause &&
          previous.past === entry.past,
        describe: (members) => ({
          title: `${plural(members.length, traits.moduleNoun)} ${log.get(members[0])?.note}`,
          summary: listNames(members.map((number) => log.get(number)?.label ?? '')),
        }),
      };
    },
  };
};
