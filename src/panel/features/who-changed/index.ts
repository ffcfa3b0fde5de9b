import { h, type FunctionalComponent } from 'vue';
import type { Feature } from '../../core/panel';
import PathValues from './PathValues.vue';
import PinPlot from './PinPlot.vue';
import { createWhoChanged } from './who-changed';

/** "Who changed this?": the entries that changed a path, and plots of that path's values and of pinned values. */
export const whoChanged: Feature = (panel) => {
  const whoChanged = createWhoChanged(panel);
  const PathStrip: FunctionalComponent = () => {
    const [source, steps] = [panel.sources.picked, whoChanged.steps.value];
    return source && steps ? h(PathValues, { source, steps, whoChanged }) : null;
  };
  return {
    widgets: [
      { place: 'strip', component: PathStrip, order: 10 },
      { place: 'pin', component: PinPlot },
    ],
    valueActions: whoChanged.actions,
    summary: (entry, { recording }) => whoChanged.summary(entry, recording),
  };
};
