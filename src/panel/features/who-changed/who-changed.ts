import { Crosshair, FileSearch } from '@lucide/vue';
import { computed, nextTick, watch, type ComputedRef } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { printSteps, type PathStep } from '../../../model/filter/path-pattern';
import type { Recording } from '../../../model/recording';
import type { Action, ValueTarget } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import { canFollow, followSteps } from '../../../analysis/follow';
import { timelineFilterOf } from '../../core/filtering/timeline-filter';
import { describeChange, PathHistory } from '../../../analysis/path-history';
import { useScan, type Scan } from '../../core/use-scan';

export const FOLLOW = { label: 'Follow this object', hint: 'Stay with this item wherever it moves in its list' };

export interface WhoChanged {
  /** The path that the filter asks about, if it asks about one. */
  readonly steps: ComputedRef<PathStep[] | undefined>;
  readonly history: Scan<PathHistory>;
  /** Puts another path in its place, and keeps the filter's other terms. */
  replace(steps: PathStep[] | undefined): void;
  actions(target: ValueTarget): Action[];
  /** `1 → 2`, for a row that changed the path. */
  summary(entry: Entry, recording: Recording): string | undefined;
}

export function createWhoChanged(panel: Panel): WhoChanged {
  const { sources, selection } = panel;
  const timelineFilter = timelineFilterOf(panel);
  const term = timelineFilter.pathTerm;
  // Typing a further word parses the path anew, which must not start its history over.
  let source: string | undefined;
  const steps = computed<PathStep[] | undefined>((known) => {
    const isSame = term.value?.source === source;
    source = term.value?.source;
    return isSame ? known : term.value?.steps;
  });
  const history = useScan(
    () => sources.picked,
    (recording) => steps.value && new PathHistory(recording, steps.value),
  );

  async function ask(asked: readonly PathStep[], { at, where }: ValueTarget): Promise<void> {
    timelineFilter.ask(`path:${printSteps(asked)}`);
    // While the selection follows, it goes to the last writer by itself.
    if (selection.following) return;
    const { focus, range } = selection;
    const wanted = steps.value;
    await nextTick();
    if (history.isBusy) await new Promise((resolve) => watch(() => history.isBusy, resolve, { once: true }));
    const { visitor } = history;
    if (!visitor || steps.value !== wanted || selection.focus !== focus) return;
    // The writer can come after `at`: a removed value is read at the entry before its removal, and an action comes
    // before its mutations.
    const bound = Math.max(at, selection.entry?.number ?? at);
    const index = visitor.indexAt(bound);
    const isAhead = where === 'diff' && !range && visitor.numbers[index] < bound;
    const writer = visitor.numbers[index + Number(isAhead)];
    if (writer > visitor.numbers[0]) selection.select(writer);
  }

  return {
    steps,
    history,
    replace(replacement) {
      const text = replacement ? `path:${printSteps(replacement)}` : '';
      panel.filter.value = panel.filter.value.replace(term.value?.source ?? '', () => text).trim();
    },
    actions(target) {
      const { path, at } = target;
      const { root } = target.source.recording;
      if (path.length === 0) return [];
      const who: Action = {
        label: 'Who changed this?',
        hint: 'Who changed this? Lists the entries that changed this value',
        icon: FileSearch,
        primary: true,
        run: () => ask(path, target),
      };
      if (!canFollow(root, path, at)) return [who];
      return [who, { ...FOLLOW, icon: Crosshair, run: () => ask(followSteps(root, path, at), target) }];
    },
    summary: (entry, recording) => steps.value && describeChange(recording, steps.value, entry),
  };
}
