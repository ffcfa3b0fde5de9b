import { shallowReactive } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { ABSENT } from '../../../model/graph/graph';
import { preview } from '../../../model/literal/print';
import type { CallKind } from '../../../protocol/experiment-commands';
import { perPanel } from '../../core/per-panel';
import type { Source } from '../../core/source';
import { formatDuration, shorten } from '../../ui/format';
import { callableOf, payloadText } from '../../../editing/calls';

/** The dispatcher's form. It outlasts the bar, so closing that loses no text. */
export interface Dispatcher {
  isOpen: boolean;
  /** The user has just opened the form. A form that comes back after a reload must not take the focus. */
  wantsFocus: boolean;
  type: string;
  /** Matters only for a type that names both. */
  kind: CallKind;
  payload: string;
  /** The entry that the form was filled from. */
  from: { source: Source; entry: Entry } | undefined;
  /** The entry whose outcome is shown. */
  ran: { source: Source; number: number } | undefined;
  open(): void;
  close(): void;
  fillFrom(source: Source, entry: Entry): void;
}

export const dispatcherOf = perPanel(createDispatcher);

function createDispatcher(): Dispatcher {
  const form: Dispatcher = shallowReactive({
    isOpen: false,
    wantsFocus: false,
    type: '',
    kind: 'mutation',
    payload: '',
    from: undefined,
    ran: undefined,
    open() {
      form.isOpen = form.wantsFocus = true;
    },
    close() {
      form.isOpen = false;
      form.ran = undefined;
    },
    fillFrom(source, entry) {
      const payload = payloadText(source.recording, entry);
      Object.assign(form, callableOf(source.recording, entry), { payload, from: { source, entry }, ran: undefined });
      form.open();
    },
  });
  return form;
}

export function describeOutcome({ number, label, outcome }: Entry): string {
  const name = `#${number} ${shorten(label)}`;
  if (!outcome || outcome.status === 'unknown') return `${name} ran.`;
  if (outcome.status === 'pending') return `${name} is running…`;
  const value = preview(outcome.value, outcome.at, 500);
  if (outcome.status === 'failed') return `${name} failed: ${value}`;
  const time = formatDuration(outcome.duration);
  return outcome.value === ABSENT ? `${name} finished in ${time}.` : `${name} returned ${value} after ${time}.`;
}
