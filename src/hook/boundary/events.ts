import { gate, type Errand } from './gate';

const { addEventListener, dispatchEvent } = EventTarget.prototype;

let replayed: Event | undefined;

export function listen(target: EventTarget, type: string, listener: (event: Event) => void): void {
  addEventListener.call(target, type, listener, true);
}

/** Gives the app a copy of the event, which `deferEvent` lets pass. In Chromium a stopped event stays stopped. */
export function replay(target: EventTarget, event: Event): void {
  replayed = new (event.constructor as typeof Event)(event.type, event);
  dispatchEvent.call(target, replayed);
  replayed = undefined;
}

/**
 * Call it from the first listener of an event. If the gate does not let the event pass, the app's listeners get the event
 * later, through `deliver`. The result says whether the event was deferred.
 */
export function deferEvent(
  event: Event,
  owner: Errand | undefined,
  describe: () => string,
  deliver: (target: EventTarget, event: Event) => void = replay,
): boolean {
  if (event === replayed || gate.passes(owner)) return false;
  const target = event.target as EventTarget;
  const data = (event as Partial<MessageEvent>).data as Partial<string & ArrayBuffer & Blob> | undefined;
  const size = Number(data?.length ?? data?.byteLength ?? data?.size) || 0;
  event.stopImmediatePropagation();
  gate.defer(owner, { label: describe(), size, run: () => deliver(target, event) });
  return true;
}
