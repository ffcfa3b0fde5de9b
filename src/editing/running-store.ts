import * as v from 'valibot';
import type { Edit, EditResult } from '../protocol/experiment-commands';
import type { Panel } from '../panel/core/panel';
import type { LiveStore, Source } from '../panel/core/source';

export type LiveSource = Source & { live: LiveStore };

/** Whether the source is a running store that takes commands. */
export function isLive(source: Source | undefined): source is LiveSource {
  return !!source?.live && !source.live.status.fault;
}

export function readReply<T>(schema: v.GenericSchema<unknown, T>, reply: unknown): T {
  const parsed = v.safeParse(schema, reply);
  if (!parsed.success) throw new Error('The page gave a malformed answer.');
  return parsed.output;
}

/** Waits until the panel has the app's state in full, and gives the entry that holds it. */
export async function catchUp({ live }: LiveSource): Promise<number> {
  await live.command('catchUp', {});
  return live.status.position;
}

const editResult = v.object({
  refused: v.array(v.number()),
  unknownClasses: v.array(v.string()),
  threw: v.optional(v.boolean()),
});

export async function sendEdit({ live }: LiveSource, edit: Edit): Promise<EditResult> {
  return readReply(editResult, await live.command('edit', edit));
}

/** Whether the app has the state of this entry. */
export function isAppAt({ live, recording }: LiveSource, entry: number): boolean {
  const { position } = live.status;
  for (let number = Math.max(entry, position); number > Math.min(entry, position); number--) {
    if (recording.log.get(number)?.changes.length !== 0) return false;
  }
  return true;
}

/** Moves the selection to what an experiment has just made of the app. */
export function showOutcome({ sources, selection }: Panel, source: LiveSource): void {
  if (sources.picked !== source) return;
  const { visiting, position } = source.live.status;
  if (visiting) selection.select(position);
  else selection.follow();
}

export async function toggleLock(source: Source | undefined): Promise<void> {
  await source?.live?.command('lock', { locked: !source.live.status.locked });
}

/** The origin that a store's data is kept under. All sandboxed frames share "null", which names no site. */
export function siteOf(source: Source | undefined): string | undefined {
  const origin = source?.live?.frame.origin;
  return origin === 'null' ? undefined : origin;
}
