import type { Feature } from '../../core/panel';
import { readLive, storeToConsole, valueToConsole } from './console';

/** Sends a store or a value to the page's console, and reads live values that the recording only refers to. */
export const consoleAccess: Feature = (panel) => ({
  menu: () => (panel.sources.picked?.live ? [storeToConsole(panel, panel.sources.picked.live)] : []),
  valueActions: (target) => valueToConsole(panel, target),
  readLive,
});
