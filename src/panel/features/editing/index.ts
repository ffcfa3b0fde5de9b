import type { Feature } from '../../core/panel';
import { editingOf } from './editing';
import ValueEditor from './ValueEditor.vue';

/** Edits, adds, renames and removes values in the State tab. */
export const editing: Feature = (panel) => {
  const { sources } = panel;
  // The viewer has no app to experiment on.
  if (!sources.connection) return {};
  const { valueActions, valueClick, canEdit } = editingOf(panel);
  return { valueActions, valueClick, editor: { component: ValueEditor, canEdit } };
};
