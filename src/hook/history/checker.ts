import type { Change } from '../../model/change';
import { now, setTimer } from '../natives';
import type { Shadow, Walk } from '../shadow/shadow';
import { printTraces } from './call-stack';

/** States up to this size are compared in full around each entry. */
const SMALL_STATE = 10_000;
/** The slots that full compares may visit, in a burst and for each millisecond. Past that, the audit steps in. */
const BURST = 3_000_000;
const SLOTS_PER_MS = 1000;

const AUDIT_SLOTS = 500;
const AUDIT_MS = 1;
const QUIET_PAUSE_MS = 50;
const BUSY_PAUSE_MS = 1000;

/** For tests: one of the two ways to find changes, without the other. */
export type Finding = 'both' | 'barrier' | 'compare';

export interface Audited {
  /** Records the writes that the barrier has marked. False: this is no time for an audit. */
  settle(): boolean;
  found(changes: Change[]): void;
  guard(run: () => void): void;
}

/** Decides when the state is compared in full, and audits it in idle slices when it is too large for that. */
export class Checker {
  /** The last look was a full one, so what the next finds was written since. */
  isExact = true;
  private credit = BURST;
  private creditAt = now();
  private walk: Walk | undefined;
  /** Something has happened since the audit's pass began, and since its last slice. */
  private isStale = false;
  private isBusy = false;
  private isScheduled = false;
  /** How many times its share the last slice took. */
  private overrun = 1;

  constructor(
    private readonly shadow: Shadow,
    private readonly audited: Audited,
    private readonly finding: Finding,
  ) {}

  /** There is no barrier to rely on. */
  get comparesAlways(): boolean {
    return this.finding === 'compare' || !this.shadow.reactivity.fits;
  }

  /** Whether the next look is to be a full one. */
  takesFullLook(): boolean {
    const { slots } = this.shadow.members;
    if (this.comparesAlways) return true;
    if (slots > SMALL_STATE || this.finding === 'barrier') return (this.isExact = false);
    if (this.credit < slots) {
      const moment = now();
      this.credit = Math.min(BURST, this.credit + (moment - this.creditAt) * SLOTS_PER_MS);
      this.creditAt = moment;
    }
    this.isExact = this.credit >= slots;
    if (this.isExact) this.credit -= slots;
    return this.isExact;
  }

  /** Something has happened, so the audit has a reason to make another pass. */
  stir(): void {
    this.isStale = this.isBusy = true;
    if (this.finding !== 'barrier') this.schedule(BUSY_PAUSE_MS / 4);
  }

  private schedule(delay: number): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setTimer(() => {
      this.isScheduled = false;
      this.audited.guard(() => this.slice());
    }, delay * this.overrun);
  }

  private slice(): void {
    printTraces();
    if (!this.audited.settle()) return;
    const wasBusy = this.isBusy && this.walk !== undefined;
    if (!this.walk) [this.walk, this.isStale] = [this.shadow.startWalk(), false];
    const { walk } = this;
    const start = now();
    const changes: Change[][] = [];
    do changes.push(this.shadow.audit(walk, AUDIT_SLOTS));
    while (walk.stack.length > 0 && now() - start < AUDIT_MS);
    // One huge array cannot be split, so the pause grows to keep the share of time.
    this.overrun = Math.max(1, (now() - start) / AUDIT_MS / 2);
    this.isScheduled = true;
    this.audited.found(changes.flat());
    this.isScheduled = this.isBusy = false;
    if (walk.stack.length === 0) this.walk = undefined;
    // Without a barrier, nothing else would see a write outside an entry.
    if (this.walk || this.isStale || this.comparesAlways) {
      this.schedule(wasBusy || !this.walk ? BUSY_PAUSE_MS : QUIET_PAUSE_MS);
    }
  }
}
