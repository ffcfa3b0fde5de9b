import { Bookmark } from '@lucide/vue';
import type { Feature } from '../../core/panel';
import { plural } from '../../ui/format';
import { createExperiments } from './context';
import DispatchBar from '../dispatcher/DispatchBar.vue';
import { entryActions } from '../undo/index';
import ExperimentDialogs from '../saved-states/SavedStatesOverlay.vue';
import ExperimentTools from '../dispatcher/DispatchButton.vue';
import { keepStateOnReload } from '../keep-state/keep-state';
import KeepStateButton from '../keep-state/KeepStateButton.vue';
import { isLive, toggleLock } from '../../../editing/running-store';
import PlayControls from '../playback/PlayControls.vue';
import SavedDataSection from '../saved-states/SavedDataSection.vue';
import ValueEditor from '../editing/ValueEditor.vue';
import { waitingNotices } from '../experiment-notices/waiting-notices';

export const experiment: Feature = (panel) => {
  const { sources } = panel;
  // The viewer has no app to experiment on.
  if (!sources.connection) return {};
  const experiments = createExperiments(panel);
  const { dispatcher, editing, playback, whatIf, remark } = experiments;
  const hasLiveStore = (): boolean => isLive(sources.picked);
  keepStateOnReload(panel);

  return {
    widgets: [
      { place: 'recording', component: KeepStateButton },
      { place: 'tools', component: ExperimentTools, order: -10 },
      { place: 'strip', component: DispatchBar, order: -10 },
      { place: 'travel', component: PlayControls },
      { place: 'overlay', component: ExperimentDialogs },
    ],
    settings: [{ title: 'Saved data', component: SavedDataSection, order: 40 }],
    shortcuts: [
      { key: 'd', description: 'Dispatch', run: dispatcher.open, when: hasLiveStore },
      { key: 'l', description: 'Lock or unlock the state', run: () => toggleLock(sources.picked), when: hasLiveStore },
      { key: 'p', description: 'Play or stop the history', run: playback.toggle, when: playback.canPlay },
    ],
    menu: () => [
      {
        label: 'Saved states…',
        icon: Bookmark,
        disabled: !hasLiveStore(),
        run: () => (experiments.showsSavedStates.value = true),
      },
    ],
    notices: () => [
      ...whatIf.notices(),
      ...waitingNotices(sources.picked),
      ...(remark.value && remark.value.source === sources.picked ? [remark.value.notice] : []),
    ],
    status: ({ live }) => (live?.status.locked ? `Locked: ${plural(live.status.refused, 'write')} refused` : undefined),
    entryActions: (entry, source) => (isLive(source) ? entryActions(panel, experiments, entry, source) : []),
    valueActions: editing.valueActions,
    valueClick: editing.valueClick,
    editor: { component: ValueEditor, canEdit: editing.canEdit },
  };
};
