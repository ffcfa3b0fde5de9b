import type { Change } from '../../model/change';
import { afterRun, clearTimer, now, setTimer } from '../natives';
import type { Shadow, Walk } from '../shadow/shadow';
import { Allowance } from './allowance';
import { printTraces } from './call-stack';

/** A state of up to this many slots gets some compares after each rest, whatever is left of the allowance. */
const ORDINARY_SLOTS = 10_000;
const REST_MS = 800;
/** Enough for a mutation and the actions that lead to it. What is left when it ends is not used. */
const COMPARES_AFTER_REST = 6;
/** One command, such as "What if", can replay many entries. */
const COMPARES_FOR_COMMAND = 300;

/** After a rest this long, the audit finishes its pass outside the allowance, in slices with a pause between them. */
const LONG_REST_MS = 2 * REST_MS;
const SLICE_MS = 1;
const SLICE_PAUSE_MS = 50;
const SLOTS_PER_STEP = 500;

/**
 * For tests: one of the two ways to find changes without the other, or both with an allowance that is `empty` or
 * `unlimited`, so that the clock decides nothing.
 */
export type Finding = 'both' | 'barrier' | 'compare' | 'empty' | 'unlimited';

export interface Audited {
  /** Records the writes that the barrier has marked. False: this is no time for an audit. */
  settle(): boolean;
  /** The first entry that can still make a write. */
  nextWriter(): number;
  found(changes: Change[], since: number | undefined): void;
  guard(run: () => void): void;
}

/**
 * Looks for writes that Vue missed. While time allows, the whole state is compared before and after each entry, which
 * pins such a write on its entry. Otherwise an audit finds the write later, and can only name a range of entries.
 */
export class Checker {
  /** The first entry whose missed writes may not have been found yet. Without one, every entry has been checked. */
  uncheckedSince: number | undefined;
  private readonly allowance: Allowance;
  private freeCompares = COMPARES_AFTER_REST;
  private commandCompares = 0;
  private activeAt = now();
  /** The first entry that could write after the last full compare. */
  private nextWriter = 1;

  private pass: { walk: Walk; nextWriter: number; hasGap: boolean } | undefined;
  /** Something has happened since the audit's pass began. */
  private isStale = false;
  /** The sum of the audit's latest pauses in which nothing has happened. */
  private restedMs = 0;
  private isResting = false;
  private timer: unknown;
  private pause = 0;

  constructor(
    private readonly shadow: Shadow,
    private readonly audited: Audited,
    private readonly finding: Finding,
  ) {
    this.allowance = new Allowance(finding === 'empty' ? 0 : undefined);
  }

  /** There is no barrier to rely on. */
  get comparesAlways(): boolean {
    return this.finding === 'compare' || !this.shadow.reactivity.fits;
  }

  /** Whether to compare the whole state now. `count` is 2 before an entry, where one is no use without the other. */
  allowsCompare(count: number): boolean {
    if (this.comparesAlways || this.finding === 'unlimited') return true;
    if (this.finding !== 'barrier' && this.canAfford(count)) return true;
    this.freeCompares = 0;
    if (this.pass) this.pass.hasGap = true;
    if (this.uncheckedSince === undefined) {
      this.uncheckedSince = this.nextWriter;
      this.cancelAudit();
    }
    this.noteActivity();
    return false;
  }

  /** Brings the shadow up to date with the whole state. */
  compare(): Change[] {
    const start = now();
    const changes = this.shadow.flush(true);
    this.activeAt = now();
    this.allowance.spend(this.shadow.members.slots, start, this.activeAt);
    this.pass = this.uncheckedSince = undefined;
    return changes;
  }

  /** Call it once the changes that `compare` gave are recorded. */
  noteCompared(): void {
    this.nextWriter = this.audited.nextWriter();
  }

  /** An entry has made its writes, so the next one is not alone. */
  endLoneEntry(): void {
    this.freeCompares = 0;
  }

  /**
   * The user has asked for something, and exactness matters more than time until that is done. It tells whether the
   * state is small enough for that.
   */
  insist(): boolean {
    if (this.commandCompares === 0) afterRun(() => (this.commandCompares = 0));
    this.commandCompares = COMPARES_FOR_COMMAND;
    return this.comparesAlways || this.finding === 'unlimited' || this.shadow.members.slots <= ORDINARY_SLOTS;
  }

