import type { HistoryCommands } from '../../protocol/commands';
import { NativePromise } from '../natives';
import { CustomRef } from '../reactivity/custom-ref';
import type { WatchedStore } from '../travel/watched-store';
import type { Sender } from './sender';

/** A handler's result, or what its promise gives, is sent as JSON. What it throws is shown to the user. */
export type Handlers<Table> = {
  [Name in keyof Table]: Table[Name] extends (args: infer Args) => unknown
    ? (store: WatchedStore, args: Args, sender: Sender) => unknown
    : never;
};

function travelling<Args>(
  go: (store: WatchedStore, args: Args) => unknown,
): (store: WatchedStore, args: Args) => unknown {
  return (store, args) => {
    store.catchUp();
    // The return needs the present value of a custom ref, also of one that the app has not read since it changed.
    for (const { raw } of store.recorded.customRefs.unread) CustomRef.of(raw).refresh();
    return go(store, args);
  };
}

function entryNumber(entry: number): number {
  if (!Number.isSafeInteger(entry)) throw new Error('The command names no entry.');
  return entry;
}

export const historyCommands: Handlers<Omit<HistoryCommands, 'configure'>> = {
  jump: travelling(({ traveller }, { entry }) => traveller.jump(entryNumber(entry))),
  step: travelling(({ traveller }, { direction }) => traveller.step(direction < 0 ? -1 : 1)),
  backToPresent: travelling(({ traveller }) => traveller.jump(traveller.present)),
  continueFromHere: travelling(({ traveller }) => traveller.continueFromHere()),
  pause: (store, { paused }) => store.recorded.setPaused(paused),
  lock: (store, { locked }) => store.recorded.setLocked(locked),
  clear(store, _, sender) {
    // Or else the fold would pass entries that are not sent yet, and the whole state would be sent again.
    sender.send();
    store.recorded.startFrom();
    sender.feedOf(store).sweepSoon();
  },
  startFrom(store, { entry }, sender) {
    store.recorded.startFrom(entryNumber(entry));
    sender.feedOf(store).sweepSoon();
  },
  flush(store, { fromNowOn }, sender) {
    if (fromNowOn) sender.batches = false;
    if (store.recorder.mode === 'on') store.catchUp();
    return new NativePromise<void>((resolve) => sender.whenSent(resolve));
  },
};
