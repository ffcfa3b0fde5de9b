import { Pencil, Plus, TextCursorInput, Trash2 } from '@lucide/vue';
import { printPath } from '../../../model/literal/print';
import type { Edit } from '../../../protocol/experiment-commands';
import type { Action, Contribution, ValueTarget } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import { perPanel } from '../../core/per-panel';
import { abilitiesAt, removeMember, setValue, type StatePlace } from '../../../editing/edits';
import { isAppAt, sendEdit } from '../../../editing/running-store';
import { isLive, showOutcome, type LiveSource } from '../../core/live-source';

/** A double click opens the editor, and its first click must not toggle. */
const DOUBLE_CLICK_MS = 250;

export type EditMode = 'value' | 'add' | 'rename' | 'remove';

export function placeOf({ source, at, path }: ValueTarget): StatePlace {
  return { recording: source.recording, at, path };
}

export async function applyEdit(panel: Panel, source: LiveSource, edit: Edit): Promise<void> {
  const { refused, unknownClasses } = await sendEdit(source, edit);
  showOutcome(panel, source);
  if (refused.length > 0) throw new Error('The app did not take the write: that value is read-only.');
  const plain = unknownClasses.filter((name) => !name.endsWith('Error'));
  if (plain.length > 0) panel.messages.notify(`The store has no ${plain[0]}, so this is a plain object.`);
}

export interface Editing extends Required<Pick<Contribution, 'valueActions' | 'valueClick'>> {
  canEdit(target: ValueTarget): boolean;
  cancelToggle(): void;
}

export const editingOf = perPanel(createEditing);

function createEditing(panel: Panel): Editing {
  let toggleTimer: ReturnType<typeof setTimeout> | undefined;
  const cancelToggle = (): void => clearTimeout(toggleTimer);
  const canEdit = (target: ValueTarget): boolean =>
    isLive(target.source) && target.where === 'state' && abilitiesAt(placeOf(target)).set;

  /** At another entry than the app's, the editor opens instead, with its offer to jump. */
  function remove(target: ValueTarget): unknown {
    const { source, at, path } = target;
    if (isLive(source) && isAppAt(source, at)) return applyEdit(panel, source, removeMember(placeOf(target)));
    return panel.stateView.edit(path, 'remove');
  }

  function valueActions(target: ValueTarget): Action[] {
    if (!isLive(target.source) || target.where !== 'state') return [];
    const can = abilitiesAt(placeOf(target));
    const open = (mode: EditMode) => () => panel.stateView.edit(target.path, mode);
    const actions = [
      can.set && { label: 'Edit', hint: 'Edit (double click, or F2)', icon: Pencil, primary: true, run: open('value') },
      can.add && { label: can.add === 'key' ? 'Add a key' : 'Add an item', icon: Plus, run: open('add') },
      can.rename && { label: 'Rename the key', icon: TextCursorInput, run: open('rename') },
      can.remove && { label: 'Remove', icon: Trash2, run: () => remove(target) },
    ];
    return actions.filter((action) => action !== false);
  }

  function valueClick(target: ValueTarget): Action | undefined {
    if (typeof target.value !== 'boolean' || !canEdit(target)) return undefined;
    const { source, at } = target;
    return {
      label: `Toggle ${printPath(target.path, at)}`,
      run() {
        if (!isLive(source) || !isAppAt(source, at)) return panel.stateView.edit(target.path);
        // The app may move on while the click is in doubt, so the edit is made up now.
        const edit = setValue(placeOf(target), String(!target.value));
        toggleTimer = setTimeout(() => panel.messages.attempt(() => applyEdit(panel, source, edit)), DOUBLE_CLICK_MS);
      },
    };
  }

  return { canEdit, cancelToggle, valueActions, valueClick };
}
