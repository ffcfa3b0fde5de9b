import { nextTick } from 'vue';
import type { Shortcut } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import { focusDetails, focusFilter, focusStateSearch, focusTimeline } from '../../core/focus';
import { availableTabs } from '../../layout/tabs';

export function basicShortcuts(panel: Panel): Shortcut[] {
  const { sources, controls, selection, dialog, tab } = panel;
  const status = () => sources.picked?.live?.status;
  const isLive = (): boolean => !!status() && !status()?.fault;

  async function openTab(id: string | undefined, focus?: () => void): Promise<void> {
    tab.value = id ?? tab.value;
    await nextTick();
    // The tab that closed may have held the focus.
    (focus ?? (document.activeElement === document.body ? focusDetails : undefined))?.();
  }

  return [
    { key: '/', description: 'Filter the entries', run: focusFilter },
    { key: 't', description: 'Go to the timeline', run: focusTimeline },
    { key: 'v', description: 'Go to the values in the open tab', run: focusDetails },
    { key: 's', description: 'Search the state', run: () => openTab('State', focusStateSearch) },
    ...Array.from('123456789', (key, index) => ({
      key,
      description: 'Open a tab',
      run: () => openTab(availableTabs(panel)[index]?.id),
    })),
    { key: 'n', description: 'Follow the newest entry', run: selection.follow },
    { key: '[', description: 'Step back', run: () => controls.step(-1), when: () => controls.canStep(-1) },
    { key: ']', description: 'Step forward', run: () => controls.step(1), when: () => controls.canStep(1) },
    { key: 'b', description: 'Back to present', run: controls.backToPresent, when: () => !!status()?.visiting },
    {
      key: 'r',
      description: 'Pause or resume recording',
      run: () => controls.setPaused(!status()?.paused),
      when: isLive,
    },
    { key: ',', description: 'Open the settings', run: () => (dialog.value = 'settings') },
    { key: '?', description: 'List the shortcuts', run: () => (dialog.value = 'shortcuts') },
  ];
}
