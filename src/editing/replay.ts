import type { Entry } from '../model/history/entry';
import { preview } from '../model/literal/print';
import type { Step } from '../protocol/experiment-commands';
import { recordedCall } from './calls';
import { redoEdit } from './redo';
import { catchUp, type RunningStore } from './running-store';
import { changesModules, type Scenario } from './scenario';

export interface Replayed {
  /** The recorded entry for each new one. */
  originals: Map<number, number>;
  /** A sentence for each step that went wrong. */
  failures: string[];
}

/** Jumps to `from`, and does the entries again. Mutations in a row go in one command, so no render comes between. */
export async function replay(
  source: RunningStore,
  { payloads }: Scenario,
  { from, steps }: { from: number; steps: number[] },
): Promise<Replayed> {
  const { recording, live } = source;
  const replayed: Replayed = { originals: new Map(), failures: [] };
  const entries = steps.map((number) => recording.log.get(number)).filter((entry) => entry !== undefined);
  let start: number | undefined = from;

  async function send(batch: Step[]): Promise<void> {
    if (batch.length === 0 && start === undefined) return;
    const made = await live.command('replay', { from: start, steps: batch });
    start = undefined;
    await catchUp(source);
    batch.forEach(({ entry }, index) => {
      const [number, name] = [made[index], `#${entry} ${recording.log.get(entry)?.label}`];
      if (typeof number !== 'number') return replayed.failures.push(`${name} could not be run again.`);
      replayed.originals.set(number, entry);
      const outcome = recording.log.get(number)?.outcome;
      if (outcome?.status === 'failed')
        replayed.failures.push(`${name} threw ${preview(outcome.value, outcome.at, 300)}.`);
    });
  }

  function callOf(entry: Entry): Step {
    const callable = { type: entry.label, kind: 'mutation' } as const;
    const args = payloads.get(entry.number)?.args;
    return { entry: entry.number, call: args ? { ...callable, args } : recordedCall(recording, entry, callable, from) };
  }

  let batch: Step[] = [];
  for (const entry of entries) {
    if (entry.kind === 'mutation') batch.push(callOf(entry));
    else if (changesModules(entry)) batch.push({ entry: entry.number, modules: true });
    else {
      // An edit's writes depend on the state after the earlier steps, so those steps are sent first.
      await send(batch);
      batch = [{ entry: entry.number, edit: redoEdit(recording, entry, live.status.position) }];
    }
  }
  await send(batch);
  return replayed;
}
