import { fitState } from '../../../formats/fit-state';
import { encodeSnapshot } from '../../../model/wire/encoder';
import type { Action } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import type { Source } from '../../core/source';
import { isLive } from '../../core/live-source';
import { loadState } from '../../core/loading/load-state';
import { modulePathsIn } from '../../../editing/state-parts';
import { describeWaiting } from '../../ui/waiting-text';
import { waitingOf } from '../../core/loading/waiting-state';
import { awaitHistory } from './export';
import { filesOf } from './state';

export function loadTargets({ sources }: Panel): Source[] {
  return sources.all.filter(({ live }) => live && !live.status.fault);
}

/** Acts at once if there is one live store, and otherwise asks for which. */
export async function loadIntoApp(panel: Panel, from: Source, entry: number): Promise<void> {
  const targets = loadTargets(panel);
  if (targets.length === 1) await loadInto(panel, from, entry, targets[0]);
  else filesOf(panel).loading.value = { from, entry };
}

export async function loadInto(panel: Panel, from: Source, entry: number, target: Source): Promise<void> {
  const { imports, report } = filesOf(panel);
  const imported = imports.get(from) ?? { name: from.label, recording: from.recording, source: 'recording', notes: [] };
  report.value = undefined;
  await awaitHistory(target);
  const isOneState = imported.source !== 'recording';
  // A recording of the target's own library is loaded as it is, even if the app has made no store yet.
  const isAlike = !isOneState && from.recording.library === target.recording.library;
  const { state, notes } = isAlike
    ? { state: encodeSnapshot(from.recording.stateAt(entry), entry), notes: [] }
    : fitState(imported, entry, target.recording);
  const modulePaths = isAlike ? modulePathsIn(from.recording, from.modules) : undefined;
  const what = isOneState ? imported.name : `#${entry} of ${from.label}`;
  const details = [...notes, ...(await loadState(target, state, `Loaded ${what}`, modulePaths))];
  const loaded = `Loaded ${isOneState ? 'the state' : `#${entry}`} into ${target.label}.`;
  const isHeldBack = isLive(target) && waitingOf(target).isHeldBack;
  const show: Action = {
    label: 'Show its timeline',
    hint: 'A jump there undoes this',
    run: () => showTimeline(panel, target),
  };
  report.value = {
    text: [!isHeldBack && loaded, describeWaiting(target), details.length > 0 && 'Not restored:']
      .filter(Boolean)
      .join(' '),
    details,
    actions: [show],
  };
}

function showTimeline(panel: Panel, target: Source): void {
  panel.sources.pick(target);
  panel.selection.follow();
  filesOf(panel).report.value = undefined;
}
