import { ABSENT, type Value } from '../../model/graph/graph';
import type { StoreInfo, StoreStatus } from '../../protocol/messages';
import { effectTracker } from '../effects/tracker';
import type { History } from '../history/history';
import { historyNodes } from '../history/history-nodes';
import type { Recorder } from '../history/recorder';
import type { ShadowNode } from '../nodes/node';
import type { Adapter } from '../recording/adapter';
import type { RecordedStore } from '../recording/recorded-store';
import { capture } from '../shadow/capture';
import type { Shadow } from '../shadow/shadow';
import { Lock } from './lock';
import { writeBesideNeighbours } from './neighbours';
import { RouteFollower } from './route-follower';
import { StrayPaths } from './stray-paths';
import { Traveller } from './traveller';

/** A recorded store together with the means to travel in it. Clients' commands act on this. */
export class WatchedStore {
  readonly id: number;
  readonly info: StoreInfo;
  readonly shadow: Shadow;
  readonly history: History;
  readonly recorder: Recorder;
  readonly traveller: Traveller;
  readonly routeFollower: RouteFollower;
  readonly strayPaths: StrayPaths;

  constructor(readonly recorded: RecordedStore) {
    const { id, info, shadow, history, recorder } = recorded;
    [this.id, this.info] = [id, info];
    [this.shadow, this.history, this.recorder] = [shadow, history, recorder];
    this.traveller = new Traveller(recorded);
    this.routeFollower = new RouteFollower(recorded);
    this.strayPaths = new StrayPaths(shadow, history);
    const lock = new Lock(recorded, this.traveller);
    recorded.listen({
      refuse: (changes) => lock.undo(changes),
      moduleChanged: (path) => this.traveller.disown(path),
    });
  }

  get adapter(): Adapter {
    return this.recorded.adapter;
  }

  get status(): StoreStatus {
    const { history, traveller, shadow, recorded } = this;
    return {
      at: traveller.at,
      present: traveller.present,
      position: history.position,
      visiting: history.visit !== undefined,
      leftBehind: history.visit?.leftBehind ?? 0,
      keptAlive: history.isOffLogEnd || history.visit ? traveller.keptAlive : [],
      notRestored: this.strayPaths.paths(),
      ended: recorded.hasEnded,
      paused: recorded.isPaused,
      locked: recorded.isLocked,
      refused: recorded.refused,
      reached: shadow.reader.hasReachedLimit ? [...history.reached, 'objects'] : [...history.reached],
      fullCompare: !shadow.reactivity.fits,
      objects: shadow.members.objects,
      slots: shadow.members.slots,
      followsEffects: effectTracker.isFollowing(recorded),
      router: this.routeFollower.status,
      fault: recorded.fault,
    };
  }

  /** Brings the log up to the live state. Whatever acts on the app calls this first. */
  catchUp(): void {
    this.recorded.catchUp();
  }

  /** Records what `run` does, even while the store is paused or locked. */
  recording<T>(run: () => T): T {
    const { recorder } = this;
    if (recorder.mode === 'on') return run();
    this.catchUp();
    return this.recorded.modes.during('on', () => {
      try {
        return run();
      } finally {
        recorder.guard(() => recorder.flush(true));
      }
    });
  }

  /** Runs writes of the user's as one `edit` entry, with no strict-mode error. */
  edit(label: string, write: () => void, payload: unknown = ABSENT): void {
    this.recording(() =>
      this.recorder.run({ kind: 'edit', label, payload, owns: true }, () =>
        writeBesideNeighbours(this.recorded, 'Edit', write),
      ),
    );
  }

  /** A live value as a graph value. It counts towards the history's size if `isKept` says that an entry will hold it. */
  capture(live: unknown, isKept: (value: Value) => boolean): Value {
    return capture(this.shadow, live, isKept);
  }

  nodes(): Generator<ShadowNode> {
    return historyNodes(this.shadow.root, this.history);
  }

  nodeById(id: number): ShadowNode | undefined {
    for (const node of this.nodes()) if (node.id === id) return node;
    return undefined;
  }
}
