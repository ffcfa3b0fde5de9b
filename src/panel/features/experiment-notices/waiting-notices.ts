import type { Notice } from '../../core/contribution';
import type { Source } from '../../core/source';
import { describeWaiting } from '../../ui/waiting-text';
import { isLive } from '../../core/live-source';
import { waitingOf } from '../../core/loading/waiting-state';

export function waitingNotices(source: Source | undefined): Notice[] {
  if (!isLive(source)) return [];
  const waiting = waitingOf(source);
  const text = describeWaiting(source);
  const notices: Notice[] = [];
  if (text) {
    // A store that is hydrated has its state already, so there is nothing to forget but this notice.
    const label = waiting.awaited.every(({ isPrivateOnly, state }) => isPrivateOnly && !state.extras)
      ? 'Dismiss'
      : 'Forget it';
    const actions = [{ label, run: () => waiting.discard() }];
    notices.push({ text, tone: waiting.isHeldBack ? 'warning' : 'info', actions });
  }
  if (waiting.problems.length > 0) {
    const actions = [{ label: 'Dismiss', run: () => waiting.dismissProblems() }];
    notices.push({ text: `The state was kept in part. ${waiting.problems.join(' ')}`, tone: 'warning', actions });
  }
  return notices;
}
