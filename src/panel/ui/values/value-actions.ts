import { Copy, Route, WrapText } from '@lucide/vue';
import type { Value } from '../../../model/graph/graph';
import type { Path } from '../../../model/graph/path';
import { print, printPath } from '../../../model/literal/print';
import type { Action, PlacedValue } from '../../core/contribution';
import type { Panel } from '../../core/panel';

/** A graph whose objects are shared again and again would print without end. */
const MAX_COPY = 200_000_000;
const SHORT_TEXT = 60;

export function isLongText(value: Value): value is string {
  return typeof value === 'string' && (value.length > SHORT_TEXT || value.includes('\n'));
}

/** A string is copied as it is, and anything else as JavaScript. */
export async function copyValue({ messages }: Panel, value: Value, at: number): Promise<void> {
  const text = typeof value === 'string' ? value : print(value, at, { indent: true, limit: MAX_COPY });
  if (typeof value !== 'string' && text.length >= MAX_COPY - 1)
    throw new Error('This value is too large to copy. Copy a part of it.');
  await messages.copy(text, 'the value');
}

/** What the features offer for a value of a payload, a result or a getter. */
export function outsideActions({ actionGroups }: Panel, target: PlacedValue): Action[][] {
  return actionGroups((contribution) => contribution.outsideActions?.(target));
}

/** What can be done with any value, in the state or not. */
export function copyActions(panel: Panel, value: Value, at: number, path: Path): Action[] {
  const { messages, longText } = panel;
  const printedPath = (): string => printPath(path, at);
  const actions: Action[] = [{ label: 'Copy value', icon: Copy, run: () => copyValue(panel, value, at) }];
  if (path.length > 0)
    actions.push({ label: 'Copy path', icon: Route, run: () => messages.copy(printedPath(), 'the path') });
  if (isLongText(value))
    actions.push({
      label: 'Show whole text',
      icon: WrapText,
      run: () => (longText.value = { title: printedPath(), text: value }),
    });
  return actions;
}
