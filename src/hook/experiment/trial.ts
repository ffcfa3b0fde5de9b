import { afterMicrotasks, NativePromise } from '../natives';
import { configOf, findComponents } from '../reactivity/components';
import { REACTION_HOPS } from '../travel/traveller';

/**
 * Makes a change, and tells whether components or watchers threw in reaction. The app did not make the change,
 * so those errors are kept from the app's error handler and from the console.
 */
export function tryOnPage<Result>(change: () => Result): Promise<Result & { threw: boolean }> {
  let threw = false;
  const note = (): void => void (threw = true);
  const configs = new Set(findComponents().components.flatMap(({ vm }) => configOf(vm) ?? []));
  const handlers = new Map([...configs].map((config) => [config, config.errorHandler]));
  const giveBack = (): void => {
    for (const [config, handler] of handlers) if (config.errorHandler === note) config.errorHandler = handler;
  };
  for (const config of configs) config.errorHandler = note;
  try {
    const result = change();
    return new NativePromise((resolve) =>
      afterMicrotasks(REACTION_HOPS, () => {
        giveBack();
        resolve({ ...result, threw });
      }),
    );
  } catch (error) {
    giveBack();
    throw error;
  }
}
