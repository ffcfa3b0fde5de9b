import { Copy, History, Keyboard, X } from '@lucide/vue';
import type { Action } from '../../core/contribution';
import type { Feature } from '../../core/panel';
import DiffTab from '../diff/DiffTab.vue';
import PayloadTab from '../payload/PayloadTab.vue';
import { keepStoresConfigured } from '../settings/recording-settings';
import RecordingSection from '../settings/RecordingSection.vue';
import StateTab from '../state/StateTab.vue';
import { basicShortcuts } from './basic-shortcuts';
import { storeNotices } from './store-notices';

/** What the panel has before any other feature adds to it. */
export const basics: Feature = (panel) => {
  const { sources, selection, controls, messages, dialog } = panel;
  keepStoresConfigured(panel);

  const toggleFollowing = (): void =>
    selection.following ? selection.select(selection.focus ?? 0) : selection.follow();

  return {
    tabs: [
      { id: 'Diff', component: DiffTab, order: 10 },
      { id: 'State', component: StateTab, order: 20 },
      { id: 'Payload', component: PayloadTab, order: 30 },
    ],
    settings: sources.connection ? [{ title: 'Recording', component: RecordingSection, order: 10 }] : [],
    shortcuts: basicShortcuts(panel),
    notices: () => storeNotices(panel),
    showAll: () => (panel.filter.value = ''),
    menu() {
      const { picked } = sources;
      const actions: Action[] = [
        {
          label: 'Follow newest entry',
          hint: 'Select each new entry as it comes (N)',
          checked: selection.following,
          disabled: !picked,
          run: toggleFollowing,
        },
        { label: 'Keyboard shortcuts', icon: Keyboard, run: () => (dialog.value = 'shortcuts') },
      ];
      if (picked && !picked.live)
        actions.unshift({ label: 'Close this recording', icon: X, run: () => sources.close(picked) });
      return actions;
    },
    entryActions(entry, { live }) {
      const copy: Action = { label: 'Copy label', icon: Copy, run: () => messages.copy(entry.label, 'the label') };
      if (!live) return [copy];
      const jump: Action = {
        label: 'Jump here',
        hint: 'Put the running app in the state just after this entry (Enter)',
        icon: History,
        primary: true,
        disabled: !!live.status.fault,
        run: () => controls.jump(entry.number),
      };
      return [jump, copy];
    },
  };
};
