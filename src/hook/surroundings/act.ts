import { describeElement } from './describe-element';

/** The events that count as an act of the user's, each with the word that the description uses. */
const ACTS = new Map([
  ...['click', 'mousedown', 'mouseup', 'pointerdown', 'pointerup'].map((type) => [type, 'click'] as const),
  ...['keydown', 'keypress', 'keyup'].map((type) => [type, 'key'] as const),
  ...['touchstart', 'touchend'].map((type) => [type, 'touch'] as const),
  ...['submit', 'reset', 'input', 'change', 'paste', 'cut', 'drop'].map((type) => [type, type] as const),
  ['auxclick', 'click'],
  ['dblclick', 'double click'],
  ['contextmenu', 'right click'],
]);

/** Only keys that type nothing are named. */
const NAMED_KEY = /^(?:Enter|Escape|Tab|Backspace|Delete|Home|End|Page(?:Up|Down)|Arrow\w+|F\d\d?)$/;

/** The browser's own getter, since a page can replace `window.event` with a variable. */
const currentEvent = Reflect.getOwnPropertyDescriptor(globalThis, 'event')?.get?.bind(globalThis);

/** An event is described once, before its first write has changed the page. */
const described = new WeakMap<Event, string | undefined>();

/** What the user is doing now, such as `click on button "Add to cart"`. It has no typed character and no field's value. */
export function currentAct(): string | undefined {
  const event = currentEvent?.() as Event | undefined;
  if (!event || !ACTS.has(event.type)) return undefined;
  if (!described.has(event)) described.set(event, describe(event));
  return described.get(event);
}

function describe(event: Event): string | undefined {
  try {
    const { type, isTrusted, key = '', submitter } = event as KeyboardEvent & SubmitEvent;
    const [target] = event.composedPath();
    const what = NAMED_KEY.test(key) ? `${ACTS.get(type)} ${key}` : ACTS.get(type);
    const means = submitter ? ` with ${describeElement(submitter)}` : '';
    return `${what} on ${describeElement(target)}${means}${isTrusted ? '' : ', sent by a script'}`;
  } catch {
    // A form's fields can hide the form's own methods, by having their names.
    return ACTS.get(event.type);
  }
}
