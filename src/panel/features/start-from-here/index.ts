import { FoldVertical } from '@lucide/vue';
import { isLive } from '../../core/live-source';
import type { Feature } from '../../core/panel';

/** Drops the history before an entry. */
export const startFromHere: Feature = () => ({
  entryActions({ number, kind }, source) {
    if (!isLive(source)) return [];
    const { live } = source;
    return [
      {
        label: 'Start from here',
        hint: live.status.visiting
          ? 'This is off while the app is in the past'
          : 'Fold the earlier entries into the base state',
        icon: FoldVertical,
        disabled: live.status.visiting || kind === 'base',
        run: () => live.command('startFrom', { entry: number }),
      },
    ];
  },
});
