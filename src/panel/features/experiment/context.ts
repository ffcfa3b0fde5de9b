import { shallowRef, type Ref } from 'vue';
import type { Notice } from '../../core/contribution';
import { usePanel, type Panel } from '../../core/panel';
import type { Source } from '../../core/source';
import { createDispatcher, type Dispatcher } from '../dispatcher/dispatcher';
import { createEditing, type Editing } from '../editing/editing';
import { createPlayback, type Playback } from '../playback/playback';
import { createWhatIf, type WhatIf } from '../what-if/what-if';

/** What the experiments' components share. */
export interface Experiments {
  readonly dispatcher: Dispatcher;
  readonly editing: Editing;
  readonly playback: Playback;
  readonly whatIf: WhatIf;
  readonly showsSavedStates: Ref<boolean>;
  /** What the last experiment left undone. */
  readonly remark: Ref<{ source: Source | undefined; notice: Notice } | undefined>;
  warn(text: string): void;
}

const byPanel = new WeakMap<Panel, Experiments>();

export function createExperiments(panel: Panel): Experiments {
  const remark: Experiments['remark'] = shallowRef();
  const experiments: Experiments = {
    dispatcher: createDispatcher(),
    editing: createEditing(panel),
    playback: createPlayback(panel),
    whatIf: createWhatIf(panel),
    showsSavedStates: shallowRef(false),
    remark,
    warn(text) {
      // Not `dismissible`, which would hide the same words for good.
      const actions = [{ label: 'Dismiss', run: () => (remark.value = undefined) }];
      remark.value = { source: panel.sources.picked, notice: { text, tone: 'warning', actions } };
    },
  };
  byPanel.set(panel, experiments);
  return experiments;
}

export function useExperiments(): Experiments {
  return byPanel.get(usePanel()) as Experiments;
}
