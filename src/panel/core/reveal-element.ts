import { OFFERED_ELEMENT } from '../../protocol/inspect-commands';
import type { Action } from './contribution';
import { askWindows, devtoolsApi } from './devtools-api';
import type { LiveStore } from './source';

/** Switches the action off where the panel is a web page. */
export const NEEDS_DEVTOOLS: Partial<Action> = devtoolsApi
  ? {}
  : { disabled: true, hint: "Reveal in Elements needs the Storescope extension, in the browser's DevTools" };

const REVEAL = `(view) => {
  const element = view[Symbol.for(${JSON.stringify(OFFERED_ELEMENT)})];
  if (element) inspect(element);
  return Boolean(element);
}`;

/** Shows in the browser's inspector the element that the hook has just been asked to offer, and takes the offer back. */
export async function revealOfferedElement({ frame, command }: LiveStore): Promise<void> {
  const isRevealed = (await askWindows(frame, REVEAL)) === true;
  await command('offerElement', {});
  if (!isRevealed) throw new Error('The browser does not let an extension reveal an element in this frame.');
}
