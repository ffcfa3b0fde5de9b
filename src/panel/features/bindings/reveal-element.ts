import type { FrameLink } from '../../core/connection';
import { askWindows } from '../../core/devtools-api';

/** Shows the element that the hook has left under this symbol. Resolves to whether it was within reach. */
export async function revealElement(frame: FrameLink, symbol: string): Promise<boolean> {
  const body = `(view) => {
    const element = view[Symbol.for(${JSON.stringify(symbol)})];
    if (element) inspect(element);
    return Boolean(element);
  }`;
  return (await askWindows(frame, body)) === true;
}
