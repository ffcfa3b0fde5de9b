import { experimentWarningOf } from '../../core/experiment-warning';
import type { Feature } from '../../core/panel';
import { waitingNotices } from './waiting-notices';

/** Tells the user where an undo, or a loaded, saved or kept state, has not taken full effect. */
export const experimentNotices: Feature = (panel) => ({
  notices: () => [...waitingNotices(panel.sources.picked), ...experimentWarningOf(panel).notices()],
});
