import { MAX_VISIT_BYTES, MAX_WAITING, type VisitEnd, type VisitStatus } from '../../protocol/messages';
import { boundary } from '../boundary/boundary';
import { gate, type Errand, type Reaction, type Trip } from '../boundary/gate';
import { keepAddress } from '../boundary/navigation';
import { countHeldRequests } from '../boundary/requests';
import { atRest, NativePromise } from '../natives';
import { catchVueErrors } from '../reactivity/vue-errors';
import { PastBanner } from './past-banner';
import { VisitedStores } from './visited-stores';
import type { WatchedStore } from './watched-store';

/** A watcher may answer each undo with another write. After this many undos, the page is left as it wants to be. */
const MAX_UNDOS = 3;
/** An app may answer each finished request with another, and the visit has to end. */
const MAX_UNFINISHED = 20_000;
/** A reaction to the return may send the router elsewhere, and a guard may refuse each time. */
const MAX_WAYS_BACK = 2;

export interface VisitHost {
  stores(): WatchedStore[];
  changed(): void;
}

/**
 * The frame's visit to the past, in which all its stores take part. The boundary is closed in every phase but the first.
 *
 *     present ── jump ──▶ past ── return or continue ──▶ ending ── nothing left to finish ──▶ present
 *
 * Each jump, and each timer or answer that a jump has led to, is a reaction: it runs, the page comes to rest, and what it
 * wrote is undone. One that comes after the visit's end, such as a slow answer, gets an `ending` phase of its own.
 */
export class Visit {
  private phase: 'present' | 'past' | 'ending' = 'present';
  private trip: Trip = { firstNewStore: 0 };
  private stores = new VisitedStores([]);
  /** The owner of the reaction that has not been undone yet. */
  private reacting: Errand | undefined;
  private readonly reactions: Reaction[] = [];
  private awaited = 0;
  private ending = { isKept: false, unfinished: 0, waysBack: 0 };
  private isStepDue = false;
  private readonly waitingForRest: (() => void)[] = [];
  private releaseErrors: (() => void) | undefined;
  private endedBy: VisitEnd | undefined;
  private areGapsAccepted = false;
  private readonly banner = new PastBanner();

  constructor(private readonly host: VisitHost) {}

  get status(): VisitStatus {
    let waiting = 0;
    for (const { label } of this.phase === 'present' ? [] : gate.waiting) if (label) waiting++;
    const held = this.phase === 'present' ? 0 : gate.heldCount;
    return { held, waiting, asksFirst: boundary.hasGaps && !this.areGapsAccepted, endedBy: this.endedBy };
  }

  /** The page is not at rest, so a command would be taken for a part of a reaction. */
  get isBusy(): boolean {
    return this.reacting !== undefined || this.phase === 'ending';
  }

  whenAtRest(): Promise<void> {
    return new NativePromise((resolve) => (this.isBusy ? this.waitingForRest.push(resolve) : resolve()));
  }

  acceptGaps(): void {
    this.areGapsAccepted = true;
  }

  /** A jump to the present ends the visit, unless another store is in the past. */
  jump(store: WatchedStore, target: number): void {
    const isHome = target === store.traveller.present && this.stores.areAtPresent(store);
    if (isHome) return this.backToPresent();
    this.moveInPast(store, target);
    this.await(store.routeFollower.goAlong(false));
  }

  /** Runs `then` on the state of the entry, before the app has reacted to the jump. What `then` writes stays. */
  jumpAndRun<Result>(store: WatchedStore, target: number | undefined, then: () => Result): Result {
    if (target !== undefined) this.moveInPast(store, target);
    else if (this.phase === 'past') this.beginReaction(this.errandBy('jump'));
    else throw new Error('The app has gone back to the present meanwhile.');
    try {
      return then();
    } finally {
      this.stores.anchor();
    }
  }

  backToPresent(): void {
    if (this.phase !== 'past') return;
    this.beginEnding('returned');
    this.stores.moveToPresent();
    this.routeBack();
  }

  continueFromHere(): void {
    if (this.phase !== 'past') return;
    this.beginEnding('continued');
  }

  /** The routers have to follow, since "Follow route" has just been switched on. */
  followRoute(store: WatchedStore): void {
    if (this.phase !== 'past') return;
    this.beginReaction(this.errandBy('jump'));
    this.await(store.routeFollower.goAlong(false));
  }

  /** Goes back to the present at the next rest, if `isStillWanted` by then. */
  endSoon(isStillWanted: () => boolean): void {
    if (this.phase !== 'past') return;
    atRest(() => {
      if (this.isBusy) void this.whenAtRest().then(() => this.endSoon(isStillWanted));
      else if (this.phase === 'past' && isStillWanted()) this.backToPresent();
    });
  }

  /** Call it whenever the histories or the boundary have grown. */
  enforceLimits(): void {
    if (this.phase !== 'past' || this.endedBy) return;
    const waitsTooMuch = gate.waiting.size + countHeldRequests() > MAX_WAITING || gate.waitingBytes > MAX_VISIT_BYTES;
    this.endedBy = waitsTooMuch ? 'waiting' : this.stores.haveGrownPast(MAX_VISIT_BYTES) ? 'memory' : undefined;
    if (this.endedBy) this.endSoon(() => true);
  }

