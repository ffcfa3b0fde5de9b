import { Copy, ListTree } from '@lucide/vue';
import type { Place } from '../../../formats/mask/mask';
import { ABSENT, type Value } from '../../../model/graph/graph';
import { toPath } from '../../../model/graph/path';
import type { Action, ValueTarget } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import type { Source } from '../../core/source';
import { copyActions, copyValue, outsideActions } from '../../ui/values/value-actions';
import type { DiffRow } from './diff-rows';

export function diffActions(panel: Panel, source: Source, row: DiffRow): Action[][] {
  const isGone = row.after === ABSENT;
  const [value, at]: [Value, number] = isGone ? [row.before, row.from] : [row.after, row.to];
  const target: ValueTarget = { source, path: toPath(row.path), value, at, where: 'diff' };
  const copies = copyActions(panel, value, at, row.getter === undefined ? target.path : []);
  if (!isGone && row.before !== ABSENT && row.kind !== 'moved') {
    copies.splice(1, 0, { label: 'Copy value before', icon: Copy, run: () => copyValue(panel, row.before, row.from) });
  }
  if (row.getter !== undefined) {
    // A getter's value before an entry is kept with that entry, and is read at the previous one.
    const change = source.recording.log.get(isGone ? at + 1 : at)?.getters?.find(({ name }) => name === row.getter);
    const origin: Place['origin'] = { getter: row.getter, value: isGone ? change?.before : change?.after };
    return [...outsideActions(panel, { source, place: { origin, entry: at, path: target.path }, value, at }), copies];
  }
  const reveal: Action = {
    label: 'Show in State',
    icon: ListTree,
    run: () => panel.stateView.reveal(isGone ? target.path.slice(0, -1) : target.path),
  };
  return [...panel.actionGroups(({ valueActions }) => valueActions?.(target)), [reveal, ...copies]];
}
