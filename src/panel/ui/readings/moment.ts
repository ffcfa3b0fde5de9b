import type { Log } from '../../../model/history/log';

/** Entry numbers. */
export interface Moments {
  values: number;
  app: number;
  selected: number;
}

/** Getters and bindings run on the live app, so their values need not be those of the entry that is being looked at. */
export function describeMoment(
  log: Log,
  { values, app, selected }: Moments,
): { text: string; remedy?: 'read' | 'jump' } {
  const text = `Values for the app's state at #${values}`;
  if (!haveOneState(log, selected, app) && !haveOneState(log, selected, values)) {
    return { text: `${text}, not at the selected #${selected}.`, remedy: 'jump' };
  }
  if (haveOneState(log, values, app)) return { text: `${text}.` };
  return { text: `${text}. It is now at #${app}.`, remedy: 'read' };
}

function haveOneState(log: Log, a: number, b: number): boolean {
  for (let number = Math.max(a, b); number > Math.min(a, b); number--) {
    if (number <= log.first || log.get(number)?.changes.length !== 0) return false;
  }
  return true;
}
