import type { Change } from '../../model/change';
import type { Recorder } from '../history/recorder';
import { afterMicrotasks, setTimer } from '../natives';
import { REACTION_HOPS, type Traveller } from './traveller';

/** More undoing than this in one task means that a watcher answers each undo with a write. */
const MAX_ROUNDS = 20;

/** Keeps the app at its current state: commits are refused, and direct writes undone. */
export class Lock {
  isOn = false;
  refused = 0;
  private rounds = 0;

  constructor(
    private readonly recorder: Recorder,
    private readonly traveller: Traveller,
  ) {}

  undo(changes: Change[]): void {
    const { recorder } = this;
    this.refused++;
    this.traveller.revert(changes);
    if (this.rounds++ === 0) setTimer(() => recorder.guard(() => this.endTask()), 0);
    if (this.rounds === MAX_ROUNDS && recorder.mode === 'locked') recorder.mode = 'off';
  }

  /** One more undo. What a watcher writes in answer to that stands until the app's next write. */
  private endTask(): void {
    const { recorder } = this;
    const isExhausted = this.rounds >= MAX_ROUNDS && this.isOn;
    if (isExhausted) {
      recorder.mode = 'locked';
      recorder.flush(true);
      recorder.mode = 'off';
      afterMicrotasks(REACTION_HOPS, () => {
        if (this.isOn) recorder.mode = 'locked';
      });
    }
    this.rounds = 0;
  }
}
