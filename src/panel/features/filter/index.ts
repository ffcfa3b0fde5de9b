import { BellOff, BellRing, CalendarRange, Funnel } from '@lucide/vue';
import { useMediaQuery } from '@vueuse/core';
import * as v from 'valibot';
import { computed, h, type FunctionalComponent } from 'vue';
import type { Entry } from '../../../model/history/entry';
import type { Action } from '../../core/contribution';
import type { Feature } from '../../core/panel';
import type { Source } from '../../core/source';
import { shorten } from '../../ui/format';
import { endOf } from '../../../analysis/activity';
import ActivityStrip from '../activity/ActivityStrip.vue';
import FilterHelp from './FilterHelp.vue';
import { continuesRun, describeField } from '../../../analysis/forms';
import FilterChips from './FilterChips.vue';
import { createNarrowing, typeFilter } from '../../core/filtering/timeline-filter';
import PathValues from '../who-changed/PathValues.vue';
import PinPlot from '../who-changed/PinPlot.vue';
import StatsTab from '../stats/StatsTab.vue';
import { createWhoChanged } from '../who-changed/who-changed';

/** Finding a change: the filter, "Who changed this?", forms and pictures. */
export const inspect: Feature = (panel) => {
  const { sources, selection, memory } = panel;
  const narrowing = createNarrowing(panel);
  const whoChanged = createWhoChanged(panel, narrowing);
  const isFolding = memory.site('fold', v.boolean(), false);
  const wantsActivity = memory.global('activity', v.nullable(v.boolean()), null);
  // Unless the user says otherwise, a low window keeps the room for the timeline.
  const isTall = useMediaQuery('(min-height: 240px)');
  const showsActivity = computed(() => wantsActivity.value ?? isTall.value);

  const Strips: FunctionalComponent = () => {
    const [source, steps] = [sources.picked, whoChanged.steps.value];
    return [
      source && showsActivity.value && h(ActivityStrip, { key: source.id, source, narrowing }),
      source && steps && h(PathValues, { source, steps, whoChanged }),
    ];
  };

  const folding = (): Action => ({
    label: 'Fold runs of like entries',
    hint: 'Show a run, such as typing in one field, as one row that opens',
    checked: isFolding.value,
    run: () => (isFolding.value = !isFolding.value),
  });

  function typeActions(entry: Entry): Action[] {
    const isMuted = narrowing.mutes.value.includes(entry.label);
    return [
      { label: 'Show only this type', icon: Funnel, run: () => narrowing.ask(typeFilter(entry)) },
      {
        label: isMuted ? 'Unmute this type' : 'Mute this type',
        hint: `${isMuted ? 'List' : 'Hide'} ${shorten(entry.label, 60)} on this site. It is recorded either way`,
        icon: isMuted ? BellRing : BellOff,
        run: () => narrowing.setMuted(entry.label, !isMuted),
      },
    ];
  }

  /** The keyboard's way to brush. */
  function spanActions(entry: Entry, { recording }: Source): Action[] {
    const { range } = selection;
    if (!range && entry.kind !== 'action') return [];
    const timeOf = (number: number): number => recording.log.get(number)?.time ?? entry.time;
    const span = range
      ? { start: timeOf(range.first), end: timeOf(range.last) }
      : { start: entry.time, end: endOf(entry, Infinity) };
    const label = range ? 'Show only this time span' : 'Show what happened while it ran';
    return [{ label, icon: CalendarRange, run: () => narrowing.brushes.set(recording, span) }];
  }

  return {
    tabs: [
      {
        id: 'Stats',
        component: (props: { source: Source; entry: Entry }) => h(StatsTab, { ...props, narrowing }),
        order: 70,
      },
    ],
    widgets: [
      { place: 'filter', component: () => h(FilterChips, { narrowing }) },
      { place: 'filter', component: FilterHelp },
      { place: 'strip', component: Strips },
      { place: 'pin', component: PinPlot },
    ],
    menu: () => [
      folding(),
      {
        label: 'Activity strip',
        checked: showsActivity.value,
        run: () => (wantsActivity.value = !showsActivity.value),
      },
    ],
    notices: () =>
      [...new Set(narrowing.filter.value.hints)]
        .slice(0, 3)
        .map((hint) => ({ text: shorten(hint, 300), tone: 'warning' })),
    entryActions: (entry, source) =>
      entry.kind === 'base'
        ? spanActions(entry, source)
        : [...typeActions(entry), ...spanActions(entry, source), folding()],
    valueActions: whoChanged.actions,
    summary: (entry, { recording }) => whoChanged.summary(entry, recording) ?? describeField(entry),
    filter: ({ recording }) => narrowing.testFor(recording),
    fold({ recording }) {
      // Each writer of a path is an answer, so none is folded away.
      if (!isFolding.value || whoChanged.steps.value) return undefined;
      return (previous, entry) => continuesRun(recording, previous, entry);
    },
    showAll: () => narrowing.ask(''),
  };
};