  /** Something has happened, so the audit has a reason to make another pass. */
  noteActivity(): void {
    this.isStale = true;
    this.isResting = false;
    if (this.timer === undefined && this.finding !== 'barrier') {
      this.restedMs = 0;
      // With every entry checked, the compare before the next one would do the audit's work.
      this.scheduleAudit(this.uncheckedSince === undefined && !this.comparesAlways ? LONG_REST_MS : REST_MS);
    }
  }

  private canAfford(count: number): boolean {
    const { slots } = this.shadow.members;
    if (slots <= ORDINARY_SLOTS && this.commandCompares > 0) return (this.commandCompares--, true);
    if (this.finding === 'empty') return false;
    const moment = now();
    const hasRested = moment - this.activeAt >= REST_MS;
    this.activeAt = moment;
    if (hasRested) this.freeCompares = COMPARES_AFTER_REST;
    if (slots <= ORDINARY_SLOTS && this.freeCompares >= count) return (this.freeCompares--, true);
    // In the middle of a burst, a compare would pin one entry and leave its neighbours unchecked.
    return (hasRested || this.uncheckedSince === undefined) && this.allowance.slotsLeft(moment) >= count * slots;
  }

  private cancelAudit(): void {
    if (this.timer !== undefined) clearTimer(this.timer);
    this.timer = undefined;
  }

  private scheduleAudit(pause: number): void {
    this.cancelAudit();
    this.pause = pause;
    this.isResting = true;
    this.timer = setTimer(() => this.audited.guard(() => this.audit()), pause);
  }

  private audit(): void {
    printTraces();
    if (!this.audited.settle()) return this.cancelAudit();
    const restedMs = (this.restedMs = this.isResting ? this.restedMs + this.pause : 0);
    const { slots } = this.shadow.members;
    const isChecked = this.uncheckedSince === undefined;
    const isOrdinary = slots <= ORDINARY_SLOTS;
    const start = now();
    if (restedMs >= (isChecked ? LONG_REST_MS : REST_MS) && isOrdinary) this.finishPass();
    else if (restedMs >= LONG_REST_MS) this.advance(() => now() - start < SLICE_MS);
    else if (!isChecked) this.advanceWithinAllowance(start);

    // Without a barrier, nothing else would see a write outside an entry.
    if (!this.pass && !this.isStale && !this.comparesAlways) return this.cancelAudit();
    // One huge array cannot be split, so the pause grows to keep the share of time.
    const overrun = Math.max(1, (now() - start) / SLICE_MS / 2);
    if (restedMs < LONG_REST_MS) this.scheduleAudit(isChecked ? LONG_REST_MS : REST_MS * overrun);
    else this.scheduleAudit(overrun * (this.pass ? SLICE_PAUSE_MS : REST_MS));
  }

  private finishPass(): void {
    this.pass = undefined;
    this.advance(() => true);
  }

  /** An app that never rests is audited too, but slowly. */
  private advanceWithinAllowance(start: number): void {
    const affordable = this.allowance.slotsLeft(start);
    if (affordable < Math.min(SLOTS_PER_STEP, this.shadow.members.slots)) return;
    let compared = 0;
    this.advance(() => (compared += SLOTS_PER_STEP) < affordable && now() - start < SLICE_MS);
    this.allowance.spend(compared || SLOTS_PER_STEP, start, now());
  }

  private advance(goesOn: () => boolean): void {
    const { shadow, audited, uncheckedSince } = this;
    if (!this.pass) this.isStale = false;
    const pass = (this.pass ??= { walk: shadow.startWalk(), nextWriter: audited.nextWriter(), hasGap: false });
    const changes: Change[][] = [];
    do changes.push(shadow.audit(pass.walk, SLOTS_PER_STEP));
    while (pass.walk.stack.length > 0 && goesOn());
    audited.found(changes.flat(), uncheckedSince);
    if (pass.walk.stack.length > 0) return;
    this.pass = undefined;
    this.nextWriter = pass.hasGap ? pass.nextWriter : audited.nextWriter();
    this.uncheckedSince = pass.hasGap ? pass.nextWriter : undefined;
  }
}
