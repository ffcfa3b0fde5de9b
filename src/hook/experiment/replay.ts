import { forEachAdded } from '../../model/graph/change';
import type { GraphNode, Value } from '../../model/graph/graph';
import type { Step } from '../../protocol/experiment-commands';
import { isShadow, type ShadowNode } from '../nodes/node';
import type { WatchedStore } from '../travel/watched-store';
import { Builder } from './builder';
import { call } from './call';
import { edit } from './edit';

/** For each visit to the past, maps the id of a recorded object to the object that the replay has made in its place. */
const standInsByVisit = new WeakMap<object, Map<number, ShadowNode>>();

/** The store has jumped to `from`. Without `from`, the replay goes on. */
export function replay(store: WatchedStore, from: number | undefined, steps: Step[]): (number | null)[] {
  const { history, shadow } = store;
  const visit = history.visit as object;
  if (from !== undefined) store.traveller.useHandlersAt(from);
  const standIns = (from === undefined && standInsByVisit.get(visit)) || new Map<number, ShadowNode>();
  standInsByVisit.set(visit, standIns);
  const builder = new Builder(store, standIns);

  const addedBy = (first: number, last: number): Value[] => {
    const nodes: GraphNode[] = [];
    for (let number = first; number <= last; number++) {
      const entry = history.get(number);
      if (entry?.kind === 'travel') continue;
      for (const change of entry?.changes ?? []) forEachAdded(change, (node) => nodes.push(node));
    }
    return nodes;
  };

  const run = (step: Step): number => {
    if ('call' in step) return call(store, step.call, builder);
    if ('edit' in step) edit(store, step.edit, builder);
    else store.recording(() => store.traveller.redoModules(step.entry));
    return history.log.last;
  };

  return steps.map((step) => {
    const [start, newestId] = [history.log.last + 1, shadow.reader.nextId()];
    let made: number | null;
    try {
      made = run(step);
    } catch {
      // A step fails if it was moved to before its module exists, for example. The panel lists such steps.
      made = null;
    }
    if ('modules' in step) return made;
    // If the step added an object, such as a new todo, later payloads must refer to the object that was added just now.
    const pairs: Value[][][] = [[addedBy(step.entry, step.entry), addedBy(start, history.log.last)]];
    for (const [recorded, replayed] of pairs) {
      const fresh = replayed.filter(isShadow).filter(({ id }) => id > newestId);
      recorded
        .filter(isShadow)
        .filter(({ id, refs }) => refs === 0 && !standIns.has(id))
        .forEach((node, index) => {
          if (fresh[index]?.kind !== node.kind || standIns.has(node.id)) return;
          standIns.set(node.id, fresh[index]);
          pairs.push([node.values, fresh[index].values]);
        });
    }
    return made;
  });
}
