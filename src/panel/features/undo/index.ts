import { FoldVertical, RotateCw, Send, Undo2 } from '@lucide/vue';
import type { Entry } from '../../../model/history/entry';
import { allEffects } from '../../../model/diff/entry-diff';
import type { Action } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import { listNames } from '../../ui/format';
import { callableOf } from '../../../editing/calls';
import type { Experiments } from '../experiment/context';
import { showOutcome, type LiveSource } from '../../../editing/running-store';
import { runAgain, undo } from '../../../editing/redo';

export function entryActions(panel: Panel, experiments: Experiments, entry: Entry, source: LiveSource): Action[] {
  const { recording, live } = source;
  const { number, kind } = entry;
  const { actionsOwnWrites, hasMutations } = recording.traits;
  const isCall = callableOf(recording, entry) !== undefined;
  const hasOwnWrites = entry.changes.length > 0 && kind !== 'module' && kind !== 'travel';
  const hasEffects = !actionsOwnWrites && recording.effectsOf(number).length > 0;

  async function again(): Promise<void> {
    experiments.dispatcher.ran = { source, number: await runAgain(source, entry) };
    showOutcome(panel, source);
  }

  async function reverse(): Promise<void> {
    experiments.remark.value = undefined;
    const { changed, overwritten } = await undo(source, entry);
    if (changed) showOutcome(panel, source);
    if (overwritten.length > 0) {
      const result = changed ? 'was undone in part' : 'was not undone';
      experiments.warn(`#${number} ${result}. Later entries overwrote ${listNames(overwritten)}.`);
    } else if (!changed) panel.messages.notify(`Nothing of #${number} is left to undo.`);
    else if (actionsOwnWrites) {
      const others = allEffects(recording, entry).filter(({ changes }) => changes.length > 0);
      const named = listNames(others.map((other) => `#${other.number} ${other.label}`));
      if (named) experiments.warn(`#${number} was undone. What it caused is undone separately: ${named}.`);
    }
  }

  return [
    {
      label: 'Run again',
      hint: isCall ? 'Run it now, with the payload that it had' : 'Make its writes again, as an edit',
      icon: RotateCw,
      disabled: !isCall && !hasOwnWrites,
      run: again,
    },
    ...(isCall
      ? [{ label: 'Edit and run…', icon: Send, run: () => experiments.dispatcher.fillFrom(source, entry) }]
      : []),
    {
      label: 'Undo this change',
      hint: 'Reverse its changes on the live state, as an edit',
      icon: Undo2,
      // Where there are mutations, "Skip" has the button.
      primary: !hasMutations,
      disabled: !hasOwnWrites && !hasEffects,
      run: reverse,
    },
    ...experiments.whatIf.actions(entry, source),
    {
      label: 'Start from here',
      hint: live.status.visiting
        ? 'This is off while the app is in the past'
        : 'Fold the earlier entries into the base state',
      icon: FoldVertical,
      disabled: live.status.visiting || kind === 'base',
      run: () => live.command('startFrom', { entry: number }),
    },
  ];
}
