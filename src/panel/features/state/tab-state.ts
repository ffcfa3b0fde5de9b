import { effectScope, shallowRef, type Ref } from 'vue';
import type { Panel } from '../../core/panel';
import type { Source } from '../../core/source';
import { Branch } from '../../ui/values/tree-rows';
import { pinsSchema, type Pin } from './pins';

/** What the State tab keeps while it is closed, and across a reload of the page. */
export interface TabState {
  branches: Branch;
  pinBranches: Branch;
  query: Ref<string>;
  /** The pins of every store of the site. */
  pins: Ref<Pin[]>;
}

const kept = new WeakMap<Panel, { pins: Ref<Pin[]>; byStore: Map<string, TabState> }>();

export function tabStateOf(panel: Panel, source: Source): TabState {
  // The scope is detached, so that the pins go on following the site when the tab closes.
  const { pins, byStore } = kept.get(panel) ?? {
    pins: effectScope(true).run(() => panel.memory.site('pins', pinsSchema, [])) as Ref<Pin[]>,
    byStore: new Map<string, TabState>(),
  };
  kept.set(panel, { pins, byStore });
  const key = source.live ? `${panel.site()} ${source.label}` : source.id;
  const state = byStore.get(key) ?? { branches: new Branch(), pinBranches: new Branch(), query: shallowRef(''), pins };
  byStore.set(key, state);
  return state;
}
