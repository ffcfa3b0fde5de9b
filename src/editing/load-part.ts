import type { GraphNode } from '../model/graph/graph';
import { valueAt } from '../model/graph/path';
import { LoadPlan } from './load-plan';
import { sendEdit, type RunningStore } from './running-store';
import type { StatePart } from './state-parts';
import { setWrite } from './writes';

const MAX_LISTED = 100;

export interface Loaded {
  /** A sentence for each value that could not be restored. */
  problems: string[];
  /** In a trial, the page threw as it caught up with the new state. */
  threw: boolean;
}

/** Puts the state of the root, or of one module, into a live store as one entry. Call `catchUp` first. */
export async function loadPart(source: RunningStore, part: StatePart, trial: boolean): Promise<Loaded> {
  const { path, state } = part;
  if (part.isPrivateOnly && !state.extras) return { problems: [], threw: false };
  const label = path.length > 0 ? `${part.label}: ${path.join('/')}` : part.label;
  const { recording, modules } = source;
  const at = source.live.status.position;
  const plan = new LoadPlan(state, { recording, at, modules }, path);
  const holder = path.length > 0 ? (valueAt(recording.root, path.slice(0, -1), at) as GraphNode) : recording.root;
  const writes = [setWrite(holder, path.at(-1) ?? 0, plan.value)];
  const result = await sendEdit(source, { label, writes, inPlace: true, trial });

  const [refused, unknownClasses] = [new Set(result.refused), new Set(result.unknownClasses)];
  const sentences = [
    ...plan.missing.map(({ path, leaf }) =>
      leaf.kind === 'masked'
        ? `${path} was masked, and the app has no value of its own there.`
        : `${path} was ${leaf.label}, which only the page that made it has.`,
    ),
    ...plan.misfits.map((path) => `${path} is another kind of object in the app, and cannot be replaced.`),
    ...plan
      .pathsOf(({ kind, label }) => kind !== 'error' && unknownClasses.has(label))
      .map(({ path, label }) => `${path} is a plain object: the store has no ${label} to take the class from.`),
    ...plan.pathsOf(({ id }) => refused.has(id)).map(({ path }) => `${path || 'The state'} is read-only in part.`),
  ];
  const more = sentences.length - MAX_LISTED;
  const problems = more > 0 ? [...sentences.slice(0, MAX_LISTED), `And ${more} more.`] : sentences;
  return { problems, threw: result.threw === true };
}
