import { findComponents, type Vm } from '../reactivity/components';
import { afterMicrotasks, NativePromise } from '../natives';
import { REACTION_HOPS } from '../travel/traveller';

interface Config {
  errorHandler?: ((error: unknown) => void) | null;
}

/** The private fields that lead from a component to its app's settings, on Vue 2 and on Vue 3. */
interface Configured {
  $options: { _base?: { config: Config } };
  $?: { appContext: { config: Config } };
}

function configOf(vm: Vm): Config | undefined {
  const component = vm as Configured;
  return component.$options._base?.config ?? component.$?.appContext.config;
}

/**
 * Makes a change, and tells whether components or watchers threw as they caught up with it. The change is the panel's
 * doing, so those errors are kept from the app's error handler and from the console.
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
