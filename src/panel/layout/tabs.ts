import type { Tab } from '../core/contribution';
import type { Panel } from '../core/panel';

/** The tabs that the picked source has, in order. */
export function availableTabs({ contributions, sources: { picked } }: Panel): Tab[] {
  return contributions
    .flatMap(({ tabs = [] }) => tabs)
    .filter(({ when }) => picked && when?.(picked) !== false)
    .sort((a, b) => a.order - b.order);
}
