import { shallowReactive } from 'vue';
import { isNode } from '../../../model/graph/graph';
import { parseLiteral } from '../../../model/literal/literal';
import { print } from '../../../model/literal/print';
import type { Edit } from '../../../protocol/experiment-commands';
import type { ValueTarget } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import { applyEdit, placeOf, type EditMode } from './editing';
import { abilitiesAt, addMember, keyText, removeMember, renameKey, setValue, valueOf } from '../../../editing/edits';
import { isAppAt } from '../../../editing/running-store';
import { type LiveSource } from '../../core/live-source';
import { mistakeOf, type Mistake } from '../../ui/forms/mistake';

const MAX_TEXT = 200_000;
const MAX_ONE_LINE = 60;

export interface EditForm {
  /** The app is at another entry, so the form offers a jump first. */
  needsJump: boolean;
  /** Each is `undefined` where the mode has no such field. */
  key: string | undefined;
  value: string | undefined;
  readonly placeholder: string;
  mistake: (Mistake & { field: 'key' | 'value' }) | undefined;
  isUntouched(): boolean;
  jump(): Promise<void>;
  submit(): Promise<void>;
}

export function useEditForm(panel: Panel, target: ValueTarget, mode: EditMode, close: () => void): EditForm {
  const source = target.source as LiveSource;
  const place = placeOf(target);
  const line = mode === 'value' ? print(target.value, target.at, { limit: MAX_TEXT }) : '';
  const isTooLarge = line.length >= MAX_TEXT - 1;
  const initial = {
    key: mode === 'rename' ? keyText(place) : mode === 'add' && abilitiesAt(place).add === 'key' ? '' : undefined,
    value: mode === 'rename' || mode === 'remove' ? undefined : isTooLarge ? '' : line,
  };
  if (!isTooLarge && line.length > MAX_ONE_LINE) initial.value = print(target.value, target.at, { indent: true });
  let isSending = false;

  function makeEdit({ key = '', value = '' }: EditForm): Edit {
    if (mode === 'value') return setValue(place, value);
    if (mode === 'add') return addMember(place, key, value);
    return mode === 'rename' ? renameKey(place, key) : removeMember(place);
  }

  function hasBadKey({ key = '' }: EditForm): boolean {
    const holder = valueOf(place);
    try {
      if (mode === 'add' && isNode(holder) && holder.kind === 'map') parseLiteral(key);
      return mode === 'rename';
    } catch {
      return true;
    }
  }

  const form: EditForm = shallowReactive({
    ...initial,
    needsJump: !isAppAt(source, target.at),
    placeholder: isTooLarge ? 'Too large to show. Type a new value' : mode === 'add' ? 'Value' : '',
    mistake: undefined,
    isUntouched: () => form.key === initial.key && form.value === initial.value,
    async jump() {
      if (!(await panel.controls.jump(target.at))) return;
      if (mode === 'remove') await form.submit();
      else form.needsJump = false;
    },
    async submit() {
      if (mode !== 'remove' && mode !== 'add' && form.isUntouched()) return close();
      if (isSending) return;
      isSending = true;
      try {
        await applyEdit(panel, source, makeEdit(form));
        close();
      } catch (error) {
        const field = hasBadKey(form) ? 'key' : 'value';
        form.mistake = { ...mistakeOf(error, form[field] ?? ''), field };
      } finally {
        isSending = false;
      }
    },
  });
  return form;
}
