import type { RecordingSettings } from '../../protocol/commands';
import type { SessionLink } from '../../transport/page-end';
import type { Visit } from '../travel/visit';
import type { WatchedStore } from '../travel/watched-store';
import { Inspection } from './inspection';
import { Sender } from './sender';

/** What all the sessions of a frame share. */
export interface SessionHost {
  readonly sessions: readonly Session[];
  readonly visit: Visit;
  /** Throws for an unknown id. */
  storeById(id: number): WatchedStore;
  /** Every client may have something new to hear. */
  changed(): void;
  configure(settings: RecordingSettings): void;
  /** The user has resumed recording. */
  resume(): void;
}

/** All that the hook keeps for one client. Nothing of it outlasts the client. */
export class Session {
  readonly sender: Sender;
  private readonly inspections = new Map<WatchedStore, Inspection>();
  private readonly locked = new Set<WatchedStore>();
  private readonly followingRoute = new Set<WatchedStore>();
  /** The stores that another client has moved since this client last did. */
  private readonly movedByOthers = new WeakSet<WatchedStore>();

  /** `index` is the lowest number that no other session has. */
  constructor(
    readonly index: number,
    link: SessionLink,
    readonly host: SessionHost,
  ) {
    this.sender = new Sender(link, index, host.visit);
  }

  inspectionOf(store: WatchedStore): Inspection {
    let inspection = this.inspections.get(store);
    if (!inspection) this.inspections.set(store, (inspection = new Inspection(store)));
    return inspection;
  }

  endInspection(store: WatchedStore): void {
    this.inspections.get(store)?.end();
    this.inspections.delete(store);
  }

  /** Any client can lift a lock. Otherwise the lock lasts until every client that set it has left. */
  setLocked(store: WatchedStore, isLocked: boolean): void {
    store.recorded.setLocked(isLocked);
    if (isLocked) this.locked.add(store);
    else for (const session of this.host.sessions) session.forgetLock(store);
  }

  /** Following the route ends with the client that switched it on last. */
  setFollowsRoute(store: WatchedStore, follows: boolean): void {
    store.routeFollower.setFollows(follows);
    for (const session of this.host.sessions) session.followingRoute.delete(store);
    if (follows) this.followingRoute.add(store);
  }

  /** This client is about to move the app through the store's history. */
  noteTravel(store: WatchedStore): void {
    for (const session of this.host.sessions) session.noteMover(store, this);
  }

  wasMovedByOthers(store: WatchedStore): boolean {
    return this.movedByOthers.has(store);
  }

  /** Call it once the host no longer lists this session. */
  close(): void {
    this.sender.close();
    for (const store of this.inspections.keys()) this.endInspection(store);
    for (const store of this.locked) {
      const isStillWanted = this.host.sessions.some(({ locked }) => locked.has(store));
      if (!isStillWanted && store.recorded.isLocked) store.recorder.guard(() => store.recorded.setLocked(false));
    }
    for (const { routeFollower } of this.followingRoute) routeFollower.setFollows(false);
    this.host.changed();
  }

  private forgetLock(store: WatchedStore): void {
    this.locked.delete(store);
  }

  private noteMover(store: WatchedStore, mover: Session): void {
    if (mover === this) this.movedByOthers.delete(store);
    else this.movedByOthers.add(store);
  }
}
