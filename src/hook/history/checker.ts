import type { Change } from '../../model/graph/change';
import { afterRun, now } from '../natives';
import type { Shadow } from '../shadow/shadow';
import { Allowance, ORDINARY_SLOTS, REST_MS } from './allowance';
import { Audit, type Audited } from './audit';

/** Enough for a mutation and the actions that lead to it. What is left when it ends is not used. */
const COMPARES_AFTER_REST = 6;
/** One command, such as "What if", can replay many entries. */
const COMPARES_FOR_COMMAND = 300;

/**
 * For tests: one of the two ways to find changes without the other, or both with an allowance that is `empty` or
 * `unlimited`, so that the clock decides nothing.
 */
export type DetectionMode = 'both' | 'barrier' | 'compare' | 'empty' | 'unlimited';

/**
 * Looks for writes that Vue missed. While time allows, the whole state is compared before and after each entry, which
 * pins such a write on its entry. Otherwise the audit finds the write later, and can only name a range of entries.
 */
export class Checker {
  /** There is no barrier to rely on. */
  readonly comparesAlways: boolean;
  private readonly allowance: Allowance;
  private readonly audit: Audit | undefined;
  /** Compares of an ordinary state that are made whatever is left of the allowance. */
  private loneCompares = COMPARES_AFTER_REST;
  private commandCompares = 0;
  private activeAt = now();

  constructor(
    private readonly shadow: Shadow,
    private readonly audited: Audited,
    private readonly detection: DetectionMode,
  ) {
    this.comparesAlways = detection === 'compare' || !shadow.reactivity.fits;
    this.allowance = new Allowance(detection === 'empty' ? 0 : undefined);
    if (detection !== 'barrier') this.audit = new Audit(shadow, audited, this.allowance, this.comparesAlways);
  }

  /** Whether every entry so far has been checked. */
  get isCaughtUp(): boolean {
    return this.audit?.uncheckedSince === undefined;
  }

  /** Whether to compare the whole state now. `count` is 2 before an entry, where one is no use without the other. */
  allowsCompare(count: number): boolean {
    if (this.comparesAlways || this.detection === 'unlimited' || (this.audit && this.canAfford(count))) return true;
    this.loneCompares = 0;
    this.audit?.noteUnchecked();
    return false;
  }

  /** Brings the shadow up to date with the whole state, and gives `record` the changes. */
  compare(record: (changes: Change[]) => void): void {
    const start = now();
    const changes = this.shadow.flush(true);
    if (this.commandCompares === 0) this.allowance.spend(this.shadow.members.slots, start, now());
    record(changes);
    this.audit?.noteChecked();
  }

  /** Records what unchecked entries have written past Vue, as an entry of its own. */
  catchUp(): void {
    this.audited.settle();
    this.compare((changes) => this.audited.found(changes, this.audit?.uncheckedSince));
  }

  noteActivity(): void {
    this.audit?.noteActivity();
  }

  /** An entry has made its writes, so the next one is not alone. */
  endLoneEntry(): void {
    this.loneCompares = 0;
    if (this.isCaughtUp) this.audit?.noteChecked();
  }

  /**
   * The user has asked for something, and exactness matters more than time until that is done. It tells whether the
   * state is small enough for that.
   */
  insist(): boolean {
    if (this.commandCompares === 0) afterRun(() => (this.commandCompares = 0));
    this.commandCompares = COMPARES_FOR_COMMAND;
    // A test reads the store and acts at once, and its act should not count as part of a burst.
    this.loneCompares = COMPARES_AFTER_REST;
    return this.comparesAlways || this.detection === 'unlimited' || this.shadow.members.slots <= ORDINARY_SLOTS;
  }

  private canAfford(count: number): boolean {
    const { slots } = this.shadow.members;
    const isOrdinary = slots <= ORDINARY_SLOTS;
    if (isOrdinary && this.commandCompares > 0) return (this.commandCompares--, true);
    if (this.detection === 'empty') return false;
    const moment = now();
    const hasRested = moment - this.activeAt >= REST_MS;
    this.activeAt = moment;
    if (hasRested) this.loneCompares = COMPARES_AFTER_REST;
    if (isOrdinary && this.loneCompares >= count) return (this.loneCompares--, true);
    // In the middle of a burst, a compare would pin one entry and leave its neighbours unchecked.
    return (hasRested || this.isCaughtUp) && this.allowance.slotsLeft(moment) >= count * slots;
  }
}
