import type { FrameLink } from '../../../client/frame-link';
import type { Action } from '../../core/contribution';
import { askWindows, devtoolsApi } from '../../core/devtools-api';

/** Switches the action off where the panel is a web page. */
export const NEEDS_DEVTOOLS: Partial<Action> = devtoolsApi
  ? {}
  : { disabled: true, hint: "Reveal in Elements needs the Storescope extension, in the browser's DevTools" };

/** Shows the element that the hook has left under this symbol. Resolves to whether it was within reach. */
export async function revealElement(frame: FrameLink, symbol: string): Promise<boolean> {
  const body = `(view) => {
    const element = view[Symbol.for(${JSON.stringify(symbol)})];
    if (element) inspect(element);
    return Boolean(element);
  }`;
  return (await askWindows(frame, body)) === true;
}
