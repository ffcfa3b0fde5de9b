import type { EditResult, ExperimentCommands } from '../../protocol/experiment-commands';
import { Builder } from '../experiment/builder';
import { call } from '../experiment/call';
import { edit } from '../experiment/edit';
import { replay } from '../experiment/replay';
import { tryOnPage } from '../experiment/trial';
import type { Handlers } from './handlers';

export const experimentCommands: Handlers<ExperimentCommands> = {
  catchUp(store, _, { sender }) {
    store.catchUp();
    // Modules that are kept alive in the past are in the log only after a travel entry.
    if (store.history.overlay.length > 0) store.history.logTravel();
    return sender.whenSent();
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
  replay(store, { from, steps }, session) {
    // The further steps of a replay only make sense on the state that its earlier steps have made.
    if (from === undefined && session.wasMovedByOthers(store)) {
      throw new Error('Another client of Storescope has moved the app meanwhile.');
    }
    store.catchUp();
    session.noteTravel(store);
    const { visit } = session.host;
    const made = visit.jumpAndRun(store, from, () => replay(store, from, steps));
    return visit.whenAtRest().then(() => made);
  },
};
