import type { Change } from '../../model/graph/change';
import { clearTimer, now, setTimer } from '../natives';
import type { Shadow, Walk } from '../shadow/shadow';
import { ORDINARY_SLOTS, REST_MS, type Allowance } from './allowance';
import { printTraces } from './call-stack';

/** After a rest this long, the audit finishes its pass outside the allowance, in slices with a pause between them. */
const LONG_REST_MS = 2 * REST_MS;
const SLICE_MS = 2;
const SLICE_PAUSE_MS = 200;
const SLOTS_PER_STEP = 500;

export interface Audited {
  /** Records the writes that the barrier has marked. False: recording is off or locked. */
  settle(): boolean;
  /** The first entry that can still make a write. */
  nextWriter(): number;
  /** `since` is the first entry that may have made the changes. Without it, they were made outside any entry. */
  found(changes: Change[], since: number | undefined): void;
  guard(run: () => void): void;
}

/** Knows which entries have not been checked for writes that Vue missed, and walks the state for those on a timer. */
export class Audit {
  /** The first entry whose missed writes may not have been found yet. Without one, every entry has been checked. */
  uncheckedSince: number | undefined;
  /** The first entry that could write after the last complete walk. */
  private nextWriter = 1;
  /** `hasGap`: an entry has gone unchecked since the pass began. */
  private pass: { walk: Walk; nextWriter: number; hasGap: boolean } | undefined;
  /** Something has happened since the pass began. */
  private isStale = false;
  /** The sum of the latest pauses in which nothing has happened. */
  private restedMs = 0;
  private isResting = false;
  private timer: unknown;
  private pause = 0;
  /** One huge object cannot be split, so the pause after it grows to keep the share of time. */
  private idleFrom = 0;

  /** `neverEnds`: there is no barrier, so nothing else would see a write outside an entry. */
  constructor(
    private readonly shadow: Shadow,
    private readonly audited: Audited,
    private readonly allowance: Allowance,
    private readonly neverEnds: boolean,
  ) {}

  /** Something has happened, so there is a reason to make another pass. */
  noteActivity(): void {
    this.isStale = true;
    this.isResting = false;
    if (this.timer !== undefined) return;
    this.restedMs = 0;
    // With every entry checked, the compare before the next one would do the audit's work.
    this.schedule(this.uncheckedSince === undefined && !this.neverEnds ? LONG_REST_MS : REST_MS);
  }

  /** The state was not compared around an entry. */
  noteUnchecked(): void {
    if (this.pass) this.pass.hasGap = true;
    if (this.uncheckedSince === undefined) {
      this.uncheckedSince = this.nextWriter;
      this.cancel();
    }
    this.noteActivity();
  }

  /** The whole state has just been compared, and the changes are recorded. */
  noteChecked(): void {
    this.pass = this.uncheckedSince = undefined;
    this.nextWriter = this.audited.nextWriter();
  }

  private cancel(): void {
    if (this.timer !== undefined) clearTimer(this.timer);
    this.timer = undefined;
  }

  private schedule(pause: number): void {
    this.pause = Math.max(pause, this.idleFrom - now());
    this.isResting = true;
    this.timer = setTimer(() => this.audited.guard(() => this.tick()), this.pause);
  }

  private tick(): void {
    printTraces();
    if (!this.audited.settle()) return this.cancel();
    const restedMs = (this.restedMs = this.isResting ? this.restedMs + this.pause : 0);
    const isChecked = this.uncheckedSince === undefined;
    const isOrdinary = this.shadow.members.slots <= ORDINARY_SLOTS;
    const start = now();
    if (isOrdinary && restedMs >= (isChecked ? LONG_REST_MS : REST_MS)) {
      this.pass = undefined;
      this.advance(() => true);
    } else if (restedMs >= LONG_REST_MS) {
      this.advance(() => now() - start < SLICE_MS);
      this.idleFrom = start + ((now() - start) * SLICE_PAUSE_MS) / SLICE_MS;
    } else if (!isChecked) this.advanceWithinAllowance(start);

    this.cancel();
    if (!this.pass && !this.isStale && !this.neverEnds) return;
    if (restedMs < LONG_REST_MS) this.schedule(isChecked ? LONG_REST_MS : REST_MS);
    else this.schedule(this.pass ? SLICE_PAUSE_MS : REST_MS);
  }

  /** An app that never rests is audited too, but slowly. */
  private advanceWithinAllowance(start: number): void {
    const affordable = this.allowance.slotsLeft(start);
    if (affordable < Math.min(SLOTS_PER_STEP, this.shadow.members.slots)) return;
    const compared = this.advance((slots) => slots < affordable && now() - start < SLICE_MS);
    this.allowance.overdraw(compared, start, now());
  }

  /** `goesOn` is given the number of slots compared so far, which is also the result. */
  private advance(goesOn: (slots: number) => boolean): number {
    const { shadow, audited } = this;
    if (!this.pass) this.isStale = false;
    const pass = (this.pass ??= { walk: shadow.startWalk(), nextWriter: audited.nextWriter(), hasGap: false });
    const changes: Change[][] = [];
    const before = pass.walk.slots;
    do changes.push(shadow.audit(pass.walk, SLOTS_PER_STEP));
    while (pass.walk.stack.length > 0 && goesOn(pass.walk.slots - before));
    audited.found(changes.flat(), this.uncheckedSince);
    if (pass.walk.stack.length === 0) {
      this.noteChecked();
      if (pass.hasGap) this.nextWriter = this.uncheckedSince = pass.nextWriter;
    }
    return pass.walk.slots - before;
  }
}
