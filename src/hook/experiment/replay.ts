import { forEachAdded } from '../../model/graph/change';
import type { GraphNode, Value } from '../../model/graph/graph';
import type { Step } from '../../protocol/experiment-commands';
import { isShadow, type ShadowNode } from '../nodes/node';
import type { WatchedStore } from '../travel/watched-store';
import { Builder } from './builder';
import { call } from './call';
import { edit } from './edit';

/** For each visit, the objects that its replay has made in place of recorded ones, by the ids of those. */
const standInsByVisit = new WeakMap<object, Map<number, ShadowNode>>();

export function replay(store: WatchedStore, from: number | undefined, steps: Step[]): (number | null)[] {
  const { history, shadow } = store;
  if (from !== undefined) void store.traveller.jump(from);
  const { visit } = history;
  if (!visit) throw new Error('The app has gone back to the present meanwhile.');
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
      // It has been moved to before its module, say. The panel names the steps that have no entry.
      made = null;
    }
    if ('modules' in step) return made;
    // A later payload that is an object which this step added, such as a new todo, must be the one added now.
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
