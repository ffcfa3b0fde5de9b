import { isLive } from '../core/live-source';
import { waitingOf } from '../core/loading/waiting-state';
import type { Source } from '../core/source';
import { listNames } from './format';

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
