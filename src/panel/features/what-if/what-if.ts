import { ArrowDown, ArrowUp, PencilLine, SkipForward } from '@lucide/vue';
import { shallowReactive, shallowRef, watchEffect, type Ref } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { allConsequences } from '../../../model/diff/entry-diff';
import type { Action, Notice } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import { payloadText, typedArguments } from '../../../editing/calls';
import { catchUp } from '../../../editing/running-store';
import { isLive, showOutcome, type LiveSource } from '../../core/live-source';
import { replay, type Replayed } from '../../../editing/replay';
import { enclosingMutation, Scenario } from '../../../editing/scenario';

const MAX_FAILURES = 5;
const HANDLERS_RUN = 'Later mutations run again, and what they would send is held back';

/** A scenario that the app is showing. */
interface Shown extends Replayed {
  source: LiveSource;
  scenario: Scenario;
  from: number;
  /** The entry that the replay ended at. */
  end: number;
}

export interface PayloadRequest {
  entry: Entry;
  text: string;
  /** Rejects with a mistake in the text. */
  apply(text: string): Promise<void>;
}

export interface WhatIf {
  readonly request: Ref<PayloadRequest | undefined>;
  actions(entry: Entry, source: LiveSource): Action[];
  notices(): Notice[];
}

export function createWhatIf(panel: Panel): WhatIf {
  const shown = shallowReactive(new Map<string, Shown>());
  const request = shallowRef<PayloadRequest>();
  const isBusy = shallowRef(false);

  // A scenario lasts until the app is taken anywhere else.
  watchEffect(() => {
    for (const [id, { source, from, end }] of isBusy.value ? [] : shown) {
      const { visiting, at, position } = source.live.status;
      if (!visiting || at !== from || position < end || !panel.sources.all.includes(source)) shown.delete(id);
    }
  });

  async function vary(source: LiveSource, entries: Entry[], change: (scenario: Scenario) => void): Promise<void> {
    if (isBusy.value || !(await panel.controls.mayTravel())) return;
    isBusy.value = true;
    try {
      await catchUp(source);
      const scenario = shown.get(source.id)?.scenario ?? new Scenario(source.recording.log, source.live.status.present);
      for (const entry of entries) scenario.require(entry);
      change(scenario);
      const plan = scenario.plan();
      if (!plan) return void (await panel.controls.backToPresent());
      const replayed = await replay(source, scenario, plan);
      shown.set(source.id, { ...replayed, source, scenario, from: plan.from, end: source.live.status.position });
      // With nothing run again, the outcome is an earlier entry, which the next click on "Skip" would take.
      if (plan.steps.length > 0) showOutcome(panel, source);
      else if (panel.sources.picked === source) panel.selection.select(entries[entries.length - 1].number);
    } finally {
      isBusy.value = false;
    }
  }

  function actions(picked: Entry, source: LiveSource): Action[] {
    const { recording } = source;
    if (!recording.traits.hasMutations) return [];
    const { scenario, originals } = shown.get(source.id) ?? {};
    const entry = recording.log.get(originals?.get(picked.number) ?? picked.number) ?? picked;
    const { number } = entry;
    void source.revision;
    const isCommitted = (consequence: Entry): boolean =>
      consequence.kind === 'mutation' && !consequence.past && !enclosingMutation(recording.log, consequence);
    const mutations = entry.kind === 'mutation' ? [entry] : allConsequences(recording, entry).filter(isCommitted);
    const isSkipped = mutations.length > 0 && mutations.every((mutation) => scenario?.skipped.has(mutation.number));
    const what = entry.kind === 'mutation' ? 'this mutation' : 'the mutations of this entry';

    const skip: Action = {
      label: isSkipped ? 'Put back' : 'Skip',
      hint:
        mutations.length > 0
          ? `See the app ${isSkipped ? 'with' : 'without'} ${what}. ${HANDLERS_RUN}`
          : 'Only mutations can be skipped',
      icon: SkipForward,
      primary: true,
      disabled: mutations.length === 0,
      run: () =>
        vary(source, mutations, ({ skipped }) =>
          mutations.forEach(({ number }) => skipped[isSkipped ? 'delete' : 'add'](number)),
        ),
    };
    if (entry.kind !== 'mutation' || isSkipped) return [skip];

    const move = (direction: 1 | -1) => () => vary(source, [entry], (scenario) => scenario.move(number, direction));
    const askForPayload = (): void => {
      request.value = {
        entry,
        text: scenario?.payloads.get(number)?.text ?? payloadText(recording, entry),
        async apply(text) {
          const args = typedArguments(recording, text, entry);
          await vary(source, [entry], ({ payloads }) => payloads.set(number, { text, args }));
        },
      };
    };
    return [
      skip,
      { label: 'Move earlier', hint: HANDLERS_RUN, icon: ArrowUp, run: move(-1) },
      { label: 'Move later', hint: HANDLERS_RUN, icon: ArrowDown, run: move(1) },
      { label: 'Change the payload…', hint: HANDLERS_RUN, icon: PencilLine, run: askForPayload },
    ];
  }

  function notices(): Notice[] {
    const source = panel.sources.picked;
    const current = isLive(source) && shown.get(source.id);
    if (!current) return [];
    const { scenario, failures } = current;
    const more = failures.length > MAX_FAILURES ? ` And ${failures.length - MAX_FAILURES} more.` : '';
    const about: Notice = { text: `What if ${scenario.describe()}? ${HANDLERS_RUN}. The original history is kept.` };
    return failures.length > 0
      ? [about, { text: failures.slice(0, MAX_FAILURES).join(' ') + more, tone: 'error' }]
      : [about];
  }

  return { request, actions, notices };
}
