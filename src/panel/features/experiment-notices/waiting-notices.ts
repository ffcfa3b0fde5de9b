import type { Notice } from '../../core/contribution';
import type { Source } from '../../core/source';
import { listNames } from '../../ui/format';
import { isLive } from '../../../editing/running-store';
import { waitingOf } from '../../core/loading/waiting-state';

/** Says which modules a loaded or kept state is waiting for, or nothing if there are none. */
export function describeWaiting(source: Source | undefined): string | undefined {
  if (!isLive(source)) return undefined;
  const { awaited, isHeldBack } = waitingOf(source);
  const modules = awaited.filter(({ privateNames }) => !privateNames).map(({ path }) => path.join('/'));
  const values = awaited.flatMap(({ path, privateNames = [] }) => privateNames.map((name) => `${path[0]}.#${name}`));
  const them = (names: string[]): string => (names.length > 1 ? 'them' : 'it');
  if (isHeldBack && modules.length > 0) {
    return `The state made the page throw, and was taken back. It is tried again when the app registers ${listNames(modules)}.`;
  }
  const verb = source.recording.traits.modulesStartOnUse ? 'creates' : 'registers';
  const sentences = [
    modules.length > 0 && `The state of ${listNames(modules)} waits until the app ${verb} ${them(modules)}.`,
    values.length > 0 && `The private state ${listNames(values)} waits until a getter reads ${them(values)}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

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
