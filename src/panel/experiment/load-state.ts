import { decodeSnapshot } from '../../model/decoder';
import { isNode, type GraphNode, type Value } from '../../model/graph';
import { valueAt } from '../../model/path';
import { unwrap } from '../../model/versions';
import type { Snapshot } from '../../model/wire';
import type { Source } from '../app/source';
import { catchUp, isLive, sendEdit, type LiveSource } from './live';
import { LoadPlan } from './load-plan';
import { setWrite } from './writes';

const MAX_LISTED = 100;

/** Puts a state into a live store as one entry. Gives a sentence for each part that could not be restored. */
export async function loadState(source: Source, snapshot: Snapshot, label: string): Promise<string[]> {
  const state = unwrap(decodeSnapshot(snapshot), 0);
  if (!isLive(source)) throw new Error('This store is no longer connected. Reload the page.');
  if (!isNode(state) || state.kind !== 'object') throw new Error("This is no store's state: it is not an object.");
  await catchUp(source);
  return loadPart(source, [], state, label);
}

/** The same for the state of one module. Catch up first. */
export async function loadPart(source: LiveSource, path: string[], state: Value, label: string): Promise<string[]> {
  const { recording, modules } = source;
  const at = source.live.status.position;
  const plan = new LoadPlan(state, { recording, at, modules }, path);
  const holder = path.length > 0 ? (valueAt(recording.root, path.slice(0, -1), at) as GraphNode) : recording.root;
  const writes = [setWrite(holder, path.at(-1) ?? 0, plan.value)];
  const result = await sendEdit(source, { label, writes, inPlace: true });

  const [refused, unknownClasses] = [new Set(result.refused), new Set(result.unknownClasses)];
  const sentences = [
    ...plan.missing.map(({ path, leaf }) =>
      leaf.kind === 'masked'
        ? `${path} was masked, and the app has no value of its own there.`
        : `${path} was ${leaf.label}, which only the page that made it has.`,
    ),
    ...plan
      .pathsOf(({ kind, label }) => kind !== 'error' && unknownClasses.has(label))
      .map(({ path, label }) => `${path} is a plain object: the store has no ${label} to take the class from.`),
    ...plan.pathsOf(({ id }) => refused.has(id)).map(({ path }) => `${path || 'The state'} is read-only in part.`),
  ];
  const more = sentences.length - MAX_LISTED;
  return more > 0 ? [...sentences.slice(0, MAX_LISTED), `And ${more} more.`] : sentences;
}
