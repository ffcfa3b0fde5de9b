import type { EditResult, ExperimentCommands } from '../../protocol/experiment-commands';
import type { Handlers } from './history-commands';
import { NativePromise } from '../natives';
import { Builder } from '../experiment/builder';
import { call } from '../experiment/call';
import { edit } from '../experiment/edit';
import { replay } from '../experiment/replay';
import { tryOnPage } from '../experiment/trial';

export const experimentCommands: Handlers<ExperimentCommands> = {
  catchUp(store, _, sender) {
    store.catchUp();
    // Modules that are kept alive in the past are in the log only once it has been joined to the app.
    if (store.history.overlay.length > 0) store.history.logTravel();
    return new NativePromise<void>((resolve) => sender.whenSent(resolve));
  },
  wasReloaded: () => (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming)?.type === 'reload',
  listTypes: ({ adapter }) => ({
    mutation: [...adapter.callables('mutation').keys()],
    action: [...adapter.callables('action').keys()],
  }),
  edit(store, args) {
    store.catchUp();
    const write = (): EditResult => edit(store, args, new Builder(store));
    return args.trial ? tryOnPage(write) : write();
  },
  dispatch(store, args) {
    store.catchUp();
    return call(store, args, new Builder(store));
  },
  replay(store, { from, steps }) {
    store.catchUp();
    return replay(store, from, steps);
  },
};
