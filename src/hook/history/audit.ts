import type { Change } from '../../model/graph/change';
import { clearTimer, now, setTimer } from '../natives';
import type { Shadow } from '../shadow/shadow';
import type { Walk } from '../shadow/walk';
import { ORDINARY_SLOTS, REST_MS, type Allowance } from './allowance';
import { printTraces } from './call-stack';

/** After a rest this long, the audit finishes its pass outside the allowance, in slices with a pause between them. */
const LONG_REST_MS = 2 * REST_MS;
const SLICE_MS = 2;
const SLICE_PAUSE_MS = 200;
const SLOTS_PER_STEP = 500;

export interface AuditHost {
  /** Records the writes that the barrier has marked. It gives false if recording is off or locked. */
  recordMarked(): boolean;
  /** The first entry that can still make a write. */
  nextWriter(): number;
  /** `since` is the first entry that may have made the changes. Without it, they were made outside any entry. */
  recordMissed(changes: Change[], since: number | undefined): void;
  guard(run: () => void): void;
}

/** Knows which entries have not been checked for writes that Vue missed, and walks the state for those on a timer. */
export class Audit {
  /** The first entry whose missed writes may not have been found yet. Without one, every entry has been checked. */
  uncheckedSince: number | undefined;
  /** The first entry that could write after the last complete walk. */
  private nextWriter = 1;
  /** The walk that is under way. `hasGap` says that an entry has gone unchecked since the walk began. */
  private pass: { walk: Walk; nextWriter: number; hasGap: boolean } | undefined;
  /** The app has been active since the last pass began, so another pass is due. */
  private isStale = false;
  /** For how long the app has been idle, as the sum of the timer's latest pauses. */
  private restedMs = 0;
  private isResting = false;
  private timer: unknown;
  private pause = 0;
  /** One huge object cannot be compared in slices, so the pause after it is longer in proportion. */
  private earliestNextSlice = 0;

  /** `neverEnds` is for a Vue without a barrier, where only the audit can see a write outside an entry. */
  constructor(
    private readonly shadow: Shadow,
    private readonly host: AuditHost,
    private readonly allowance: Allowance,
    private readonly neverEnds: boolean,
  ) {}

  /** The app has been active, so another pass is due. */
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
    this.nextWriter = this.host.nextWriter();
  }

  private cancel(): void {
    if (this.timer !== undefined) clearTimer(this.timer);
    this.timer = undefined;
  }

  private schedule(pause: number): void {
    this.pause = Math.max(pause, this.earliestNextSlice - now());
    this.isResting = true;
    this.timer = setTimer(() => this.host.guard(() => this.tick()), this.pause);
  }

  private tick(): void {
    printTraces();
    if (!this.host.recordMarked()) return this.cancel();
    const restedMs = (this.restedMs = this.isResting ? this.restedMs + this.pause : 0);
    const isChecked = this.uncheckedSince === undefined;
    const isOrdinary = this.shadow.members.slots <= ORDINARY_SLOTS;
    const start = now();
    if (isOrdinary && restedMs >= (isChecked ? LONG_REST_MS : REST_MS)) {
      this.pass = undefined;
      this.advance(() => true);
    } else if (restedMs >= LONG_REST_MS) {
      this.advance(() => now() - start < SLICE_MS);
      this.earliestNextSlice = start + ((now() - start) * SLICE_PAUSE_MS) / SLICE_MS;
    } else if (!isChecked) this.advanceWithinAllowance(start);

    this.cancel();
    if (!this.pass && !this.isStale && !this.neverEnds) return;
    if (restedMs < LONG_REST_MS) this.schedule(isChecked ? LONG_REST_MS : REST_MS);
    else this.schedule(this.pass ? SLICE_PAUSE_MS : REST_MS);
  }

  /** An app that never rests is host too, but slowly. */
  private advanceWithinAllowance(start: number): void {
    const affordable = this.allowance.slotsLeft(start);
    if (affordable < Math.min(SLOTS_PER_STEP, this.shadow.members.slots)) return;
    const compared = this.advance((slots) => slots < affordable && now() - start < SLICE_MS);
    this.allowance.overdraw(compared, start, now());
  }

  /** Walks on while `goesOn` is true of the number of slots compared so far, and returns that number. */
  private advance(goesOn: (slots: number) => boolean): number {
    const { shadow, host } = this;
    if (!this.pass) this.isStale = false;
    const pass = (this.pass ??= { walk: shadow.startWalk(), nextWriter: host.nextWriter(), hasGap: false });
    const changes: Change[][] = [];
    const before = pass.walk.slots;
    do changes.push(shadow.continueWalk(pass.walk, SLOTS_PER_STEP));
    while (!pass.walk.isDone && goesOn(pass.walk.slots - before));
    host.recordMissed(changes.flat(), this.uncheckedSince);
    if (pass.walk.isDone) {
      this.noteChecked();
      if (pass.hasGap) this.nextWriter = this.uncheckedSince = pass.nextWriter;
    }
    return pass.walk.slots - before;
  }
}
