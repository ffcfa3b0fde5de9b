import type { Tab } from '../app/contribution';
import type { Panel } from '../app/panel';

/** The tabs that the picked source has, in order. */
export function availableTabs({ contributions, sources: { picked } }: Panel): Tab[] {
  return contributions
    .flatMap(({ tabs = [] }) => tabs)
    .filter(({ when }) => picked && when?.(picked) !== false)
    .sort((a, b) => a.order - b.order);
}
