import { Undo2 } from '@lucide/vue';
import { hasOwnWrites, undo as undoEntry } from '../../../editing/redo';
import { allConsequences } from '../../../model/diff/entry-diff';
import type { Entry } from '../../../model/history/entry';
import { experimentWarningOf } from '../../core/experiment-warning';
import { isLive, showOutcome, type LiveSource } from '../../core/live-source';
import type { Feature, Panel } from '../../core/panel';
import { listNames } from '../../ui/format';

/** Reverses one entry's changes on the live state, and leaves the later entries' changes in place. */
export const undo: Feature = (panel) => ({
  entryActions(entry, source) {
    if (!isLive(source)) return [];
    const { actionsOwnWrites, hasMutations } = source.recording.traits;
    const hasConsequences = !actionsOwnWrites && source.recording.consequencesOf(entry.number).length > 0;
    return [
      {
        label: 'Undo this change',
        hint: 'Reverse its changes on the live state, as an edit',
        icon: Undo2,
        // Where there are mutations, "Skip" has the button.
        primary: !hasMutations,
        disabled: !hasOwnWrites(entry) && !hasConsequences,
        run: () => undoAndReport(panel, source, entry),
      },
    ];
  },
});

async function undoAndReport(panel: Panel, source: LiveSource, entry: Entry): Promise<void> {
  const { recording } = source;
  const { number } = entry;
  const warning = experimentWarningOf(panel);
  warning.clear();
  const { changed, overwritten } = await undoEntry(source, entry);
  if (changed) showOutcome(panel, source);
  if (overwritten.length > 0) {
    const result = changed ? 'was undone in part' : 'was not undone';
    warning.show(`#${number} ${result}. Later entries overwrote ${listNames(overwritten)}.`);
  } else if (!changed) panel.messages.notify(`Nothing of #${number} is left to undo.`);
  else if (recording.traits.actionsOwnWrites) {
    const others = allConsequences(recording, entry).filter(({ changes }) => changes.length > 0);
    const named = listNames(others.map((other) => `#${other.number} ${other.label}`));
    if (named) warning.show(`#${number} was undone. What it caused is undone separately: ${named}.`);
  }
}
