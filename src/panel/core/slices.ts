import type { Steps } from '../../formats/steps';

/** A timer may have to wait for two slices, and each is overrun by its last step. */
const SLICE_MS = 12;

/** Gives a function to await often during long work. Now and then, it lets the panel paint and take input. */
export function slicing(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MS) return;
    // A timer would wait a second in a tab that is not in front.
    await new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(undefined);
    });
    since = performance.now();
  };
}

/** Work that is done in slices, unless someone cannot wait for it. */
export class SlicedWork<Result> {
  private outcome: { result: Result } | { error: unknown } | undefined;

  constructor(private readonly steps: Steps<Result>) {}

  async run(): Promise<Result> {
    const pause = slicing();
    while (!this.outcome) {
      this.step();
      await pause();
    }
    if ('error' in this.outcome) throw this.outcome.error;
    return this.outcome.result;
  }

  /** Does the rest at once. The result or the error still comes from `run`. */
  hurry(): void {
    while (!this.outcome) this.step();
  }

  private step(): void {
    try {
      const { done, value } = this.steps.next();
      if (done) this.outcome = { result: value };
    } catch (error) {
      this.outcome = { error };
    }
  }
}
