import type { Limits } from '../../../protocol/messages';
import type { Action, Notice } from '../../core/contribution';
import type { Panel } from '../../core/panel';

const LIMIT_TEXTS: Record<keyof Limits, string> = {
  entries: 'The limit on entries is reached, so the oldest fold into the base state.',
  bytes: 'The limit on memory for old values is reached, so the oldest entries fold into the base state.',
  objects:
    'The limit on objects is reached. Further branches are kept by reference, and their changes are not recorded.',
};

/** What the user should know about the picked store. */
export function storeNotices({ sources, dialog }: Panel): Notice[] {
  if (!sources.picked?.live) return [];
  const { frame, status } = sources.picked.live;
  const { fault, reached, fullCompare } = status;
  const reload: Action = { label: 'Reload the page', run: () => sources.connection?.reloadPage(frame) };
  const settings: Action = { label: 'Change the limits', run: () => (dialog.value = 'settings') };
  const notices: Notice[] = [...new Set(reached)].map((limit) => ({
    text: LIMIT_TEXTS[limit],
    tone: limit === 'objects' ? 'warning' : 'info',
    actions: [settings],
    dismissible: true,
  }));
  if (fault) {
    const text = `Recording of this store has stopped, and the app runs on without it. The history so far can be read. Cause: ${fault}`;
    notices.unshift({ text, tone: 'error', actions: [reload] });
  }
  if (fullCompare) {
    const text =
      'Writes cannot be watched in this build of Vue, so a full compare of the state follows each entry. It is exact, but slower.';
    notices.push({ text, dismissible: true });
  }
  return notices;
}
