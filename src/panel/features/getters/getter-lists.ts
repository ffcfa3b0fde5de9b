import { shallowReactive, watch } from 'vue';
import type { GetterCall } from '../../../protocol/inspect-commands';
import type { Panel } from '../../core/panel';
import type { Source } from '../../core/source';
import { perSource } from '../../core/per-source';
import { GetterList } from './getter-list';

const watchesByStore = new Map<string, Map<string, GetterCall>>();

export const getterListOf = perSource(({ live, label }: Source) => {
  if (!live) return undefined;
  const key = `${live.frame.origin} ${label}`;
  const watched = watchesByStore.get(key) ?? shallowReactive(new Map<string, GetterCall>());
  watchesByStore.set(key, watched);
  return new GetterList(live, watched);
});

/** Gives a store its watches again when it comes back after a reload. */
export function keepWatching({ sources, messages }: Panel): void {
  watch(
    () => sources.all,
    (all, before) => {
      for (const list of all.filter((source) => !before.includes(source)).map(getterListOf)) {
        if (list?.watched.size) void messages.attempt(() => list.sendWatches());
      }
    },
  );
}
