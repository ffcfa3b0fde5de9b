import { CustomRef } from '../reactivity/custom-ref';
import type { Router } from '../surroundings/router';
import { lastSharedWrite } from './neighbours';
import type { WatchedStore } from './watched-store';

interface Anchor {
  /** The entry whose state the store has to be left in once the page is at rest. */
  entry: number;
  /** The last entry of the log when the store was last known to have that state. */
  last: number;
}

/** The stores that take part in one visit. A fault in one stops its recording, and never keeps the visit from ending. */
export class VisitedStores {
  private readonly anchors = new Map<WatchedStore, Anchor>();
  /** The routers that were still on their way when the visit began, and so have no route to go back to. */
  private readonly underWay = new Set<Router | undefined>();
  /** The stores that the visit has left with a new present. */
  private readonly changed = new Set<WatchedStore>();

  constructor(stores: WatchedStore[]) {
    for (const store of stores) if (!store.recorded.isAsleep) this.include(store);
  }

  /** Whether some router is not on the route that the present has. */
  get hasRouterStrayed(): boolean {
    return [...this.anchors.keys()].some(({ routeFollower }) => routeFollower.isAway);
  }

  include(store: WatchedStore): void {
    if (this.anchors.has(store) || store.recorded.fault) return;
    const { history, recorder, recorded, routeFollower } = store;
    recorder.guard(() => {
      store.catchUp();
      history.beginVisit();
      this.anchors.set(store, { entry: history.position, last: history.log.last });
      if (routeFollower.isUnderWay) this.underWay.add(recorded.routes.router);
    });
  }

  areAtPresent(except: WatchedStore): boolean {
    return [...this.anchors.keys()].every(
      (store) => store === except || store.traveller.at === store.traveller.present,
    );
  }

  haveGrownPast(bytes: number): boolean {
    return [...this.anchors.keys()].some(({ history }) => history.hasVisitGrownPast(bytes));
  }

  /** The state that each store has now is the one to go back to after the app's next reaction. */
  anchor(): void {
    this.forEach((store, anchor) => {
      record(store);
      Object.assign(anchor, { entry: store.history.position, last: store.history.log.last });
    });
  }

  /** An error of the app's, as from a sync watcher, goes on to the caller. */
  move(store: WatchedStore, target: number): void {
    refreshCustomRefs(store);
    store.strayPaths.forgetRewritten();
    this.anchors.set(store, { entry: target, last: store.history.log.last });
    try {
      store.traveller.jump(target);
    } finally {
      // Another store that holds one of the moved objects has an entry for that, which is no reaction.
      this.forEach((other, anchor) => {
        const shared = lastSharedWrite(other.recorded);
        if (other !== store && shared > anchor.last) Object.assign(anchor, { entry: shared, last: shared });
      });
    }
  }

  moveToPresent(): void {
    const jumped = [...this.anchors.keys()].filter(({ traveller }) => traveller.at !== traveller.present);
    for (const { recorded } of jumped) recorded.wake(true);
    this.forEach((store, anchor) => {
      store.catchUp();
      refreshCustomRefs(store);
      store.strayPaths.forgetRewritten();
      anchor.entry = store.traveller.present;
    });
    // The stores that were jumped go first, since they take the objects that they share along.
    for (const isFirst of [true, false]) {
      this.forEach((store, anchor) => {
        if (jumped.includes(store) !== isFirst) return;
        anchor.last = store.history.log.last;
        if (isFirst || store.history.position !== anchor.entry) quietJump(() => store.traveller.jump(anchor.entry));
      });
    }
  }

  /** Whether the app has written since the stores were at their anchors. */
  haveLeftAnchors(): boolean {
    let hasLeft = false;
    this.forEach((store, { last }) => {
      record(store);
      hasLeft ||= store.history.log.last > last;
    });
    return hasLeft;
  }

  moveToAnchors(): void {
    this.forEach(({ traveller, history }, anchor) => {
      if (history.log.last === anchor.last) return;
      anchor.last = history.log.last;
      quietJump(() => traveller.undoTo(anchor.entry));
    });
  }

  /** Each store keeps what the app has written since the last undo, and its status names the paths. */
  giveUp(): void {
    this.forEach(({ traveller, history, strayPaths }, { entry, last }) => {
      const written = history.log.between(last + 1, history.log.last).filter(({ kind }) => kind !== 'travel');
      const changes = written.flatMap((each) => each.changes);
      if (changes.length > 0) strayPaths.noteRewritten(changes);
      else if (written.length > 0) quietJump(() => traveller.undoTo(entry));
    });
  }

  /** Sends each router that has left the present's route back there. */
  routeBack(): Promise<void>[] {
    const routers = new Set(this.underWay);
    const navigations: Promise<void>[] = [];
    this.forEach(({ recorded: { routes }, routeFollower }) => {
      const navigation = routers.has(routes.router) ? undefined : routeFollower.goAlong(true);
      routers.add(routes.router);
      if (navigation) navigations.push(navigation);
    });
    return navigations;
  }

  end(isKept: boolean): void {
    this.forEach((store) => store.traveller.endVisit(isKept) && this.changed.add(store));
    for (const { history } of this.anchors.keys()) history.endVisit();
  }

  /** Call it once the boundary is open again. */
  release(isKept: boolean): void {
    this.forEach((store) => store.adapter.released?.(isKept && this.changed.has(store)));
  }

  private forEach(run: (store: WatchedStore, anchor: Anchor) => void): void {
    for (const [store, anchor] of this.anchors) {
      if (!store.recorded.isAsleep && !store.recorded.fault) store.recorder.guard(() => run(store, anchor));
    }
  }
}

/** Unlike `catchUp`, this does not compare the whole state of a store that is recording. */
function record(store: WatchedStore): void {
  if (store.recorder.mode === 'off') store.catchUp();
  else store.recorder.flush(false);
}

/** Going back to the present needs each custom ref's value, also if the app has not read the ref since it changed. */
function refreshCustomRefs({ recorded }: WatchedStore): void {
  for (const { raw } of recorded.customRefs.unread) CustomRef.of(raw).refresh();
}

/** A sync watcher of the app's may throw in a move. The move is complete even so, and the recording is not at fault. */
function quietJump(move: () => void): void {
  try {
    move();
  } catch (error) {
    console.error(error);
  }
}