  private errandBy(by: Errand['by']): Errand {
    return { trip: this.trip, by, timers: 0, undos: 0 };
  }

  private moveInPast(store: WatchedStore, target: number): void {
    if (boundary.hasGaps && !this.areGapsAccepted) {
      throw new Error(
        'Storescope came to this page late and cannot hold back all that a jump sets off, so the jump has to be confirmed.',
      );
    }
    store.traveller.require(target);
    if (this.phase === 'present') {
      const stores = this.host.stores();
      this.begin('past', { firstNewStore: Math.max(...stores.map(({ id }) => id)) + 1 });
      this.endedBy = undefined;
      this.banner.show();
    }
    this.stores.include(store);
    this.beginReaction(this.errandBy('jump'));
    this.stores.move(store, target);
  }

  private begin(phase: 'past' | 'ending', trip: Trip): void {
    [this.phase, this.trip] = [phase, trip];
    this.stores = new VisitedStores(this.host.stores().filter(({ id }) => id < trip.firstNewStore));
    this.ending = { isKept: false, unfinished: 0, waysBack: 0 };
    gate.listen({
      react: (reaction) => this.queue(reaction),
      await: (work) => this.await(work),
      changed: () => this.host.changed(),
    });
    boundary.close(this.errandBy('user'));
  }

  private beginEnding(outcome: Trip['outcome']): void {
    this.phase = 'ending';
    this.trip.outcome = outcome;
    this.ending.isKept = outcome === 'continued';
    this.beginReaction(this.errandBy('return'));
  }

  private beginReaction(errand: Errand): void {
    if (!this.reacting) this.stores.anchor();
    this.reacting = errand;
    gate.runAs(errand);
    this.stepAtRest();
  }

  private queue(reaction: Reaction): void {
    this.reactions.push(reaction);
    this.stepAtRest();
  }

  /** The page is not at rest until this resolves. An undo in the middle of a router's guard can make the router loop. */
  private await(work: Promise<void> | undefined): void {
    if (!work) return;
    this.awaited++;
    void work.then(() => {
      this.awaited--;
      this.stepAtRest();
    });
  }

  private routeBack(): boolean {
    if (this.ending.isKept || this.ending.waysBack >= MAX_WAYS_BACK) return false;
    const navigations = this.stores.routeBack();
    for (const navigation of navigations) this.await(navigation);
    if (navigations.length > 0) this.ending.waysBack++;
    return navigations.length > 0;
  }

  private stepAtRest(): void {
    if (this.isStepDue) return;
    this.isStepDue = true;
    atRest(() => {
      this.isStepDue = false;
      this.step();
    });
  }

  /** The page is at rest. This does the next thing, and then waits for the page to come to rest again. */
  private step(): void {
    if (this.awaited > 0) return this.react(this.reactions.shift());
    if (this.reacting && this.undo(this.reacting)) return;
    this.reacting = undefined;
    if (this.phase === 'past') gate.runAs(this.errandBy('user'));
    if (this.phase !== 'ending' && this.waitingForRest.length > 0) return this.reportRest();
    if (this.reactions.length > 0) return this.react(this.reactions.shift());
    if (this.phase === 'ending') this.finishEnding();
  }

  private react(reaction: Reaction | undefined): void {
    if (!reaction) return;
    if (this.phase === 'present') this.begin('ending', reaction.errand.trip);
    if (this.phase === 'ending' && this.trip.hasMadeUpAnswers) this.releaseErrors ??= catchVueErrors(() => {});
    this.beginReaction(reaction.errand);
    reaction.run();
  }

  /** The result says whether the app has something new to react to. */
  private undo(errand: Errand): boolean {
    if (!this.stores.haveLeftAnchors()) return false;
    if (errand.undos >= MAX_UNDOS) {
      this.stores.giveUp();
      return false;
    }
    this.beginReaction({ ...errand, by: this.phase === 'past' ? 'jump' : 'return', undos: errand.undos + 1 });
    this.stores.moveToAnchors();
    return true;
  }

  private finishEnding(): void {
    const unfinished = this.ending.unfinished++ < MAX_UNFINISHED ? boundary.nextUnfinished() : undefined;
    if (unfinished) return this.react(unfinished);
    gate.runAs(this.errandBy('return'));
    if (this.routeBack()) return this.beginReaction(this.errandBy('return'));

    const { isKept } = this.ending;
    if (this.stores.hasRouterStrayed) keepAddress();
    this.phase = 'present';
    this.banner.hide();
    this.releaseErrors?.();
    this.releaseErrors = undefined;
    this.stores.end(isKept);
    boundary.open(isKept);
    this.stores.release(isKept);
    this.stores = new VisitedStores([]);
    this.reportRest();
  }

  private reportRest(): void {
    for (const resolve of this.waitingForRest.splice(0)) resolve();
    this.host.changed();
    this.stepAtRest();
  }
}
