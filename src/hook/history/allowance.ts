import { now } from '../natives';

/** A state of up to this many slots is compared around the first entry after a rest, whatever that takes. */
export const ORDINARY_SLOTS = 10_000;
export const REST_MS = 800;

const FULL_MS = 2;
/** The share of passing time with which the allowance is refilled. */
const SHARE = 1 / 2000;

/**
 * What comparing one slot may be said to take. Browsers round their clocks to as much as a millisecond, and a pause of
 * the garbage collector is not the compare's doing, so a measured time counts only within these bounds.
 */
const LEAST_SLOT_MS = 0.00005;
const USUAL_SLOT_MS = 0.0001;
const MOST_SLOT_MS = 0.0005;

/** The time that one store may spend on comparing its state while the app is at work. */
export class Allowance {
  private left: number;
  private refilledAt = now();

  constructor(private readonly full = FULL_MS) {
    this.left = full;
  }

  /** About how many slots can be compared now. */
  slotsLeft(moment: number): number {
    this.refill(moment);
    return this.left / USUAL_SLOT_MS;
  }

  /** The debt is bounded, so that the compares around a lone entry, which are always made, do not stop others for long. */
  spend(slots: number, start: number, end: number): void {
    this.overdraw(slots, start, end);
    this.left = Math.max(-this.full, this.left);
  }

  /** Like `spend`, but with no bound on the debt. */
  overdraw(slots: number, start: number, end: number): void {
    this.refill(end);
    this.left -= Math.min(Math.max(end - start, slots * LEAST_SLOT_MS), slots * MOST_SLOT_MS);
  }

  private refill(moment: number): void {
    this.left = Math.min(this.full, this.left + (moment - this.refilledAt) * SHARE);
    this.refilledAt = moment;
  }
}
