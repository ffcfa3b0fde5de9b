import { Lock } from '@lucide/vue';
import { h, type FunctionalComponent } from 'vue';
import { isLive } from '../../core/live-source';
import type { Feature } from '../../core/panel';
import { plural } from '../../ui/format';
import IconButton from '../../ui/IconButton.vue';

/** Keeps the app at one state, by refusing the app's writes. */
export const lock: Feature = ({ sources, messages }) => {
  // The viewer has no app to experiment on.
  if (!sources.connection) return {};
  const isLocked = (): boolean => sources.picked?.live?.status.locked ?? false;
  const toggle = async (): Promise<unknown> => sources.picked?.live?.command('lock', { locked: !isLocked() });
  const LockButton: FunctionalComponent = () =>
    h(IconButton, {
      text: true,
      label: 'Lock',
      hint: isLocked() ? 'Let the app write again (L)' : 'Keep the app at this state, and refuse its writes (L)',
      icon: Lock,
      pressed: isLocked(),
      disabled: !isLive(sources.picked),
      onClick: () => messages.attempt(toggle),
    });

  return {
    widgets: [{ place: 'tools', component: LockButton, order: -20 }],
    shortcuts: [{ key: 'l', description: 'Lock or unlock the state', run: toggle, when: () => isLive(sources.picked) }],
    status: ({ live }) => (live?.status.locked ? `Locked: ${plural(live.status.refused, 'write')} refused` : undefined),
  };
};
