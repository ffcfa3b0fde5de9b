import type { Trial, TrialResult } from '../../../model/filter/trial';
import type { TrialNews } from './trial-worker';

/** Runs regular expressions in a worker, one trial at a time. Ending a worker is a page's only way to stop one. */
export class TrialThread {
  private worker: Worker | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Resolves to `undefined` if the trial ran out of time. */
  run(trial: Trial): Promise<TrialResult | undefined> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= new Worker(new URL('./trial-worker.ts', import.meta.url), { type: 'module' }));
      const giveUp = (): void => {
        this.stop();
        resolve(undefined);
      };
      worker.onmessage = ({ data }: MessageEvent<TrialNews>) => {
        clearTimeout(this.timer);
        if (data === 'started') this.timer = setTimeout(giveUp, trial.limit);
        else resolve(data.result);
      };
      worker.onerror = () => reject(new Error('The regular expression could not be run. Open the panel again.'));
      worker.postMessage(trial);
    });
  }

  /** A trial that is under way never settles. */
  stop(): void {
    clearTimeout(this.timer);
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
  }
}
