import type { HistoryCommands, VisitList } from '../../protocol/commands';
import { gate } from '../boundary/gate';
import type { Visit } from '../travel/visit';
import type { WatchedStore } from '../travel/watched-store';
import type { Handlers } from './handlers';
import type { Session } from './session';

/** The reply comes once the page is at rest. */
function travelling<Args>(
  go: (visit: Visit, store: WatchedStore, args: Args) => void,
): (store: WatchedStore, args: Args, session: Session) => Promise<void> {
  return (store, args, session) => {
    const { visit } = session.host;
    store.catchUp();
    session.noteTravel(store);
    go(visit, store, args);
    return visit.whenAtRest();
  };
}

function step(visit: Visit, store: WatchedStore, { direction }: { direction: number }): void {
  const { at, present } = store.traveller;
  const target = store.history.log.step(at, direction < 0 ? -1 : 1, present);
  if (target !== undefined) visit.jump(store, target);
}

function listVisit(): VisitList {
  const waiting = new Map<string, number>();
  for (const { label } of gate.waiting) if (label) waiting.set(label, (waiting.get(label) ?? 0) + 1);
  return { held: [...gate.held], waiting: [...waiting] };
}

function entryNumber(entry: number): number {
  if (!Number.isSafeInteger(entry)) throw new Error('The command names no entry.');
  return entry;
}

function startFrom(store: WatchedStore, entry: number | undefined, { host }: Session): void {
  store.recorded.startFrom(entry);
  for (const { sender } of host.sessions) sender.feedOf(store)?.sweepSoon();
}

export const historyCommands: Handlers<HistoryCommands> = {
  jump: travelling((visit, store, { entry }) => visit.jump(store, entryNumber(entry))),
  step: travelling(step),
  backToPresent: travelling((visit) => visit.backToPresent()),
  continueFromHere: travelling((visit) => visit.continueFromHere()),
  acceptGaps: (_store, _, { host }) => host.visit.acceptGaps(),
  listVisit,
  followRoute(store, { follows }, session) {
    session.setFollowsRoute(store, follows === true);
    if (follows) session.host.visit.followRoute(store);
  },
  pause(store, { paused }, { host }) {
    if (!paused) host.resume();
    store.recorded.setPaused(paused);
  },
  lock: (store, { locked }, session) => session.setLocked(store, locked),
  clear(store, _, session) {
    // A client that lacks an entry which is folded away has to be sent the whole state again.
    for (const { sender } of session.host.sessions) sender.sendUnlessCongested();
    startFrom(store, undefined, session);
  },
  startFrom: (store, { entry }, session) => startFrom(store, entryNumber(entry), session),
  configure: (_, settings, { host }) => host.configure(settings),
  flush(store, { fromNowOn }, { sender }) {
    if (fromNowOn) sender.stopBatching();
    if (store.recorder.mode === 'on') store.catchUp();
    return sender.whenSent();
  },
};
