import type { Bar } from '../../../analysis/activity';
import { formatDuration, plural, shorten } from '../../ui/format';

export function describeBar({ action, count }: Bar): string {
  const { status, duration = 0 } = action.outcome ?? {};
  const timing =
    status === 'pending' ? 'running' : `${status === 'failed' ? 'failed after ' : ''}${formatDuration(duration)}`;
  const others = count > 1 ? `; and ${plural(count - 1, 'more action')}` : '';
  return `#${action.number} ${shorten(action.label)}, ${timing}${others}`;
}
