import { Cable } from '@lucide/vue';
import { printPath } from '../../../model/literal/print';
import type { Action, ValueTarget } from '../../core/contribution';
import type { Feature, Panel } from '../../core/panel';
import { shorten } from '../../ui/format';
import { bindingListOf } from '../bindings/binding-list';
import BindingsTab from '../bindings/BindingsTab.vue';
import { keepWatching } from '../getters/getter-lists';
import GettersTab from '../getters/GettersTab.vue';
import { createBreakpoints } from '../debugger/breakpoints';
import { readLive, storeToConsole, valueToConsole } from '../console/console';
import TraceTab from './TraceTab.vue';

function showBindings(panel: Panel, { source, path, at }: ValueTarget): Action[] {
  const list = bindingListOf(source);
  if (!list) return [];
  const run = (): Promise<void> => {
    list.focus.value = path.length > 0 ? { path, text: shorten(printPath(path, at)) } : undefined;
    panel.tab.value = 'Bindings';
    return list.find();
  };
  return [{ label: 'Which components map this?', icon: Cable, run }];
}

/** From an entry or a value to the app's code: its call stack, the debugger, getters, components and the console. */
export const trace: Feature = (panel) => {
  const { sources, messages } = panel;
  const breakpoints = createBreakpoints(messages, () => sources.all);
  keepWatching(panel);
  return {
    tabs: [
      { id: 'Getters', component: GettersTab, order: 40 },
      { id: 'Trace', component: TraceTab, order: 50 },
      { id: 'Bindings', component: BindingsTab, order: 60, when: (source) => bindingListOf(source) !== undefined },
    ],
    menu: () => (sources.picked?.live ? [storeToConsole(panel, sources.picked.live)] : []),
    notices: breakpoints.notices,
    entryActions: breakpoints.onEntry,
    valueActions: (target) => [
      ...breakpoints.onValue(target),
      ...showBindings(panel, target),
      ...valueToConsole(panel, target),
    ],
    readLive,
  };
};
