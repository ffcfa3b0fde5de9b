import { configOf, findComponents } from './components';

/** Until the returned function is called, what components and watchers throw goes to `caught`, and not to the app. */
export function catchVueErrors(caught: () => void): () => void {
  const configs = new Set(findComponents().components.flatMap(({ vm }) => configOf(vm) ?? []));
  const handlers = new Map([...configs].map((config) => [config, config.errorHandler]));
  for (const config of configs) config.errorHandler = caught;
  return () => {
    for (const [config, handler] of handlers) if (config.errorHandler === caught) config.errorHandler = handler;
  };
}
