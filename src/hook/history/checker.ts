import type { Change } from '../../model/graph/change';
import { afterRun, now } from '../natives';
import type { Shadow } from '../shadow/shadow';
import { Allowance, ORDINARY_SLOTS, REST_MS } from './allowance';
import { Audit, type AuditHost } from './audit';

/** Enough compares for the first mutation after a rest, and for the actions that lead to that mutation. */
const COMPARES_AFTER_REST = 6;
/** One command, such as "What if", can replay many entries. */
const COMPARES_FOR_COMMAND = 300;

/**
 * How changes are found. The product uses `both` the barrier and the full compare. Tests also use either one alone, or
 * both with an `empty` or `unlimited` allowance of time, so that the clock decides nothing.
 */
export type DetectionMode = 'both' | 'barrier' | 'compare' | 'empty' | 'unlimited';

/**
 * Looks for writes that Vue missed. While time allows, the whole state is compared before and after each entry, which
 * pins such a write on its entry. Otherwise the audit finds the write later, and can only name a range of entries.
 */
export class Checker {
  /** True where the barrier does not work, so that only the full compare finds changes. */
  readonly comparesAlways: boolean;
  private readonly allowance: Allowance;
  private readonly audit: Audit | undefined;
  /** The compares that are still due to a lone entry, and to a command. The allowance does not limit them. */
  private loneCompares = COMPARES_AFTER_REST;
  private commandCompares = 0;
  private activeAt = now();

  constructor(
    private readonly shadow: Shadow,
    private readonly detection: DetectionMode,
    host: AuditHost,
  ) {
    this.comparesAlways = detection === 'compare' || !shadow.reactivity.fits;
    this.allowance = new Allowance(detection === 'empty' ? 0 : undefined);
    if (detection !== 'barrier') this.audit = new Audit(shadow, host, this.allowance, this.comparesAlways);
  }

  /** Whether every entry so far has been checked. */
  get isCaughtUp(): boolean {
    return this.uncheckedSince === undefined;
  }

  /** The first entry that may have made a write which has not been found yet. */
  get uncheckedSince(): number | undefined {
    return this.audit?.uncheckedSince;
  }

  /** Whether to compare the whole state now. Before an entry `count` is 2, since a second compare has to follow. */
  allowsCompare(count: number): boolean {
    if (this.comparesAlways || this.detection === 'unlimited' || (this.audit && this.canAfford(count))) return true;
    this.loneCompares = 0;
    this.audit?.noteUnchecked();
    return false;
  }

  /** Brings the shadow up to date with the whole state. Record the changes, and then call `noteChecked`. */
  compareAll(): Change[] {
    const start = now();
    const changes = this.shadow.flush(true);
    if (this.commandCompares === 0) this.allowance.spend(this.shadow.members.slots, start, now());
    return changes;
  }

  noteChecked(): void {
    this.audit?.noteChecked();
  }

  noteActivity(): void {
    this.audit?.noteActivity();
  }

  /** An entry has made its writes, so an entry that follows at once belongs to a burst. */
  endLoneEntry(): void {
    this.loneCompares = 0;
    if (this.isCaughtUp) this.audit?.noteChecked();
  }

  /**
   * A client's command begins, so exactness matters more than time until this synchronous run ends. The result says
   * whether the state is small enough to be compared around each entry.
   */
  beginCommand(): boolean {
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
