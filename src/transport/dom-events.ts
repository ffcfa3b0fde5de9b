// The name is as released, so that a new content script still hears an old hook and can ask for a reload.
export const TO_CLIENT = 'storescope:to-panel';
export const TO_PAGE = 'storescope:to-page';

type Direction = typeof TO_CLIENT | typeof TO_PAGE;

// Every script world of a frame shares `performance`, as it does `window`. But `document.open()` removes the
// listeners of `window` and `document`, which would cut off frames that are filled by `document.write`.
// These are taken now, before the app can replace them.
const target = performance;
const { addEventListener, dispatchEvent } = EventTarget.prototype;
const EnvelopeEvent = CustomEvent;

/** A string crosses between script worlds as it is, where an object would be cloned. */
export function emitEnvelope(direction: Direction, envelope: string): void {
  dispatchEvent.call(target, new EnvelopeEvent(direction, { detail: envelope }));
}

/** Any script of the page can send these events, so the value is unchecked. */
export function onEnvelope(direction: Direction, handler: (raw: unknown) => void): void {
  addEventListener.call(target, direction, (event) => handler((event as CustomEvent<unknown>).detail));
}
