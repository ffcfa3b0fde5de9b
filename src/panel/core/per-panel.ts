import { effectScope } from 'vue';
import type { Panel } from './panel';

/** Makes a thing once for each panel, so that a feature and its components, or several features, can share it. */
export function perPanel<T>(make: (panel: Panel) => T): (panel: Panel) => T {
  const made = new WeakMap<Panel, T>();
  return (panel) => {
    // The scope is detached, so the thing's watchers outlast the component that happened to ask first.
    if (!made.has(panel)) effectScope(true).run(() => made.set(panel, make(panel)));
    return made.get(panel) as T;
  };
}
