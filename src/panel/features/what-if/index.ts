import { h, type FunctionalComponent } from 'vue';
import { isLive } from '../../core/live-source';
import type { Feature } from '../../core/panel';
import PayloadDialog from './PayloadDialog.vue';
import { createWhatIf } from './what-if';

/** Shows the app as it would be with a mutation skipped, moved, or given another payload. */
export const whatIf: Feature = (panel) => {
  const { request, actions, notices } = createWhatIf(panel);
  const Dialog: FunctionalComponent = () =>
    request.value ? h(PayloadDialog, { request: request.value, onClose: () => (request.value = undefined) }) : null;
  return {
    widgets: [{ place: 'overlay', component: Dialog }],
    notices,
    entryActions: (entry, source) => (isLive(source) ? actions(entry, source) : []),
  };
};
