import * as v from 'valibot';
import type { Snapshot } from '../../model/wire';
import { UNRESTORED_REASONS, type Unrestored } from '../../protocol/experiment-commands';
import type { MirroredStore } from '../../protocol/mirror';

const loadResult = v.object({
  unrestored: v.array(v.object({ path: v.string(), reason: v.picklist(UNRESTORED_REASONS), label: v.string() })),
  total: v.number(),
});

const SENTENCES: Record<Unrestored['reason'], (label: string) => string> = {
  masked: () => 'was masked, and the app has no value there',
  reference: (label) => `was ${label}, which only the page that made it has`,
  class: (label) => `is a plain object, because the app's state has no ${label} to take the class from`,
  readonly: () => 'is read-only',
};

/** Puts a state into a live store as one entry. Gives a sentence for each part that could not be restored. */
export async function loadState(
  store: Pick<MirroredStore, 'command'>,
  state: Snapshot,
  label: string,
): Promise<string[]> {
  const reply = v.safeParse(loadResult, await store.command('load', { state, label }));
  if (!reply.success) throw new Error('The page gave a malformed answer.');
  const { unrestored, total } = reply.output;
  const sentences = unrestored.map(({ path, reason, label }) => `${path || 'The state'} ${SENTENCES[reason](label)}.`);
  return total > sentences.length ? [...sentences, `And ${total - sentences.length} more.`] : sentences;
}
