import { Eye, Parentheses, Play, X } from '@lucide/vue';
import { GraphNode } from '../../../model/graph/graph';
import type { GetterCall } from '../../../protocol/inspect-commands';
import type { Action } from '../../core/contribution';
import type { ReadingGroup, ReadingRow } from '../../ui/readings/reading-rows';
import type { GetterList } from './getter-list';

const NOT_EVALUATED = new GraphNode(0, 'symbol', 'not evaluated');

export interface GetterRowsOptions {
  search: string;
  /** The entry that the tab says its values are for. */
  at: number | undefined;
  askForArguments(name: string): void;
}

/** One group for each Vuex module or Pinia store. */
export function getterGroups(list: GetterList, options: GetterRowsOptions): ReadingGroup[] {
  const groups = new Map<string, ReadingGroup>();
  const search = options.search.trim().toLowerCase();
  for (const getter of list.getters ?? []) {
    const id = JSON.stringify(getter.owner);
    const title = getter.owner.length === 0 ? 'Root' : getter.owner.join('/');
    if (!`${title} ${getter.name}`.toLowerCase().includes(search)) continue;
    const group = groups.get(id) ?? { id, title, rows: [] };
    groups.set(id, group);
    group.rows.push(...list.callsOf(getter).map((call) => rowOf(list, call, options)));
  }
  return [...groups.values()];
}

function rowOf(list: GetterList, call: GetterCall, { at, askForArguments }: GetterRowsOptions): ReadingRow {
  const reading = list.readings.get(call.label);
  const isWatched = list.watched.has(call.label);
  const isCallable = reading?.isFunction === true && !call.args;
  const evaluate: Action = { label: 'Evaluate', icon: Play, primary: true, run: () => list.evaluate([call]) };
  const callIt: Action = { label: 'Call with arguments', icon: Parentheses, run: () => askForArguments(call.name) };
  const watch: Action = {
    label: isWatched ? 'Stop watching' : 'Watch',
    hint: isWatched ? undefined : 'Watch: evaluate it after each entry, and show its changes in the diff',
    icon: Eye,
    primary: true,
    run: () => list.setWatched(call, !isWatched),
  };
  const actions = isCallable && !isWatched ? [evaluate, callIt] : [evaluate, watch];
  if (call.args) actions.push({ label: 'Remove this call', icon: X, primary: true, run: () => list.forget(call) });
  const badges = [isWatched && 'watched', reading && reading.at !== at && `at #${reading.at}`];
  return {
    id: call.label,
    label: call.label,
    value: reading ? reading.value : NOT_EVALUATED,
    threw: reading?.threw ?? false,
    badges: badges.filter((badge) => typeof badge === 'string'),
    actions,
    activate: isCallable ? callIt.run : evaluate.run,
    link: isCallable ? { ...callIt, label: 'Call…' } : undefined,
  };
}
