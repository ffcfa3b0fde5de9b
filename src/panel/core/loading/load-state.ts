import { decodeSnapshot } from '../../../model/wire/decoder';
import { isNode } from '../../../model/graph/graph';
import { unwrap } from '../../../model/graph/versions';
import type { Snapshot } from '../../../model/wire/wire';
import type { Source } from '../source';
import { catchUp } from '../../../editing/running-store';
import { isLive } from '../live-source';
import { splitState } from '../../../editing/state-parts';
import { hasMembers } from '../../../editing/writes';
import { waitingOf } from './waiting-state';

/**
 * Puts a state into a live store as one entry, and gives a sentence for each value that could not be restored.
 * `modulePaths` are the modules that the state was made with. If the store lacks such a module, that module's state is
 * loaded when the app registers it.
 */
export async function loadState(
  source: Source,
  snapshot: Snapshot,
  label: string,
  modulePaths?: string[][],
): Promise<string[]> {
  const state = unwrap(decodeSnapshot(snapshot), 0);
  if (!isLive(source)) throw new Error('This store is no longer connected. Reload the page.');
  const at = await catchUp(source);
  const { recording, modules } = source;
  // Tracked state can be a list or a Map.
  const own = recording.stateAt(at);
  const kind = isNode(own) && hasMembers(own) ? own.kind : 'object';
  if (!isNode(state) || state.kind !== kind) {
    throw new Error(
      kind === 'object'
        ? "This is no store's state: it is not an object."
        : `This state is no ${kind}, as the app's is.`,
    );
  }
  return waitingOf(source).load(splitState(state, modulePaths, { recording, modules, at }, label));
}
