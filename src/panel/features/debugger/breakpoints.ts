import { OctagonPause } from '@lucide/vue';
import { shallowReactive } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { printPath } from '../../../model/literal/print';
import { encodePath, type BreakCondition } from '../../../protocol/inspect-commands';
import { isBuiltInCall } from '../../../editing/calls';
import type { Action, Notice, ValueTarget } from '../../core/contribution';
import { devtoolsApi } from '../../core/devtools-api';
import type { Messages } from '../../core/messages';
import type { LiveStore, Source } from '../../core/source';
import { shorten } from '../../ui/format';

/** The pause is a `debugger` statement, which does nothing in a page whose DevTools is closed. */
const CONDITION = devtoolsApi ? '' : ", if the app's page has DevTools open";
const HINT = `Pause in the browser's debugger${CONDITION}`;

interface Breakpoint {
  id: number;
  live: LiveStore;
  label: string;
}

export interface Breakpoints {
  onValue(target: ValueTarget): Action[];
  onEntry(entry: Entry, source: Source): Action[];
  /** A notice for each waiting breakpoint, in any store: a pause should never come as a surprise. */
  notices(): Notice[];
}

/** Each pauses once. */
export function createBreakpoints(messages: Messages, sources: () => readonly Source[]): Breakpoints {
  const waiting = shallowReactive(new Set<Breakpoint>());
  let lastId = 0;

  async function set(live: LiveStore, label: string, condition: BreakCondition): Promise<void> {
    if ([...waiting].some((other) => other.live === live && other.label === label)) return;
    const breakpoint = { id: ++lastId, live, label };
    waiting.add(breakpoint);
    try {
      await live.command('setBreakpoint', { id: breakpoint.id, label, condition });
    } catch (error) {
      // A navigation ends the wait, and is no error.
      if (sources().some((source) => source.live === live)) messages.alert(error);
    }
    waiting.delete(breakpoint);
  }

  return {
    onValue({ source: { live }, path, at }) {
      if (!live) return [];
      const label = (): string => `write to ${shorten(printPath(path, at), 80) || 'the state'}`;
      const run = (): void => void set(live, label(), { path: encodePath(path) });
      return [{ label: 'Break on next write', hint: HINT, icon: OctagonPause, run }];
    },
    onEntry({ kind, label: type }, { live, recording }) {
      // A built-in method such as `$patch` is a call. Other changes are found only after the app has moved on.
      const isCall =
        ['mutation', 'action', 'event'].includes(kind) || (kind === 'change' && isBuiltInCall(recording, type));
      if (!live || !isCall) return [];
      const { paused } = live.status;
      return [
        {
          label: 'Break on next of this type',
          hint: paused ? 'No entries are made while recording is paused' : HINT,
          disabled: paused,
          icon: OctagonPause,
          run: () => void set(live, shorten(type, 80), { kind, type }),
        },
      ];
    },
    notices: () =>
      [...waiting].map(({ id, live, label }) => ({
        text: `The debugger will pause on the next ${label}${CONDITION}.`,
        actions: [{ label: 'Cancel', run: () => live.command('removeBreakpoint', { id }) }],
      })),
  };
}
