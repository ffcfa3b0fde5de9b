import type { HistoryCommands } from '../../protocol/commands';
import { CustomRef } from '../reactivity/custom-ref';
import type { Companion, Traveller } from '../travel/traveller';
import type { WatchedStore } from '../travel/watched-store';
import type { Handlers } from './handlers';
import type { Session } from './session';

function travelling<Args>(
  go: (traveller: Traveller, args: Args, companion: Companion) => void | Promise<void>,
): (store: WatchedStore, args: Args, session: Session) => void | Promise<void> {
  return (store, args, session) => {
    store.catchUp();
    // Going back to the present needs each custom ref's value, also if the app has not read the ref since it changed.
    for (const { raw } of store.recorded.customRefs.unread) CustomRef.of(raw).refresh();
    session.noteTravel(store);
    return go(store.traveller, args, store.routeFollower.goAlong);
  };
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
  jump: travelling((traveller, { entry }, companion) => traveller.jump(entryNumber(entry), companion)),
  step: travelling((traveller, { direction }, companion) => traveller.step(direction < 0 ? -1 : 1, companion)),
  backToPresent: travelling((traveller, _, companion) => traveller.jump(traveller.present, companion)),
  continueFromHere: travelling((traveller) => traveller.continueFromHere()),
  followRoute: (store, { follows }, session) => session.setFollowsRoute(store, follows === true),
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
