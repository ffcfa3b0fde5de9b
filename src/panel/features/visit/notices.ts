import { shallowRef } from 'vue';
import { MAX_VISIT_BYTES, MAX_WAITING, type VisitEnd, type VisitStatus } from '../../../protocol/messages';
import type { Notice } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import { formatCount } from '../../ui/format';

const MEGABYTES = MAX_VISIT_BYTES / 2 ** 20;

const ENDS: Record<VisitEnd, string> = {
  waiting: `more than ${formatCount(MAX_WAITING)} answers, messages and timers, or ${MEGABYTES} MB of them, were waiting`,
  memory: `what it wrote in the past had reached the limit on memory, which is at most ${MEGABYTES} MB`,
};

const QUESTION =
  'Storescope came to this page after it had started, so it may not hold back all that a jump sets off: the app could save a past state to its server. A page that is recorded from its load is safe.';

export function visitNotices({ sources, controls }: Panel): () => Notice[] {
  // A notice that is `dismissible` would stay hidden when the next visit ends in the same way.
  const dismissed = shallowRef<VisitStatus>();
  return () => {
    const answer = controls.travelQuestion;
    if (answer) {
      const actions = [
        { label: 'Jump anyway', run: () => answer(true) },
        { label: 'Cancel', run: () => answer(false) },
      ];
      return [{ text: QUESTION, tone: 'warning', actions }];
    }
    const visit = sources.picked?.live?.visit;
    if (!visit?.endedBy || visit === dismissed.value) return [];
    const text = `The app has gone back to the present, because ${ENDS[visit.endedBy]}.`;
    return [{ text, tone: 'warning', actions: [{ label: 'Dismiss', run: () => (dismissed.value = visit) }] }];
  };
}
