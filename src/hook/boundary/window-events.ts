import { deferEvent, listen } from './events';

/** The events that tell of the world outside, each with a test for those of its type that do. */
const EVENTS: Record<string, (event: Event) => boolean> = {
  focus: ({ target }) => target === window,
  blur: ({ target }) => target === window,
  online: () => true,
  offline: () => true,
  visibilitychange: () => true,
  // Libraries send these two within a page as well.
  storage: ({ isTrusted }) => isTrusted,
  message: (event) => event.isTrusted && (event as MessageEvent).source !== window,
};

/** Call it before the page's scripts run, since only the first listener can keep an event from all the others. */
export function guardWindowEvents(): void {
  for (const [type, isFromOutside] of Object.entries(EVENTS)) {
    listen(globalThis, type, (event) => isFromOutside(event) && deferEvent(event, undefined, () => `Event “${type}”`));
  }
}
